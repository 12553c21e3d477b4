package io.monge.core.projection;

import io.monge.api.constraint.ConvexSet;
import io.monge.api.driver.Iteration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Finds the point of an intersection of convex sets that is nearest to a given one, from the projections onto each set.
 * Projecting in turn would reach some point of the intersection. Dykstra's algorithm reaches the nearest: before each
 * projection, it gives back what that set took off the last time.
 *
 * <pre>
 * y = x + q_k        x = project_k(y)        q_k = y - x
 * </pre>
 *
 * <p>In dual coordinates the Bregman and Euclidean forms are the same loop. An affine set needs no correction q, and
 * gets none. A step costs one projection onto each set, and each correction is an array as large as the point.
 *
 * <p>See Boyle and Dykstra, "A method for finding projections onto the intersection of convex sets in Hilbert spaces"
 * (Lecture Notes in Statistics, 1986), and Bauschke and Lewis, "Dykstra's algorithm with Bregman projections: a
 * convergence proof" (Optimization 48, 2000).
 */
public final class Dykstra implements Iteration {
    private final double[] point;
    private final double[] before;
    private final List<Consumer<double[]>> projections = new ArrayList<>();
    private final List<double[]> corrections = new ArrayList<>();

    /** An iteration on the point, in place, that projects with the given function. */
    public <S extends ConvexSet> Dykstra(double[] point, List<? extends S> sets, BiConsumer<S, double[]> projection) {
        this.point = point;
        before = new double[point.length];
        for (S set : sets) {
            projections.add(values -> projection.accept(set, values));
            corrections.add(new double[set.isAffine() ? 0 : point.length]);
        }
    }

    @Override
    public double step() {
        double movement = 0;
        for (int s = 0; s < projections.size(); s++) {
            double[] correction = corrections.get(s);
            System.arraycopy(point, 0, before, 0, point.length);
            for (int k = 0; k < correction.length; k++) {
                point[k] += correction[k];
            }
            projections.get(s).accept(point);
            for (int k = 0; k < point.length; k++) {
                double change = Double.isInfinite(point[k]) ? 0 : before[k] - point[k];
                movement += Math.abs(change);
                if (correction.length > 0) {
                    correction[k] += change;
                }
            }
        }
        return movement;
    }
}
