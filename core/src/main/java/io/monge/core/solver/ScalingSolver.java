package io.monge.core.solver;

import io.monge.api.constraint.EntryBounds;
import io.monge.api.driver.ScalingOptions;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.spi.Extension;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;

/** Any regularizer with bounds and linear conditions, by alternating scaling. */
public final class ScalingSolver implements Solver<Transport, TransportResult> {
    private static final String NAME = "alternating-scaling";
    private static final Parameter<Boolean> ACCELERATED = Parameter.flag(
                    "accelerated", "Newton steps and epsilon scaling; false gives the textbook ASA or NASA")
            .withDefault("true");

    /** Its declaration. */
    public static final Extension<Solver<?, ?>> EXTENSION = Extension.of(
            NAME,
            "any regularizer, with bounds and linear constraints",
            arguments -> new ScalingSolver(arguments.get(ACCELERATED)),
            ACCELERATED);

    private final boolean accelerated;

    private ScalingSolver(boolean accelerated) {
        this.accelerated = accelerated;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Class<Transport> problemType() {
        return Transport.class;
    }

    @Override
    public Support supports(Transport problem) {
        return problem.regularization().isEmpty()
                ? Support.no("it needs a regularizer")
                : Support.yes(Support.GENERAL)
                        .ifEach(
                                problem.constraints(),
                                accelerated ? ScalingProblem::isScalable : EntryBounds.class::isInstance);
    }

    @Override
    public TransportResult solve(Transport problem, SolverContext context) {
        return drive(
                ScalingProblem.of(problem),
                accelerated ? ScalingOptions.accelerated() : ScalingOptions.plain(),
                context);
    }

    /** Runs the driver, from the run's warm start if it has one. */
    static TransportResult drive(ScalingProblem scaling, ScalingOptions cold, SolverContext context) {
        ScalingOptions options = context.startingPotentials(scaling.geometry())
                .map(start -> cold.startingFrom(start, scaling.regularization().epsilon()))
                .orElse(cold);
        return context.drivers().alternatingScaling(scaling, options);
    }
}
