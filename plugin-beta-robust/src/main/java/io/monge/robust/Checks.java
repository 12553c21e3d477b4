package io.monge.robust;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;

/** The ranges of the parameters that several problems share. */
final class Checks {
    private Checks() {}

    static double positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InvalidInputException(name + " is " + Messages.number(value) + "; give a finite number above 0");
        }
        return value;
    }

    static double beta(double beta) {
        if (!(beta > 1 && Double.isFinite(beta))) {
            throw new InvalidInputException("beta is " + Messages.number(beta)
                    + "; only one above 1 ignores outliers, so give one such as 1.2");
        }
        return beta;
    }

    static long iterations(long count) {
        if (count < 1) {
            throw new InvalidInputException("the iteration count is " + count + "; give at least 1");
        }
        return count;
    }
}
