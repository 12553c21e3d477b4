package io.monge.bridge;

import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.compute.Sums;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Survey weights. The certificate's marginal error is the sum of the misses of all targets, over the total. */
public final class RakeResult implements Result {
    private final Outcome outcome;
    private final double @Nullable [] weights;
    private final List<String> notes;

    private RakeResult(Outcome outcome, double @Nullable [] weights, List<String> notes) {
        this.outcome = outcome;
        this.weights = weights == null ? null : weights.clone();
        this.notes = List.copyOf(notes);
    }

    /** For solvers. The weights are null where there is no answer. */
    public static RakeResult of(Outcome outcome, double @Nullable [] weights, List<String> notes) {
        return new RakeResult(outcome, weights, notes);
    }

    /** Whether there are weights: always when solved, and usually when stopped. */
    public boolean hasWeights() {
        return weights != null;
    }

    /** A copy of the weights, one for each respondent. */
    public double[] weights() {
        return outcome.require(weights).clone();
    }

    /** How many equally weighted respondents would be as precise: Kish's {@code (sum w)^2 / sum w^2}. */
    public double effectiveSampleSize() {
        double[] all = outcome.require(weights);
        double total = Sums.of(all);
        return 1 / Arrays.stream(all).map(w -> w / total * (w / total)).sum();
    }

    /** The factor by which the unequal weights raise a variance: the respondents over the effective sample size. */
    public double designEffect() {
        return outcome.require(weights).length / effectiveSampleSize();
    }

    /** How the targets were rescaled, if they were. */
    public List<String> notes() {
        return notes;
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }
}
