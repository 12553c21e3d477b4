package io.monge.assign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.Status;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.core.Monge;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Sparse costs and clouds take routes of their own, and the same costs as a dense matrix take neither. */
class LargeAssignmentTest {
    @Test
    @Tag("slow")
    void sparseCostsAgreeWithDenseOnes() {
        try (Monge monge = Monge.create()) {
            for (int seed = 0; seed < 12; seed++) {
                Random random = new Random(seed);
                int capacity = 1 + seed % 2;
                int rows = 2000;
                int columns = (rows + 20 * (random.nextInt(3) - 1)) / capacity;
                Matrix.SparseBuilder builder = Matrix.sparse(rows, columns);
                for (int i = 0; i < rows; i++) {
                    for (int j :
                            random.ints(4 + seed % 7, 0, columns).distinct().toArray()) {
                        double cost = seed % 3 == 0 ? random.nextInt(20) : random.nextGaussian();
                        builder.add(i, j, seed % 8 == 1 && random.nextInt(3) == 0 ? 1e6 : cost);
                    }
                }
                Geometry sparse = Geometry.of(builder.build());
                Matching found = monge.solve(varied(sparse, capacity, seed));
                assertAgree(found, monge.solve(varied(dense(sparse), capacity, seed)), capacity);
            }
        }
    }

    @Test
    @Tag("slow")
    void cloudsAgreeWithTheirMatrix() {
        Random random = new Random(1);
        try (Monge monge = Monge.create()) {
            for (int capacity : new int[] {1, 4}) {
                Geometry clouds = Geometry.between(
                        PointCloud.of(Matrix.generate(2000, 2, (i, k) -> random.nextInt(60))),
                        PointCloud.of(Matrix.generate(2000 / capacity, 2, (i, k) -> random.nextInt(60))),
                        Metric.squaredEuclidean());
                Matching found = monge.solve(Assignment.over(clouds).withCapacity(capacity));
                assertAgree(found, monge.solve(Assignment.over(dense(clouds)).withCapacity(capacity)), capacity);
            }
        }
    }

    private static Geometry dense(Geometry geometry) {
        return Geometry.of(Matrix.generate(geometry.rows(), geometry.columns(), geometry::cost));
    }

    private static Assignment varied(Geometry geometry, int capacity, int seed) {
        Assignment problem = Assignment.over(geometry).withCapacity(capacity);
        problem = seed % 5 == 0 ? problem.withUnmatchedCost(30) : problem;
        return seed % 4 == 2 ? problem.maximizing() : problem;
    }

    private static void assertAgree(Matching found, Matching expected, int capacity) {
        assertThat(found.status()).isEqualTo(Status.SOLVED);
        assertThat(expected.status()).isEqualTo(Status.SOLVED);
        assertThat(found.cost()).isCloseTo(expected.cost(), within(1e-10 * Math.abs(expected.cost())));
        assertThat(Arrays.stream(found.targets())
                        .filter(j -> j != Matching.UNMATCHED)
                        .boxed()
                        .collect(Collectors.groupingBy(j -> j, Collectors.counting()))
                        .values())
                .allMatch(load -> load <= capacity);
    }
}
