package io.monge.sliced;

import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.geometry.Matrix;
import org.jspecify.annotations.Nullable;

/** A sliced distance. Its claim is {@code completed}: it is exact for its directions, and an estimate for all. */
public final class SlicedResult implements Result {
    private final Outcome outcome;
    private final double standardError;
    private final double @Nullable [] direction;
    private final @Nullable Matrix sourceGradient;
    private final @Nullable Matrix targetGradient;

    private SlicedResult(
            Outcome outcome,
            double standardError,
            double @Nullable [] direction,
            @Nullable Matrix sourceGradient,
            @Nullable Matrix targetGradient) {
        this.outcome = outcome;
        this.standardError = standardError;
        this.direction = direction == null ? null : direction.clone();
        this.sourceGradient = sourceGradient;
        this.targetGradient = targetGradient;
    }

    /** For solvers. The distance is the certificate's value, and what was not computed is null. */
    public static SlicedResult of(
            Outcome outcome,
            double standardError,
            double @Nullable [] direction,
            @Nullable Matrix sourceGradient,
            @Nullable Matrix targetGradient) {
        return new SlicedResult(outcome, standardError, direction, sourceGradient, targetGradient);
    }

    /** The distance, in the points' units; NaN if the run was stopped. */
    public double distance() {
        return certificate().objective();
    }

    /** How much the distance would vary with other random directions; NaN for a maximum, or a single direction. */
    public double standardError() {
        return standardError;
    }

    /** The direction along which the clouds were found to differ most. */
    public double[] direction() {
        return outcome.require(direction).clone();
    }

    /** The distance's derivative in each source point, one a row. At a tie it is a subgradient. */
    public Matrix sourceGradient() {
        return asked(sourceGradient);
    }

    /** As {@link #sourceGradient}, for the targets. */
    public Matrix targetGradient() {
        return asked(targetGradient);
    }

    private Matrix asked(@Nullable Matrix gradient) {
        if (gradient == null && direction != null) {
            throw new IllegalStateException("no gradients were computed; ask with Sliced.withGradients()");
        }
        return outcome.require(gradient);
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }
}
