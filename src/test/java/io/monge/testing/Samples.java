package io.monge.testing;

import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Transport;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded random parts of problems. */
public final class Samples {
    public final Random random;

    public Samples(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    public int size(int most) {
        return 1 + random.nextInt(most);
    }

    public Matrix matrix(int rows, int columns) {
        return Matrix.generate(rows, columns, (i, j) -> random.nextDouble());
    }

    public PointCloud points(int count, int dimension) {
        return PointCloud.of(matrix(count, dimension));
    }

    /** Positive weights with a total of 1. */
    public double[] weights(int count) {
        return normalized(random.doubles(count, 0.5, 1.5).toArray());
    }

    /** Weights with a total of 1, a third of them zero. */
    public double[] weightsWithZeros(int count) {
        double[] weights = weights(count);
        Arrays.setAll(weights, k -> k > 0 && random.nextInt(3) == 0 ? 0 : weights[k]);
        return normalized(weights);
    }

    public static double[] normalized(double[] weights) {
        double total = Sums.of(weights);
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    /** Uniform random costs, with random weights. */
    public Transport transport(int rows, int columns) {
        return Transport.over(Geometry.of(matrix(rows, columns))).withWeights(weights(rows), weights(columns));
    }

    /** Costs as a dense matrix. */
    public static Geometry dense(Geometry geometry) {
        return Geometry.of(Matrix.generate(geometry.rows(), geometry.columns(), geometry::cost));
    }

    /** The finite costs as a sparse matrix. */
    public static Geometry sparse(Geometry geometry) {
        Matrix.SparseBuilder allowed = Matrix.sparse(geometry.rows(), geometry.columns());
        Matrix.generate(geometry.rows(), geometry.columns(), geometry::cost).forEachStored((i, j, cost) -> {
            if (Double.isFinite(cost)) {
                allowed.add(i, j, cost);
            }
        });
        return Geometry.of(allowed.build());
    }

    /** The L1 distance between two plans. */
    public static double distance(Plan first, Plan second) {
        double[][] a = first.toArray();
        double[][] b = second.toArray();
        return IntStream.range(0, a.length)
                .mapToDouble(i -> Sums.distance(a[i], b[i]))
                .sum();
    }
}
