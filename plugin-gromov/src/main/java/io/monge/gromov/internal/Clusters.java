package io.monge.gromov.internal;

import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.SolverContext;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A weighted cloud cut into clusters by a few of Lloyd's steps, from centres drawn by weight. */
final class Clusters {
    private static final int STEPS = 4;

    final double[] weights;
    final int[] clusterOf;
    final double[] masses;
    final double[][] centres;

    /** Less their mean, which keeps the digits of their squared norms. */
    private final double[][] points;

    Clusters(PointCloud cloud, double[] weights, int most, SplittableRandom random, SolverContext context) {
        this.weights = weights;
        points = cloud.coordinates().toArray();
        double total = Arrays.stream(weights).sum();
        for (int axis = 0; axis < cloud.dimension(); axis++) {
            double mean = 0;
            for (int i = 0; i < points.length; i++) {
                mean += weights[i] / total * points[i][axis];
            }
            for (double[] point : points) {
                point[axis] -= mean;
            }
        }
        centres = Arrays.stream(Ranking.ascending(Arrays.stream(weights)
                        .map(weight -> random.nextExponential() / weight)
                        .toArray()))
                .limit(most)
                .mapToObj(i -> points[i].clone())
                .toArray(double[][]::new);
        clusterOf = new int[points.length];
        masses = new double[centres.length];
        PointCloud centred = PointCloud.of(points);
        for (int step = 0; step < STEPS; step++) {
            assign(
                    context.streamedCosts(Geometry.between(centred, PointCloud.of(centres), Metric.squaredEuclidean())),
                    context);
            double[][] means = meanFeatures();
            for (int c = 0; c < centres.length; c++) {
                centres[c] = masses[c] > 0 ? Arrays.copyOfRange(means[c], 2, means[c].length) : centres[c];
            }
        }
    }

    private void assign(Costs costs, SolverContext context) {
        context.workers().forEach(points.length, 5L * centres.length, (from, to) -> {
            Costs.Cursor cursor = costs.cursor();
            for (int i = from; i < to; i++) {
                context.checkpoint();
                double[] distances = cursor.read(i).values();
                int nearest = 0;
                for (int c = 1; c < centres.length; c++) {
                    nearest = distances[c] < distances[nearest] ? c : nearest;
                }
                clusterOf[i] = nearest;
            }
        });
        Arrays.fill(masses, 0);
        for (int i = 0; i < points.length; i++) {
            masses[clusterOf[i]] += weights[i];
        }
    }

    /** {@code (|x|^2, 1, x)}, in which a squared distance is bilinear. */
    private double[] features(int i) {
        double[] features = new double[points[i].length + 2];
        features[0] = Arrays.stream(points[i]).map(value -> value * value).sum();
        features[1] = 1;
        System.arraycopy(points[i], 0, features, 2, points[i].length);
        return features;
    }

    /** Each cluster's weighted mean of the features. */
    double[][] meanFeatures() {
        double[][] means = new double[centres.length][points[0].length + 2];
        for (int i = 0; i < points.length; i++) {
            double[] features = features(i);
            for (int k = 0; k < features.length && weights[i] > 0; k++) {
                means[clusterOf[i]][k] += weights[i] / masses[clusterOf[i]] * features[k];
            }
        }
        return means;
    }

    /** The weighted sum of the features' products. */
    double[][] moments() {
        double[][] moments = new double[points[0].length + 2][points[0].length + 2];
        for (int i = 0; i < points.length; i++) {
            double[] features = features(i);
            addProduct(weights[i], features, features, moments);
        }
        return moments;
    }

    static void addProduct(double weight, double[] left, double[] right, double[][] sum) {
        for (int a = 0; a < left.length; a++) {
            for (int b = 0; b < right.length; b++) {
                sum[a][b] += weight * left[a] * right[b];
            }
        }
    }

    /** For the moments M of a plan between two clouds, its sum of {@code |x - x'|^2 |y - y'|^2} over pairs of entries. */
    static double pairedDistances(double[][] moments) {
        double sum = 0;
        for (int a = 0; a < moments.length; a++) {
            for (int b = 0; b < moments[a].length; b++) {
                sum += (a < 2 ? 1 : -2)
                        * (b < 2 ? 1 : -2)
                        * moments[a][b]
                        * moments[a < 2 ? 1 - a : a][b < 2 ? 1 - b : b];
            }
        }
        return sum;
    }
}
