package io.monge.spark;

import io.monge.api.Certificate;
import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.SolveOptions;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.core.Monge;
import java.util.function.Function;

/** The one engine of this process, driver or executor. It starts no thread, since Spark runs a task on each core. */
final class Engine {
    static final Monge MONGE = Monge.builder().threads(1).build();

    private Engine() {}

    /** A context without limits, for the work of one task. */
    static SolverContext context() {
        return MONGE.context("spark", SolveOptions.defaults());
    }

    /**
     * Runs solver logic that drives Spark's jobs in a context of this engine, so that it stops as a solve does.
     *
     * @param unanswered the result of a run that is stopped before it has an answer
     */
    static <R extends Result> R run(
            String name, SolveOptions options, Function<SolverContext, R> logic, Function<Outcome, R> unanswered) {
        if (options.solver().isPresent() || options.warmStart().isPresent()) {
            throw new InvalidInputException("a distributed solve takes no named solver and no warm start; drop them");
        }
        SolverContext context = MONGE.context(name, options);
        try {
            context.checkpoint();
            return Jobs.refusing(() -> logic.apply(context));
        } catch (StoppedException e) {
            return unanswered.apply(Outcome.stopped(
                    e.getMessage() + " before there was an answer", Certificate.NONE, context.effort()));
        }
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
}
