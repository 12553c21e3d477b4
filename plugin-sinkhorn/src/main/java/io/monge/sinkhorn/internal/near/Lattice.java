package io.monge.sinkhorn.internal.near;

import io.monge.api.compute.Workers;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * Evenly spaced nodes z on which the Gaussian kernel factors:
 *
 * <pre>
 * exp(-|x - y|^2 / epsilon) = weight sum_z exp(-2 |x - z|^2 / epsilon) exp(-2 |z - y|^2 / epsilon)
 * </pre>
 *
 * <p>The right side is the left times the trapezoidal rule for a normal density around the midpoint of x and y, with the
 * variance {@code s^2 = epsilon / 8}. By Poisson's summation formula, the rule with spacing h errs along one axis by at
 * most {@code 2 sum_k q^(k^2)}, where {@code q = exp(-2 pi^2 s^2 / h^2)}. The nodes that are missing, further than t
 * from every midpoint, would add less than the density's tails beyond {@code t - h}, which is at most {@code exp(-(t -
 * h)^2 / (2 s^2))}. So every entry of the kernel has the same small <em>relative</em> error, however far apart its points.
 */
final class Lattice {
    final int dimension;
    final double spacing;
    final double[] origin = new double[3];
    final int[] shape = {1, 1, 1};
    final double logWeight;

    /** The lattice on which no entry of the kernel errs by more than the given share, which is below 0.1. */
    Lattice(Sites sources, Sites targets, double epsilon, double error) {
        dimension = sources.dimension();
        double deviation = Math.sqrt(epsilon / 8);
        // Along each axis the rule may err by 2.01 q and the tails by q, and the axes' errors compound.
        double exponent = Math.log(3.2 * dimension / error);
        double margin = deviation * Math.sqrt(2 * exponent);
        double[] ends = new double[dimension];
        double largest = 0;
        for (int axis = 0; axis < dimension; axis++) {
            DoubleSummaryStatistics x = Arrays.stream(sources.axes[axis]).summaryStatistics();
            DoubleSummaryStatistics y = Arrays.stream(targets.axes[axis]).summaryStatistics();
            origin[axis] = (x.getMin() + y.getMin()) / 2 - margin;
            ends[axis] = (x.getMax() + y.getMax()) / 2 + margin;
            largest = Math.max(largest, Math.abs(origin[axis]) + Math.abs(ends[axis]));
        }
        // Multiples of this add without rounding, so the nodes are evenly spaced however far they are from zero.
        double unit = Math.ulp(4 * largest);
        spacing = unit * Math.floor(Math.PI * deviation * Math.sqrt(2 / exponent) / unit);
        for (int axis = 0; axis < dimension; axis++) {
            origin[axis] = unit * (Math.floor(origin[axis] / unit) - 1);
            shape[axis] = (int) (Math.ceil((ends[axis] + unit - origin[axis]) / spacing) + 1);
        }
        logWeight = dimension * Math.log(spacing / (deviation * Math.sqrt(2 * Math.PI)));
    }

    /** The number of nodes, which may be far too many. */
    double size() {
        return (double) shape[0] * shape[1] * shape[2];
    }

    double coordinate(int axis, int step) {
        return origin[axis] + spacing * step;
    }

    /** How far along an axis the node with an index is; the last axis runs fastest. */
    int step(int index, int axis) {
        return axis == 2 ? index % shape[2] : axis == 1 ? index / shape[2] % shape[1] : index / shape[2] / shape[1];
    }

    Sites nodes(Sites like, Workers workers) {
        Matrix nodes = Matrix.generate((int) size(), dimension, (index, axis) -> coordinate(axis, step(index, axis)));
        return Sites.unweighted(PointCloud.of(nodes), like.metric, workers);
    }
}
