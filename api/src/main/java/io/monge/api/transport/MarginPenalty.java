package io.monge.api.transport;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.regularizer.Regularizer;

/**
 * The price of letting a row's or a column's sum s differ from its weight w: {@code rho (s log(s / w) - s + w)}, which
 * is rho times the Kullback-Leibler divergence. An infinite rho keeps the sum exact, so one code serves balanced and
 * unbalanced problems.
 *
 * <p>The strength, the potentials and the terms share one unit, which may be any: a solver that keeps its potentials
 * over epsilon passes {@code rho / epsilon}, and gets its terms over epsilon.
 *
 * @param strength rho, above 0
 */
public record MarginPenalty(double strength) {
    /** Refuses a strength that is not above 0. */
    public MarginPenalty {
        if (!(strength > 0)) {
            throw new InvalidInputException("the penalty is " + Messages.number(strength)
                    + "; give a number above 0, or inf to keep the margin exact");
        }
    }

    /** Whether the sum must equal the weight. */
    public boolean isExact() {
        return strength == Double.POSITIVE_INFINITY;
    }

    /** The sum that optimality asks of a line with the potential f: {@code w exp(-f / rho)}. */
    public double wantedSum(double weight, double potential) {
        return isExact() || weight == 0 ? weight : weight * Math.exp(-potential / strength);
    }

    /**
     * A line's term of the objective. It is 0 where the sum is not free, for an exact margin or a weight of 0: there a
     * miss counts as marginal error.
     */
    public double primalTerm(double weight, double sum) {
        return isExact() || weight == 0
                ? 0
                : strength * weight * Regularizer.relativeEntropy().value(sum / weight);
    }

    /** A line's term of the dual objective: {@code rho w (1 - exp(-f / rho))}, or {@code w f} for an exact margin. */
    public double dualTerm(double weight, double potential) {
        if (weight == 0) {
            return 0;
        }
        return isExact() ? weight * potential : weight * strength * -Math.expm1(-potential / strength);
    }
}
