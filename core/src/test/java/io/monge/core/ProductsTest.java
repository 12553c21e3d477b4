package io.monge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.Cancellation;
import io.monge.api.InvalidInputException;
import io.monge.api.SolveOptions;
import io.monge.api.geometry.EntryConsumer;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.LinearMap;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.transport.Transport;
import io.monge.testing.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ProductsTest {
    private final Samples samples = new Samples(1);

    private static void withEachEngine(Consumer<SolverContext> experiment) {
        for (Monge.Builder engine :
                List.of(Monge.builder().threads(3), Monge.builder().threads(1).scalarKernels())) {
            try (Monge monge = engine.build()) {
                SolverContext context = monge.context("products", SolveOptions.defaults());
                experiment.accept(context);
            }
        }
    }

    private Matrix sparse(int rows, int columns) {
        Matrix.SparseBuilder builder = Matrix.sparse(rows, columns);
        samples.matrix(rows, columns).forEachStored((i, j, value) -> {
            if (samples.random.nextInt(9) == 0) {
                builder.add(i, j, value - 0.5);
            }
        });
        return builder.build();
    }

    /** Compares every kind of product with the three loops of its definition. */
    private void assertMultipliesAs(LinearMap map, Matrix.EntryFunction entry) {
        Matrix plain = Matrix.generate(map.rows(), map.columns(), entry);
        Matrix turned = Matrix.generate(map.columns(), map.rows(), (j, i) -> plain.get(i, j));
        for (int width : new int[] {1, 3, 21}) {
            for (Matrix factor : List.of(samples.matrix(map.columns(), width), sparse(map.columns(), width))) {
                assertProduct(map.times(factor), plain, factor);
            }
            for (Matrix factor : List.of(samples.matrix(map.rows(), width), sparse(map.rows(), width))) {
                assertProduct(map.transposeTimes(factor), turned, factor);
            }
        }
        double[] x = samples.weights(map.columns());
        double[] y = samples.weights(map.rows());
        assertProduct(column(map.times(x)), plain, column(x));
        assertProduct(column(map.transposeTimes(y)), turned, column(y));
    }

    private static Matrix column(double[] vector) {
        return Matrix.ofRowMajor(vector.length, 1, vector);
    }

    private static void assertProduct(Matrix found, Matrix left, Matrix right) {
        assertThat(List.of(found.rows(), found.columns())).containsExactly(left.rows(), right.columns());
        double[][] dense = right.toArray();
        double largest = 0;
        double worst = 0;
        for (int i = 0; i < left.rows(); i++) {
            for (int c = 0; c < right.columns(); c++) {
                double sum = 0;
                for (int j = 0; j < left.columns(); j++) {
                    sum += left.get(i, j) * dense[j][c];
                }
                largest = Math.max(largest, Math.abs(sum));
                worst = Math.max(worst, Math.abs(sum - found.get(i, c)));
            }
        }
        assertThat(worst).isLessThanOrEqualTo(1e-12 * largest);
    }

    @Test
    void matricesOfAwkwardShapes() {
        withEachEngine(context -> {
            for (Matrix matrix :
                    List.of(samples.matrix(1, 1), samples.matrix(299, 67), samples.matrix(5, 2051), sparse(150, 90))) {
                assertMultipliesAs(context.linearMap(matrix), matrix::get);
                assertMultipliesAs(context.linearMap(Plan.of(matrix)), matrix::get);
                assertMultipliesAs(context.linearMap(matrix.transposed()), (j, i) -> matrix.get(i, j));
            }
        });
    }

    @Test
    void everyKindOfGeometry() {
        Matrix barred = samples.matrix(30, 40).map(cost -> cost < 0.2 ? Double.POSITIVE_INFINITY : cost);
        PointCloud far = PointCloud.of(samples.matrix(70, 3).map(x -> x + 1e9));
        List<Geometry> geometries = List.of(
                Geometry.of(barred),
                Samples.sparse(Geometry.of(barred)),
                Geometry.grid(7, 9),
                Geometry.between(samples.points(120, 9), samples.points(75, 9), Metric.squaredEuclidean()),
                Geometry.between(far, far, Metric.squaredEuclidean()),
                Geometry.between(samples.points(20, 30), samples.points(25, 30), Metric.squaredEuclidean()),
                Geometry.between(samples.points(110, 2), samples.points(45, 2), Metric.euclidean()));
        withEachEngine(context -> {
            for (Geometry geometry : geometries) {
                assertMultipliesAs(
                        context.linearMap(geometry),
                        (i, j) -> Double.isFinite(geometry.cost(i, j)) ? geometry.cost(i, j) : 0);
            }
        });
    }

    @Test
    void plansThatAreComputedAsTheyAreRead() {
        Transport problem = Transport.between(samples.points(130, 2), samples.points(100, 2));
        withEachEngine(context -> {
            // At the small epsilon, some rows list only their few entries.
            for (double epsilon : new double[] {0.1, 0.001}) {
                Plan plan = context.solve(
                                problem.regularizedBy(Regularizer.entropy().times(epsilon)), SolveOptions.defaults())
                        .plan();
                assertMultipliesAs(context.linearMap(plan), plan::get);
                assertMultipliesAs(context.linearMap(new Foreign(plan)), plan::get);
            }
        });
    }

    @Test
    void squaredDistancesBetweenManyPointsNeedNoPassOverThePairs() {
        int n = 200_000;
        double[] positions = new double[n];
        Arrays.setAll(positions, i -> i);
        PointCloud line = PointCloud.onLine(positions);
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        withEachEngine(context -> {
            double squares = (n - 1.0) * n * (2.0 * n - 1) / 6;
            assertThat(context.linearMap(Geometry.between(line, line, Metric.squaredEuclidean()))
                            .times(ones)[0])
                    .isCloseTo(squares, within(1e-10 * squares));
        });
    }

    @Test
    void aProductKeepsToItsRun() {
        Cancellation cancellation = new Cancellation();
        try (Monge monge = Monge.builder().threads(1).memoryBudget(1 << 20).build()) {
            SolverContext context =
                    monge.context("products", SolveOptions.defaults().withCancellation(cancellation));
            LinearMap map = context.linearMap(samples.matrix(500, 4));
            assertThat(map.times(samples.matrix(4, 20)).rows()).isEqualTo(500);
            assertThatThrownBy(() -> map.times(samples.matrix(4, 500))).hasMessageContaining("a matrix product");
            assertThatThrownBy(() -> map.times(new double[500])).isInstanceOf(InvalidInputException.class);
            cancellation.cancel();
            assertThatThrownBy(() -> map.times(samples.matrix(4, 20))).isInstanceOf(StoppedException.class);
            assertThat(context.memoryAvailable()).isEqualTo(1 << 20);
        }
    }

    /** A plan of a kind that the engine does not know. */
    private record Foreign(Plan inner) implements Plan {
        @Override
        public int rows() {
            return inner.rows();
        }

        @Override
        public int columns() {
            return inner.columns();
        }

        @Override
        public double get(int row, int column) {
            return inner.get(row, column);
        }

        @Override
        public void forEachEntry(EntryConsumer consumer) {
            inner.forEachEntry(consumer);
        }
    }
}
