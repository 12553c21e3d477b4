package io.monge.api.regularizer;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;

/**
 * The term {@code epsilon * sum phi(P_ij)} of an objective.
 *
 * @param regularizer the function phi
 * @param epsilon its strength, in the units of the costs
 */
public record Regularization(Regularizer regularizer, double epsilon) {
    /** Refuses a strength that is not a positive, finite number. */
    public Regularization {
        if (!(epsilon >= 1e-300 && epsilon <= 1e300)) {
            throw new InvalidInputException("epsilon is " + Messages.number(epsilon)
                    + "; give a finite number above 0, or leave the regularizer out for exact transport");
        }
    }
}
