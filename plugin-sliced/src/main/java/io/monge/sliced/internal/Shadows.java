package io.monge.sliced.internal;

import io.monge.api.compute.Kernels;
import io.monge.api.geometry.PointCloud;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A cloud laid out for projection: blocks of points that fit the cache, each stored coordinate by coordinate. */
public final class Shadows {
    private static final int BLOCK = 512;

    private final double[][][] blocks;
    private final double @Nullable [] weights;
    private final int size;

    /** The origin is subtracted, so that clouds far from zero lose no digits in a projection. */
    public Shadows(PointCloud cloud, double[] weights, double[] origin) {
        size = cloud.size();
        this.weights = Line.unlessEqual(weights);
        blocks = new double[(size + BLOCK - 1) / BLOCK][][];
        Arrays.setAll(blocks, b -> new double[origin.length][Math.min(BLOCK, size - b * BLOCK)]);
        double[] point = new double[origin.length];
        for (int i = 0; i < size; i++) {
            cloud.coordinates().copyRow(i, point);
            for (int k = 0; k < point.length; k++) {
                blocks[i / BLOCK][k][i % BLOCK] = point[k] - origin[k];
            }
        }
    }

    /** Scales a vector to length 1; false if it has no direction. */
    static boolean normalize(double[] vector) {
        double length = Arrays.stream(vector).reduce(0, Math::hypot);
        Arrays.setAll(vector, k -> vector[k] / length);
        return length > 0 && Double.isFinite(length);
    }

    /** The points' positions along each direction, from one pass over the cloud. */
    public double[][] project(double[][] directions, Kernels kernels) {
        double[][] shadows = new double[directions.length][size];
        double[] sums = new double[BLOCK];
        for (int b = 0; b < blocks.length; b++) {
            int length = blocks[b][0].length;
            for (int d = 0; d < directions.length; d++) {
                Arrays.fill(sums, 0);
                for (int k = 0; k < blocks[b].length; k++) {
                    kernels.addScaled(directions[d][k], blocks[b][k], sums, length);
                }
                System.arraycopy(sums, 0, shadows[d], b * BLOCK, length);
            }
        }
        return shadows;
    }

    /** The distance between a shadow of this cloud and one of the other, which it may reorder. */
    double distance(double[] shadow, Shadows other, double[] otherShadow, double p) {
        return Line.distance(shadow, weights, otherShadow, other.weights, p);
    }

    Line along(double[] direction, Kernels kernels) {
        return new Line(project(new double[][] {direction}, kernels)[0], weights);
    }

    /** Adds each point times its factor to the sum. */
    void addCombination(double[] factors, double[] sum) {
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < sum.length; k++) {
                sum[k] += factors[i] * blocks[i / BLOCK][k][i % BLOCK];
            }
        }
    }
}
