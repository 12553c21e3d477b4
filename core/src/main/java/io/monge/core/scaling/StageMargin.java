package io.monge.core.scaling;

import io.monge.api.compute.Kernels;
import io.monge.api.compute.RootFinder;
import io.monge.api.transport.MarginPenalty;
import java.util.Arrays;

/**
 * One margin during one stage. A potential is a frozen offset in the units of the costs plus epsilon times a shift. The
 * offsets' rounding is then the same in every pass, like a tiny change of the costs, and the shifts keep their full
 * precision however small epsilon is.
 */
final class StageMargin {
    final double[] weights;
    final double[] offsets;
    private final MarginPenalty penalty;
    private final double epsilon;

    StageMargin(double[] weights, double penalty, double[] offsets, double epsilon) {
        this.weights = weights;
        this.penalty = new MarginPenalty(penalty);
        this.offsets = offsets;
        this.epsilon = epsilon;
    }

    boolean isExact() {
        return penalty.isExact();
    }

    /** Whether the line is held at zero by an offset of minus infinity. */
    boolean isEmpty(int k) {
        return offsets[k] == Double.NEGATIVE_INFINITY;
    }

    double potential(int k, double shift) {
        return offsets[k] + epsilon * shift;
    }

    double[] potentials(double[] shifts) {
        double[] potentials = new double[offsets.length];
        Arrays.setAll(potentials, k -> potential(k, shifts[k]));
        return potentials;
    }

    /** The sum that optimality asks of the line: its weight, times {@code exp(-potential / penalty)}. */
    double target(int k, double shift) {
        return isEmpty(k) ? 0 : penalty.wantedSum(weights[k], potential(k, shift));
    }

    /** How fast the logarithm of the target falls with the shift. */
    double softness() {
        return epsilon / penalty.strength();
    }

    /**
     * Gives the root finder the line's equation. In logarithms it is linear for entropy, and nearly so for any power.
     *
     * @return whether the finder moved
     */
    boolean advance(RootFinder finder, int k, double sum, double slope, boolean signed) {
        double target = target(k, finder.point());
        if (signed) {
            return finder.step(sum - target, slope + softness() * target);
        }
        double logRatio = isExact() || target > 1e-300
                ? Math.log(sum / target)
                : Math.log(sum / weights[k]) + potential(k, finder.point()) / penalty.strength();
        return finder.step(logRatio, slope / sum + softness());
    }

    /** Whether a line's sum is close enough. One that is stuck at its bounds may miss by the weights' rounding. */
    boolean isMet(int k, double shift, double sum, double slope, double tolerance) {
        double target = target(k, shift);
        double size = target > 0 || !isExact() ? target : Math.abs(slope);
        return Double.isFinite(size)
                && Math.abs(sum - target) <= size * (slope == 0 ? Math.max(tolerance, 1e-11) : tolerance);
    }

    /** The line's term of the dual objective over epsilon, less {@link #frozenDual}. */
    double dual(int k, double shift) {
        if (isExact()) {
            return weights[k] * shift;
        }
        return penalty.dualTerm(weights[k], isEmpty(k) ? Double.POSITIVE_INFINITY : potential(k, shift)) / epsilon;
    }

    /** The part of the dual objective that the offsets fix. */
    double frozenDual(Kernels kernels) {
        return isExact() ? kernels.weightedSum(offsets, weights, weights.length) : 0;
    }

    /** The line's term of the primal objective: the penalty times {@code KL(sum | weight)}. */
    double penaltyAt(int k, double sum) {
        return penalty.primalTerm(weights[k], sum);
    }
}
