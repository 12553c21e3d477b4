package io.monge.gromov;

import io.monge.api.InvalidInputException;
import io.monge.api.constraint.Constraint;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.transport.Margins;
import java.util.HashMap;
import java.util.Map;

/** Matches that are known beforehand, and anchor the rest of an {@link Alignment}. */
public final class KnownPairs {
    private KnownPairs() {}

    /** Each of these sources, by index, sends the target that it maps to all that the lighter of the two weighs. */
    public static Constraint of(Map<Integer, Integer> targetOfSource, Margins weights) {
        double[] source = weights.source();
        double[] target = weights.target();
        int[] partner = new int[source.length];
        double[] floors = new double[source.length];
        new HashMap<>(targetOfSource).forEach((i, j) -> {
            if (i < 0 || i >= source.length || j < 0 || j >= target.length) {
                throw new InvalidInputException("the known pair " + i + "@" + j + " is out of range for "
                        + source.length + " sources and " + target.length + " targets; indices start at 0");
            }
            partner[i] = j;
            floors[i] = Math.min(source[i], target[j]);
        });
        return geometry -> {
            weights.requireShape(geometry.rows(), geometry.columns());
            return new EntryBounds() {
                @Override
                public String name() {
                    return "known pairs";
                }

                @Override
                public double lower(int row, int column) {
                    return partner[row] == column ? floors[row] : 0;
                }

                @Override
                public double upper(int row, int column) {
                    return Double.POSITIVE_INFINITY;
                }
            };
        };
    }
}
