package io.monge.robust;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.compute.Ranking;
import org.jspecify.annotations.Nullable;

/** Values in order, without their outliers. Each is a local mean, so the ends are drawn in a little. */
public final class SortedValues implements Result {
    private final double @Nullable [] values;
    private final Outcome outcome;

    SortedValues(double @Nullable [] values, Outcome outcome) {
        this.values = values;
        this.outcome = outcome;
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }

    /** The value at each place that received mass, in increasing order. */
    public double[] values() {
        return outcome.require(values).clone();
    }

    /** The robust quantile for a share from 0 to 1, by linear interpolation; NaN if every value is an outlier. */
    public double quantile(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new InvalidInputException("the share is " + Messages.number(share) + "; give one from 0 to 1");
        }
        return Ranking.quantile(outcome.require(values), share);
    }
}
