package io.monge.barycenter.internal.splitting;

import io.monge.api.compute.Kernels;
import io.monge.barycenter.internal.measure.PreparedMeasure;

/**
 * One plan's multipliers, in the units of its weighted costs.
 *
 * @param ball the multiplier of {@code |P|^2 / 2 <= radius^2 / 2}
 * @param normal the other sets' multiplier, by bin and then by support point; empty if there are none
 * @param support the most that the normal's product with a feasible plan can be
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Duals(double[] rows, double[] columns, double ball, double[][] normal, double support) {
    /**
     * The least of the Lagrangian's terms for this plan, over its bounds. Adding the least product of the plans' summed
     * row potentials with a barycenter gives a lower bound; without the costs, one above zero proves infeasibility.
     */
    public double bound(PreparedMeasure measure, boolean withCosts, Kernels kernels) {
        int size = measure.supportSize;
        double share = withCosts ? measure.share : 0;
        double[] gains = new double[size];
        double total = -support - (ball > 0 ? ball * measure.radius * measure.radius / 2 : 0);
        for (int s = 0; s < columns.length; s++) {
            double[] costs = measure.costs[s];
            // A barred cell at no share gives NaN, which both kernels below pass over.
            for (int r = 0; r < size; r++) {
                gains[r] = rows[r] - share * costs[r];
            }
            if (normal.length > 0) {
                kernels.addScaled(-1, normal[s], gains, size);
            }
            double weight = measure.weights[s];
            total += measure.bounds == null && ball == 0
                    ? -weight * kernels.max(gains, size)
                    : weight * columns[s] + clamped(measure, s, gains, kernels);
        }
        return total;
    }

    private double clamped(PreparedMeasure measure, int s, double[] gains, Kernels kernels) {
        double total = 0;
        double threshold = measure.hasFloor() ? Double.NEGATIVE_INFINITY : -columns[s];
        for (int r = kernels.nextAbove(gains, threshold, 0, gains.length);
                r < gains.length;
                r = kernels.nextAbove(gains, threshold, r + 1, gains.length)) {
            double gain = gains[r] + columns[s];
            double wanted = gain <= 0 ? 0 : ball > 0 ? gain / ball : Double.POSITIVE_INFINITY;
            double entry =
                    Math.max(measure.lower(r, s), Math.min(wanted, Math.min(measure.upper(r, s), measure.weights[s])));
            total += entry * (ball * entry / 2 - gain);
        }
        return total;
    }
}
