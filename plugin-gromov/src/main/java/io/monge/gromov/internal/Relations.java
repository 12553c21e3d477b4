package io.monge.gromov.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.RadialMetric;
import io.monge.api.spi.SolverContext;
import io.monge.gromov.Alignment.Loss;
import io.monge.gromov.Structure;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** One side's part of a loss that has the form {@code own(a) + own(b) - cross(a) cross(b)}. */
final class Relations {
    private static final double UNDER_LOGARITHM = 1e-18;

    /** The cross term for each pair, and its transpose, which is the same array where the structure is symmetric. */
    final double[][] cross;

    final double[][] crossTransposed;

    /** The own term for each pair, plus that of its reverse. */
    final double[][] own;

    private Relations(double[][] cross, double[][] own, boolean symmetric) {
        this.cross = cross;
        this.own = own;
        crossTransposed = symmetric ? cross : transposed(cross);
    }

    static Relations of(Structure structure, Loss loss, boolean isSource, SolverContext context) {
        int size = structure.size();
        context.reserve(3L * Double.BYTES * size * size, "the relations");
        double[][] values = new double[size][];
        Costs costs = context.streamedCosts(structure.relations());
        context.workers().forEach(size, 10L * size, (from, to) -> {
            Costs.Cursor cursor = costs.cursor();
            for (int i = from; i < to; i++) {
                context.checkpoint();
                values[i] = Arrays.copyOf(cursor.read(i).values(), size);
            }
        });
        DoubleUnaryOperator own =
                loss == Loss.SQUARE ? a -> a * a : isSource ? a -> a * Math.log(a + UNDER_LOGARITHM) - a : b -> b;
        DoubleUnaryOperator cross =
                isSource ? a -> a : loss == Loss.SQUARE ? b -> 2 * b : b -> Math.log(b + UNDER_LOGARITHM);
        double[][] reversed = structure
                        .relations()
                        .points()
                        .filter(points -> points.metric() instanceof RadialMetric)
                        .isPresent()
                ? values
                : transposed(values);
        boolean symmetric = Arrays.deepEquals(values, reversed);
        double[][] owns = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < size; k++) {
                owns[i][k] = own.applyAsDouble(values[i][k]) + own.applyAsDouble(reversed[i][k]);
                if (!Double.isFinite(owns[i][k]) || (loss == Loss.KL && values[i][k] < 0)) {
                    throw new InvalidInputException(
                            "the relation of " + (isSource ? "source " : "target ") + i + " to " + k + " is "
                                    + values[i][k]
                                    + ", which the loss cannot take; rescale the structure, and for the KL loss make it non-negative");
                }
            }
            for (int k = 0; k < size; k++) {
                values[i][k] = cross.applyAsDouble(values[i][k]);
            }
        }
        return new Relations(values, owns, symmetric);
    }

    int size() {
        return cross.length;
    }

    boolean isSymmetric() {
        return cross == crossTransposed;
    }

    /** The relations among some of the members. */
    Relations among(int[] members) {
        return new Relations(select(cross, members), select(own, members), isSymmetric());
    }

    private static double[][] select(double[][] values, int[] members) {
        double[][] selected = new double[members.length][members.length];
        for (int i = 0; i < members.length; i++) {
            for (int k = 0; k < members.length; k++) {
                selected[i][k] = values[members[i]][members[k]];
            }
        }
        return selected;
    }

    private static double[][] transposed(double[][] values) {
        double[][] swapped = new double[values.length][values.length];
        for (int i = 0; i < values.length; i++) {
            for (int k = 0; k < values.length; k++) {
                swapped[k][i] = values[i][k];
            }
        }
        return swapped;
    }
}
