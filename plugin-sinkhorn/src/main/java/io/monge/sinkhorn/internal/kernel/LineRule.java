package io.monge.sinkhorn.internal.kernel;

import io.monge.api.compute.Sums;
import io.monge.api.transport.MarginPenalty;
import java.util.Arrays;

/** How the lines of one margin are scaled: to their weights, or part of the way where the margin is a penalty. */
public final class LineRule {
    private final double[] weights;
    private final double[] logWeights;

    /** Epsilon over the penalty: zero for an exact margin. */
    private final double softness;

    /** The penalty over epsilon, so that it takes levels for potentials. */
    private final MarginPenalty margin;

    /** The rule for the weights; the softness is epsilon over the penalty. */
    public LineRule(double[] weights, double softness) {
        this.weights = weights;
        this.softness = softness;
        margin = new MarginPenalty(Math.max(Double.MIN_NORMAL, 1 / softness));
        logWeights = new double[weights.length];
        Arrays.setAll(logWeights, k -> Math.log(weights[k]));
    }

    /** The best level for a line whose sum at level zero has the given logarithm. */
    public double level(int line, double logSum) {
        return logSum == Double.NEGATIVE_INFINITY ? logSum : (logWeights[line] - logSum) / (1 + softness);
    }

    /** The sum that optimality asks of a line at this level. */
    public double target(int line, double level) {
        return level == Double.NEGATIVE_INFINITY ? 0 : margin.wantedSum(weights[line], level);
    }

    /** As {@link #target}, but an exact margin wants its weight even of a line that nothing reaches. */
    public double wanted(int line, double level) {
        return margin.isExact() ? weights[line] : target(line, level);
    }

    /** The line's term of the primal objective over epsilon: the penalty times {@code KL(sum | weight)}. */
    public double penalty(int line, double sum) {
        return margin.primalTerm(weights[line], sum);
    }

    /** The sum of the targets. */
    public double mass(double[] levels) {
        double[] terms = new double[levels.length];
        for (int k = 0; k < levels.length; k++) {
            terms[k] = target(k, levels[k]);
        }
        return Sums.of(terms);
    }

    /** This margin's term of the dual objective, over epsilon. */
    public double dual(double[] levels) {
        double[] terms = new double[levels.length];
        for (int k = 0; k < levels.length; k++) {
            if (levels[k] > Double.NEGATIVE_INFINITY) {
                terms[k] = margin.dualTerm(weights[k], levels[k]);
            }
        }
        return Sums.of(terms);
    }
}
