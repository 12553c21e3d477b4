package io.monge.core.constraint;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.constraint.Constraint;
import io.monge.api.constraint.LinearSet;
import io.monge.api.geometry.Matrix;

/** Limits on a weighted sum {@code <G, P>} of the plan's entries: a budget, or a fairness quota. */
public final class Linear {
    private Linear() {}

    /** The sum is at most the limit. */
    public static Constraint atMost(Matrix coefficients, double limit) {
        return between(coefficients, Double.NEGATIVE_INFINITY, limit);
    }

    /** The sum is at least the limit. */
    public static Constraint atLeast(Matrix coefficients, double limit) {
        return between(coefficients, limit, Double.POSITIVE_INFINITY);
    }

    /** The sum is the value. */
    public static Constraint equalTo(Matrix coefficients, double value) {
        return between(coefficients, value, value);
    }

    /** The sum is between the limits. */
    public static Constraint between(Matrix coefficients, double lower, double upper) {
        if (!(lower <= upper && lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
            throw new InvalidInputException("a sum cannot lie between " + Messages.number(lower) + " and "
                    + Messages.number(upper) + "; give limits with min <= max");
        }
        coefficients.requireEach(Double::isFinite, "coefficient", "give a finite number");
        double[] largest = {0};
        coefficients.forEachStored((i, j, value) -> largest[0] = Math.max(largest[0], Math.abs(value)));
        Condition condition = new Condition(coefficients, largest[0] > 0 ? largest[0] : 1, lower, upper);
        return geometry -> {
            Shapes.require(coefficients, geometry, "linear");
            return condition;
        };
    }

    private record Condition(Matrix matrix, double scale, double least, double most) implements LinearSet {
        @Override
        public String name() {
            String range = least == most
                    ? "equal to " + Messages.number(least)
                    : Double.isInfinite(least)
                            ? "at most " + Messages.number(most)
                            : Double.isInfinite(most)
                                    ? "at least " + Messages.number(least)
                                    : "from " + Messages.number(least) + " to " + Messages.number(most);
            return "linear, " + range;
        }

        @Override
        public int conditions() {
            return 1;
        }

        @Override
        public double lower(int condition) {
            return least / scale;
        }

        @Override
        public double upper(int condition) {
            return most / scale;
        }

        @Override
        public double unit(int condition) {
            return scale;
        }

        @Override
        public int[] conditionsOn(int row) {
            return new int[] {0};
        }

        @Override
        public void coefficients(int condition, int row, double[] out) {
            matrix.copyRow(row, out);
            for (int j = 0; j < matrix.columns(); j++) {
                out[j] /= scale;
            }
        }
    }
}
