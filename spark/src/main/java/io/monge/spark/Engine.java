package io.monge.spark;

import io.monge.api.Certificate;
import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.Result;
import io.monge.api.SolveOptions;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.core.Monge;
import org.jspecify.annotations.Nullable;

/** The one engine of this process, driver or executor. It starts no thread, since Spark runs a task on each core. */
final class Engine {
    static final Monge MONGE = Monge.builder().threads(1).build();

    private Engine() {}

    /** A context without limits, for the work of one task. */
    static SolverContext context() {
        return context("spark", SolveOptions.defaults());
    }

    /** The context of a run that begins now, for solver logic that Spark's jobs drive. */
    static SolverContext context(String name, SolveOptions options) {
        if (options.solver().isPresent() || options.warmStart().isPresent()) {
            throw new InvalidInputException("a distributed solve takes no named solver and no warm start; drop them");
        }
        Lender lender = new Lender(name);
        Lent lent = MONGE.solve(lender, lender, options);
        return lent.outcome().require(lent.context());
    }

    static Geometry geometry(PointCloud sources, PointCloud targets, String metric) {
        return Geometry.between(sources, targets, metric(metric));
    }

    static Metric metric(String name) {
        return MONGE.catalog().metrics().create(name);
    }

    /** A cloud of the right size, for a problem that the driver validates and weighs without its points. */
    static PointCloud standIn(int size) {
        return PointCloud.onLine(new double[size]);
    }

    private record Lent(@Nullable SolverContext context, Outcome outcome) implements Result {}

    /** A problem whose solution is the context that it was solved in. */
    private record Lender(String name) implements Problem<Lent>, Solver<Lender, Lent> {
        @Override
        public Lent unanswered(Outcome outcome) {
            return new Lent(null, outcome);
        }

        @Override
        public Class<Lender> problemType() {
            return Lender.class;
        }

        @Override
        public Support supports(Lender problem) {
            return Support.yes(Support.ON_REQUEST);
        }

        @Override
        public Lent solve(Lender problem, SolverContext context) {
            return new Lent(context, Outcome.solved(Certificate.NONE, context.effort()));
        }
    }
}
