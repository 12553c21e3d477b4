package io.monge.gaussian;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Margins;
import io.monge.gaussian.algebra.Factors;
import java.util.Arrays;
import java.util.List;

/** A normal law: a cloud of points summed up by its mean and its covariance, which may be singular. Immutable. */
public final class Gaussian {
    /** Mirrored entries may differ by this much of the two standard deviations' product. */
    private static final double ASYMMETRY = 1e-6;

    private final double[] mean;
    private final Matrix covariance;

    private Gaussian(double[] mean, Matrix covariance) {
        this.mean = mean;
        this.covariance = covariance;
    }

    /** The law with these moments. The covariance is symmetric and positive semi-definite. */
    public static Gaussian of(double[] mean, Matrix covariance) {
        if (covariance.rows() != mean.length || covariance.columns() != mean.length) {
            throw new InvalidInputException("the mean has " + mean.length + " coordinates but the covariance is a "
                    + covariance + "; give it a row and a column for each");
        }
        covariance.requireEach(
                value -> Math.abs(value) < 1e300, "covariance", "give a finite number, in smaller units if need be");
        covariance.forEachStored((i, j, value) -> {
            if (Math.abs(value - covariance.get(j, i))
                    > ASYMMETRY * Math.sqrt(covariance.get(i, i)) * Math.sqrt(covariance.get(j, j))) {
                throw new InvalidInputException("the covariance differs from its mirror image at row " + i + ", column "
                        + j + " (from 0); give a symmetric matrix");
            }
        });
        Matrix symmetric =
                Matrix.generate(mean.length, mean.length, (i, j) -> (covariance.get(i, j) + covariance.get(j, i)) / 2);
        Factors.of(symmetric);
        return new Gaussian(PointCloud.of(new double[][] {mean}).point(0), symmetric);
    }

    /** The law with a cloud's mean and population covariance. */
    public static Gaussian fit(PointCloud cloud) {
        return fit(cloud, Margins.uniform(cloud.size(), 1).source());
    }

    /** Likewise, with a weight for each point. */
    public static Gaussian fit(PointCloud cloud, double[] weights) {
        double[] shares = Margins.ofSource(weights, 1)
                .requireShape(cloud.size(), 1)
                .normalized()
                .source();
        // Offsets from a point of the cloud are exactly zero in a constant column.
        double[] origin = cloud.point(Ranking.ascending(shares)[shares.length - 1]);
        double[] offset = new double[origin.length];
        for (int i = 0; i < shares.length; i++) {
            for (int k = 0; k < offset.length; k++) {
                offset[k] += shares[i] * (cloud.coordinates().get(i, k) - origin[k]);
            }
        }
        double[][] sums = new double[origin.length][origin.length];
        double[] point = new double[origin.length];
        for (int i = 0; i < shares.length; i++) {
            cloud.coordinates().copyRow(i, point);
            Arrays.setAll(point, k -> (point[k] - origin[k]) - offset[k]);
            for (int k = 0; k < point.length; k++) {
                double factor = shares[i] * point[k];
                double[] row = sums[k];
                for (int l = 0; l <= k; l++) {
                    row[l] += factor * point[l];
                }
            }
        }
        Arrays.setAll(origin, k -> origin[k] + offset[k]);
        return of(
                origin, Matrix.generate(origin.length, origin.length, (k, l) -> sums[Math.max(k, l)][Math.min(k, l)]));
    }

    /** A copy of the mean. */
    public double[] mean() {
        return mean.clone();
    }

    /** The covariance. */
    public Matrix covariance() {
        return covariance;
    }

    /** The number of coordinates. */
    public int dimension() {
        return mean.length;
    }

    static List<Gaussian> inOneSpace(List<Gaussian> laws) {
        List<Integer> dimensions =
                laws.stream().map(Gaussian::dimension).distinct().toList();
        if (dimensions.size() != 1) {
            throw new InvalidInputException(
                    laws.isEmpty()
                            ? "there are no laws; give at least one"
                            : "the laws have " + Messages.list(dimensions) + " coordinates; give them all the same");
        }
        return List.copyOf(laws);
    }

    @Override
    public String toString() {
        return "a normal law in " + dimension() + " dimensions";
    }
}
