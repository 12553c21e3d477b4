package io.monge.core.interior;

import java.util.Arrays;

/**
 * The lower bounds of all variables, or the upper ones, as the interior-point iteration sees them: each variable's
 * distance from its bound, the bound's multiplier, and what the next step aims at for their product. The distances are
 * kept apart from the variables, where they would round to zero beside a large bound.
 */
final class Barrier {
    private final double[] sizes;

    /** 1 for lower bounds, and -1 for upper ones. */
    private final int sign;

    /** Infinite where a variable has no such bound, or is fixed. */
    private final double[] distances;

    private final double[] pulls;
    private final double[] aims;

    Barrier(Unknowns unknowns, double[] bounds, int sign, double[] x, double mu) {
        this.sign = sign;
        sizes = unknowns.size;
        distances = new double[x.length];
        pulls = new double[x.length];
        aims = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            distances[k] = unknowns.isFixed(k) ? Double.POSITIVE_INFINITY : sign * (x[k] - bounds[k]);
            pulls[k] = mu * sizes[k] / distances[k];
        }
    }

    private boolean has(int k) {
        return distances[k] < Double.POSITIVE_INFINITY;
    }

    double totalSize() {
        double sum = 0;
        for (int k = 0; k < distances.length; k++) {
            sum += has(k) ? sizes[k] : 0;
        }
        return sum;
    }

    double pull(int k) {
        return pulls[k];
    }

    double stiffness(int k) {
        return pulls[k] / distances[k];
    }

    /** The bound's push on its variable if the product were at its aim. */
    double force(int k) {
        return sign * aims[k] / distances[k];
    }

    private double pullChange(int k, double move) {
        return (aims[k] - pulls[k] * sign * move) / distances[k] - pulls[k];
    }

    /** The sum of distance times multiplier, after a step of the given lengths. */
    double product(double[] dx, Lengths lengths) {
        double sum = 0;
        for (int k = 0; k < distances.length; k++) {
            if (has(k)) {
                sum += (distances[k] + lengths.primal() * sign * dx[k])
                        * (pulls[k] + lengths.dual() * pullChange(k, dx[k]));
            }
        }
        return sum;
    }

    void aimAtZero() {
        Arrays.fill(aims, 0);
    }

    /** Aims at mu, less a share of the second-order term that the predicted step dx would leave. */
    void aimAt(double mu, double[] dx, double trust) {
        for (int k = 0; k < distances.length; k++) {
            aims[k] = has(k) ? mu * sizes[k] - trust * sign * dx[k] * pullChange(k, dx[k]) : 0;
        }
    }

    /** The lengths of step at which the first distance, and the first multiplier, reach zero. */
    Lengths reach(double[] dx) {
        double primal = 0;
        double dual = 0;
        for (int k = 0; k < distances.length; k++) {
            if (has(k)) {
                primal = Math.max(primal, -sign * dx[k] / distances[k]);
                dual = Math.max(dual, -pullChange(k, dx[k]) / pulls[k]);
            }
        }
        return new Lengths(1 / primal, 1 / dual);
    }

    void advance(double[] dx, Lengths lengths) {
        for (int k = 0; k < distances.length; k++) {
            if (has(k)) {
                pulls[k] += lengths.dual() * pullChange(k, dx[k]);
                distances[k] += lengths.primal() * sign * dx[k];
            }
        }
    }
}
