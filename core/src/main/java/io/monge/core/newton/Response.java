package io.monge.core.newton;

import io.monge.api.compute.Kernels;
import io.monge.api.regularizer.Regularizer;
import java.util.Arrays;

/**
 * What cells carry at given gains z: the entry p at which {@code epsilon phi'(p) + weight p = z}, and its slope in z. The
 * weight is a ball's multiplier. One a thread.
 */
final class Response {
    private static final int MOST_STEPS = 60;
    private static final double ROUNDING = 1e-13;

    private final Regularizer phi;
    private final Kernels kernels;
    private final double epsilon;
    private final double weight;
    private final boolean quadratic;
    private final double[] levels;

    Response(Regularizer phi, double epsilon, double weight, int length, Kernels kernels) {
        this.phi = phi;
        this.epsilon = epsilon;
        this.weight = weight;
        this.kernels = kernels;
        quadratic = isQuadratic(phi);
        levels = new double[length];
    }

    /** A plugin's own {@code p^2 / 2} is known by its slopes. */
    static boolean isQuadratic(Regularizer phi) {
        return phi.domain().lower() <= 0
                && phi.domain().upper() == Double.POSITIVE_INFINITY
                && Arrays.stream(new double[] {0, 1e-9, 0.3, 1, 7, 1e9}).allMatch(p -> phi.derivative(p) == p);
    }

    /** Fills the entries and slopes of a row. No entry needs to be right beyond the ceiling. */
    void to(double[] gains, double ceiling, double[] entries, double[] slopes) {
        int length = levels.length;
        double inverse = 1 / (quadratic ? epsilon + weight : epsilon);
        double top = ceiling < phi.domain().upper() ? phi.derivative(ceiling) : Double.POSITIVE_INFINITY;
        for (int j = 0; j < length; j++) {
            levels[j] = gains[j] * inverse;
        }
        for (int j = kernels.nextAbove(levels, top, 0, length);
                j < length;
                j = kernels.nextAbove(levels, top, j + 1, length)) {
            levels[j] = top;
        }
        phi.entries(kernels, levels, entries, slopes, length);
        if (weight > 0 && !quadratic) {
            settle(gains, top, entries, slopes);
            for (int j = 0; j < length; j++) {
                slopes[j] /= epsilon + weight * slopes[j];
            }
        } else {
            for (int j = 0; j < length; j++) {
                slopes[j] *= inverse;
            }
        }
    }

    /**
     * Newton's method, in the level where the regularizer dominates and in the entry where the ball does. Its steps shrink
     * quadratically, so after a small one the entries are moved along their tangents.
     */
    private void settle(double[] gains, double top, double[] entries, double[] slopes) {
        int length = levels.length;
        for (int step = 0; step < MOST_STEPS; step++) {
            boolean last = true;
            for (int j = 0; j < length; j++) {
                if (entries[j] > 0) {
                    double move =
                            (gains[j] - epsilon * levels[j] - weight * entries[j]) / (epsilon + weight * slopes[j]);
                    move = levels[j] + move > top ? top - levels[j] : move;
                    double change = slopes[j] * move;
                    last &= change * change <= ROUNDING * entries[j] * entries[j];
                    entries[j] += change;
                    boolean byEntry = weight * slopes[j] > epsilon && entries[j] > 0 && -change > 0.1 * entries[j];
                    levels[j] = byEntry ? phi.derivative(entries[j]) : levels[j] + move;
                }
            }
            if (last) {
                return;
            }
            phi.entries(kernels, levels, entries, slopes, length);
        }
    }
}
