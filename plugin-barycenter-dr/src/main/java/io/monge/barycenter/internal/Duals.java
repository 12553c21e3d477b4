package io.monge.barycenter.internal;

import io.monge.api.compute.Kernels;

/**
 * One plan's multipliers, in the units of its weighted costs.
 *
 * @param ball the multiplier of {@code |P|^2 / 2 <= radius^2 / 2}
 * @param normal the other sets' multiplier, by bin and then by support point; empty if there are none
 * @param support the most that the normal's product with a feasible plan can be
 */
@SuppressWarnings("ArrayRecordComponent") // Private to the package, and never compared.
record Duals(double[] rows, double[] columns, double ball, double[][] normal, double support) {
    /**
     * The least of the Lagrangian's terms for this plan, over its bounds. Adding the least product of the plans' summed
     * row potentials with a barycenter gives a lower bound; without the costs, one above zero proves infeasibility.
     */
    double bound(Part part, boolean withCosts, Kernels kernels) {
        int size = part.supportSize;
        double share = withCosts ? part.share : 0;
        double[] gains = new double[size];
        double total = -support - (ball > 0 ? ball * part.radius * part.radius / 2 : 0);
        for (int s = 0; s < columns.length; s++) {
            double[] costs = part.costs[s];
            // A barred cell at no share gives NaN, which both kernels below pass over.
            for (int r = 0; r < size; r++) {
                gains[r] = rows[r] - share * costs[r];
            }
            if (normal.length > 0) {
                kernels.addScaled(-1, normal[s], gains, size);
            }
            double weight = part.weights[s];
            total += part.bounds == null && ball == 0
                    ? -weight * kernels.max(gains, size)
                    : weight * columns[s] + clamped(part, s, gains, kernels);
        }
        return total;
    }

    private double clamped(Part part, int s, double[] gains, Kernels kernels) {
        double total = 0;
        double threshold = part.hasFloor() ? Double.NEGATIVE_INFINITY : -columns[s];
        for (int r = kernels.nextAbove(gains, threshold, 0, gains.length);
                r < gains.length;
                r = kernels.nextAbove(gains, threshold, r + 1, gains.length)) {
            double gain = gains[r] + columns[s];
            double wanted = gain <= 0 ? 0 : ball > 0 ? gain / ball : Double.POSITIVE_INFINITY;
            double entry = Math.max(part.lower(r, s), Math.min(wanted, Math.min(part.upper(r, s), part.weights[s])));
            total += entry * (ball * entry / 2 - gain);
        }
        return total;
    }
}
