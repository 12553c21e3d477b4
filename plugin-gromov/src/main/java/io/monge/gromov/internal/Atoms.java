package io.monge.gromov.internal;

import io.monge.api.geometry.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A plan as a mixture of the vertices that a descent has met. Mixing them anew after each step keeps it from zigzagging towards
 * a stationary plan inside a face. With the weights w, the objective is {@code w'Qw / 2 + c'w}.
 */
final class Atoms {
    private static final int MOST = 60;
    private static final int STEPS_PER_ATOM = 200;

    private final List<Matrix> plans = new ArrayList<>();
    private final double[][] products = new double[MOST][MOST];
    private final double[] linear = new double[MOST];
    private final double[] weights = new double[MOST];

    boolean isFull() {
        return plans.size() == MOST;
    }

    /** Makes a plan the only one. */
    void reset(Matrix plan, double[][] gradient, double linearCost) {
        plans.clear();
        add(plan, gradient, linearCost);
        weights[0] = 1;
    }

    /** Adds a plan without weight, given the distortion's gradient there. */
    void add(Matrix plan, double[][] gradient, double linearCost) {
        int added = plans.size();
        plans.add(plan);
        for (int k = 0; k <= added; k++) {
            products[added][k] = Distortion.inner(gradient, plans.get(k));
            products[k][added] = products[added][k];
        }
        linear[added] = linearCost;
        weights[added] = 0;
    }

    /** Moves weight from the steepest plan in use to the flattest, by an exact line search, and returns the mixture. */
    Matrix remix(double negligible) {
        int count = plans.size();
        double[] slopes = Arrays.copyOf(linear, count);
        for (int k = 0; k < count; k++) {
            for (int other = 0; other < count; other++) {
                slopes[k] += products[k][other] * weights[other];
            }
        }
        for (int step = 0; step < STEPS_PER_ATOM * count; step++) {
            int to = count - 1;
            int from = -1;
            for (int k = 0; k < count; k++) {
                to = slopes[k] < slopes[to] ? k : to;
                from = weights[k] > 0 && (from < 0 || slopes[k] > slopes[from]) ? k : from;
            }
            double descent = slopes[from] - slopes[to];
            if (!(descent > negligible)) {
                break;
            }
            double curvature = products[to][to] - 2 * products[to][from] + products[from][from];
            double moved = curvature > 0 ? Math.min(weights[from], descent / curvature) : weights[from];
            weights[from] -= moved;
            weights[to] += moved;
            for (int k = 0; k < count; k++) {
                slopes[k] += moved * (products[k][to] - products[k][from]);
            }
        }
        for (int k = count - 1; k >= 0; k--) {
            if (weights[k] == 0) {
                remove(k);
            }
        }
        return plans.size() == 1 ? plans.get(0) : Distortion.combine(weights, plans.toArray(Matrix[]::new));
    }

    /** The last takes its place. */
    private void remove(int gone) {
        int last = plans.size() - 1;
        plans.set(gone, plans.get(last));
        plans.remove(last);
        weights[gone] = weights[last];
        linear[gone] = linear[last];
        products[gone] = products[last].clone();
        for (int k = 0; k <= last; k++) {
            products[k][gone] = products[k][last];
        }
    }
}
