package io.monge.core.splitting;

import io.monge.api.compute.Kernels;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.driver.ProximalMap;
import io.monge.api.driver.Splitting;
import io.monge.api.driver.SplittingState;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The dense state for an objective and K sets, each of which has its own copy z_k of the point:
 *
 * <pre>
 * x   = prox(mean z_k, step / K)      y_k = project_k(2 x - z_k)      T(z)_k = z_k + y_k - x
 * </pre>
 *
 * <p>A step costs one proximal map, K projections and a few passes over each copy.
 */
final class ProductSpace implements SplittingState, Splitting {
    private final ProximalMap objective;
    private final List<EuclideanSet> sets;
    private final Kernels kernels;
    private final DouglasRachford driver;
    private final int size;
    private final double[][] copies;
    private final double[][] anchors;
    private final double[][] multipliers;
    private final double[] supports;
    private final double[] point;
    private final double[] anchorPoint;
    private final double[] projected;
    private double step;

    ProductSpace(
            double[] start, ProximalMap objective, List<? extends EuclideanSet> sets, double step, Kernels kernels) {
        this.objective = objective;
        this.sets = List.copyOf(sets);
        this.kernels = kernels;
        this.step = step;
        size = start.length;
        copies = Stream.generate(start::clone).limit(sets.size()).toArray(double[][]::new);
        anchors = Stream.generate(start::clone).limit(sets.size()).toArray(double[][]::new);
        multipliers = new double[sets.size()][size];
        supports = new double[sets.size()];
        point = start.clone();
        anchorPoint = start.clone();
        projected = new double[size];
        driver = new DouglasRachford(this, step);
    }

    @Override
    public double step() {
        return driver.step();
    }

    @Override
    public double advance(double stepSize, double anchorWeight) {
        step = stepSize;
        Arrays.fill(point, 0);
        for (double[] copy : copies) {
            kernels.addScaled(1.0 / copies.length, copy, point, size);
        }
        objective.apply(point, step / copies.length);
        double squared = 0;
        for (int s = 0; s < copies.length; s++) {
            squared += reflect(s, anchorWeight);
        }
        return squared;
    }

    private double reflect(int s, double anchorWeight) {
        double[] copy = copies[s];
        double[] anchor = anchors[s];
        double[] multiplier = multipliers[s];
        double inverse = 1 / step;
        for (int k = 0; k < size; k++) {
            projected[k] = 2 * point[k] - copy[k];
        }
        sets.get(s).project(projected);
        for (int k = 0; k < size; k++) {
            multiplier[k] = (2 * point[k] - copy[k] - projected[k]) * inverse;
        }
        supports[s] = kernels.dot(multiplier, projected, size);
        kernels.addScaled(-1, point, projected, size);
        for (int k = 0; k < size; k++) {
            copy[k] = anchorWeight * anchor[k] + (1 - anchorWeight) * (copy[k] + 2 * projected[k]);
        }
        return kernels.dot(projected, projected, size);
    }

    @Override
    public Movement movement() {
        double primal = 0;
        double dual = 0;
        double inverse = 1 / step;
        for (int s = 0; s < copies.length; s++) {
            for (int k = 0; k < size; k++) {
                double change = multipliers[s][k] - (anchorPoint[k] - anchors[s][k]) * inverse;
                dual += change * change;
                primal += (point[k] - anchorPoint[k]) * (point[k] - anchorPoint[k]);
            }
        }
        return new Movement(primal, dual);
    }

    @Override
    public void restart(double stepSize) {
        step = stepSize;
        System.arraycopy(point, 0, anchorPoint, 0, size);
        for (int s = 0; s < copies.length; s++) {
            System.arraycopy(point, 0, anchors[s], 0, size);
            kernels.addScaled(-step, multipliers[s], anchors[s], size);
            System.arraycopy(anchors[s], 0, copies[s], 0, size);
        }
    }

    @Override
    public double[] point() {
        return point.clone();
    }

    @Override
    public double[] multiplier(int set) {
        return multipliers[set].clone();
    }

    @Override
    public double support(int set) {
        return supports[set];
    }

    /** A common point x would make {@code sum <Y_k, x> + <-sum Y_k, x>} zero, so the supports could not sum to less. */
    @Override
    public boolean provesInfeasible() {
        double[] opposed = new double[size];
        double total = 0;
        double magnitude = 0;
        for (int s = 0; s < copies.length; s++) {
            kernels.addScaled(-1, multipliers[s], opposed, size);
            total += supports[s];
            // The multiplier is a difference of points over the step, and inherits their rounding.
            for (int k = 0; k < size; k++) {
                magnitude += Math.abs(point[k]) * (Math.abs(multipliers[s][k]) + 1e-4 * Math.abs(point[k]) / step);
            }
        }
        double support = objective.support(opposed);
        return total + support < -1e-9 * (magnitude + Math.abs(support));
    }
}
