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
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The one engine of this process, driver or executor. It starts no thread, since Spark runs a task on each core. */
final class Engine {
    static final Monge MONGE = Monge.builder().threads(1).build();

    private Engine() {}

    /** A context without limits, for the work of one task. */
    static SolverContext context() {
        Lent lent = run(
                "spark",
                SolveOptions.defaults(),
                context -> new Lent(context, Outcome.solved(Certificate.NONE, context.effort())),
                outcome -> new Lent(null, outcome));
        return lent.outcome().require(lent.context());
    }

    /**
     * Runs solver logic that drives Spark's jobs as a solve of this engine, so that it stops as any other does.
     *
     * @param unanswered the result of a run that is stopped before it has an answer
     */
    static <R extends Result> R run(
            String name, SolveOptions options, Function<SolverContext, R> logic, Function<Outcome, R> unanswered) {
        if (options.solver().isPresent() || options.warmStart().isPresent()) {
            throw new InvalidInputException("a distributed solve takes no named solver and no warm start; drop them");
        }
        Work<R> work = new Work<>(name, logic, unanswered);
        return Jobs.refusing(() -> MONGE.solve(work, work, options));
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

    /** A problem that is its own solver. */
    private record Work<R extends Result>(String name, Function<SolverContext, R> logic, Function<Outcome, R> without)
            implements Problem<R>, Solver<Work<R>, R> {
        @Override
        public R unanswered(Outcome outcome) {
            return without.apply(outcome);
        }

        @Override
        @SuppressWarnings("unchecked") // A class has no type arguments, and this solver is only ever given itself.
        public Class<Work<R>> problemType() {
            return (Class<Work<R>>) (Class<?>) Work.class;
        }

        @Override
        public Support supports(Work<R> problem) {
            return Support.yes(Support.ON_REQUEST);
        }

        @Override
        public R solve(Work<R> problem, SolverContext context) {
            return logic.apply(context);
        }
    }
}
