package io.monge.core.projection;

import io.monge.api.constraint.ConvexSet;
import io.monge.api.driver.Iteration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Dykstra's algorithm: before each projection, give back what that set took off the last time. In dual coordinates the
 * Bregman and Euclidean forms are the same loop. An affine set needs no correction, and gets none.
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
