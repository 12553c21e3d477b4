package io.monge.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.monge.api.compute.Sums;
import io.monge.api.constraint.BregmanSet;
import io.monge.api.constraint.Constraint;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.constraint.ExplicitSet;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Regularizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Checks each projection that a constraint has, its own or derived: the image of a random point is in the set, is its
 * own image, and is the nearest, which is to say that no other image lies beyond it.
 */
public abstract class ConstraintContract {
    private static final int POINTS = 25;
    private static final int NEIGHBOURS = 8;
    private static final double TOLERANCE = 1e-9;

    /** For subclasses. */
    protected ConstraintContract() {}

    /** The constraint under test. It should cut off most plans with random entries of about {@link #typicalEntry}. */
    protected abstract Constraint constraint();

    /** The geometry to bind it to; by default 4 points against 7 that surround them, in the plane. */
    protected Geometry geometry() {
        Random random = new Random(1);
        return Geometry.between(
                PointCloud.of(Matrix.generate(4, 2, (i, k) -> random.nextDouble() - 0.5)),
                PointCloud.of(Matrix.generate(7, 2, (j, k) -> 2 * Math.sin(0.9 * j + 1.5 * k))),
                Metric.squaredEuclidean());
    }

    /** The size of the random entries; by default that of a plan with a total of 1. */
    protected double typicalEntry() {
        return 1.0 / geometry().rows() / geometry().columns();
    }

    /** There is a projection, and the Euclidean one is feasible, idempotent and optimal. */
    @Test
    public void euclideanProjectionIsRight() {
        Lab.run(context -> {
            ConvexSet set = constraint().on(geometry());
            Optional<EuclideanSet> euclidean = context.drivers().euclidean(set, geometry());
            assertTrue(
                    euclidean.isPresent() || set instanceof BregmanSet, "no solver can use a set without a projection");
            euclidean.ifPresent(projector -> check(
                    set,
                    random -> typicalEntry() * (1 + 1.5 * random.nextGaussian()),
                    projector::project,
                    level -> level));
        });
    }

    /** So is the Bregman projection, for a regularizer that is steep at zero and for one that is not. */
    @Test
    public void bregmanProjectionIsRight() {
        Lab.run(context -> {
            ConvexSet set = constraint().on(geometry());
            context.drivers().bregman(set, geometry()).ifPresent(projector -> {
                for (Regularizer phi : List.of(new PowerPotential(-0.5), new PowerPotential(1))) {
                    check(
                            set,
                            random -> phi.derivative(typicalEntry() * Math.exp(random.nextGaussian())),
                            levels -> projector.project(phi, context.kernels(), levels),
                            level -> level <= phi.levels().lower() ? 0 : phi.inverseDerivative(level));
                }
            });
        });
    }

    /** A set's formulas, if it has them, hold on its boundary and fail just beyond it. */
    @Test
    public void formulasDescribeTheSameSet() {
        if (!(constraint().on(geometry()) instanceof ExplicitSet set && set instanceof EuclideanSet projector)) {
            return;
        }
        Random random = new Random(3);
        int rows = geometry().rows();
        int columns = geometry().columns();
        double slack = TOLERANCE * typicalEntry();
        for (int point = 0; point < POINTS; point++) {
            double[] start =
                    random.doubles((long) rows * columns, 0, 3 * typicalEntry()).toArray();
            double[] image = start.clone();
            projector.project(image);
            assertEquals(
                    0,
                    FormulaViolation.of(set, Matrix.ofRowMajor(rows, columns, image)),
                    slack,
                    "the formulas must hold in the set");
            Matrix beyond = Matrix.generate(
                    rows, columns, (i, j) -> 0.99 * image[i * columns + j] + 0.01 * start[i * columns + j]);
            assertTrue(
                    set.violation(Plan.of(beyond)) <= 1e3 * slack || FormulaViolation.of(set, beyond) > slack,
                    "the formulas must fail outside the set");
        }
    }

    private void check(
            ConvexSet set, ToDoubleFunction<Random> draw, Consumer<double[]> project, DoubleUnaryOperator toEntry) {
        Random random = new Random(2);
        int rows = geometry().rows();
        int columns = geometry().columns();
        double slack = TOLERANCE * typicalEntry() * rows * columns;
        ToDoubleFunction<double[]> violation = plan -> set.violation(Plan.of(Matrix.ofRowMajor(rows, columns, plan)));
        List<double[]> normals = new ArrayList<>();
        List<double[]> images = new ArrayList<>();
        List<double[]> others = new ArrayList<>();
        boolean anyMoved = false;
        for (int point = 0; point < POINTS; point++) {
            double[] start = DoubleStream.generate(() -> draw.applyAsDouble(random))
                    .limit((long) rows * columns)
                    .toArray();
            double[] levels = start.clone();
            project.accept(levels);
            double[] image = Arrays.stream(levels).map(toEntry).toArray();
            double[] before = Arrays.stream(start).map(toEntry).toArray();
            assertEquals(0, violation.applyAsDouble(image), slack, "the image must be in the set");
            boolean moved = Sums.distance(before, image) > 1e3 * slack;
            assertTrue(
                    !moved
                            || violation.applyAsDouble(before) > 0
                            || Arrays.stream(before).anyMatch(entry -> entry < 0),
                    "a plan that the projection moves must have a violation");
            anyMoved |= moved;
            normals.add(IntStream.range(0, start.length)
                    .mapToDouble(k -> Double.isInfinite(levels[k]) ? 0 : start[k] - levels[k])
                    .toArray());
            images.add(image);
            // Far points of the set seldom expose a wrong image, so also collect ones beside it.
            for (int neighbour = 0; neighbour < NEIGHBOURS; neighbour++) {
                double[] beside = Arrays.stream(levels)
                        .map(level -> 0.99 * level + 0.01 * draw.applyAsDouble(random))
                        .toArray();
                project.accept(beside);
                others.add(Arrays.stream(beside).map(toEntry).toArray());
            }
            project.accept(levels);
            assertArrayEquals(
                    image, Arrays.stream(levels).map(toEntry).toArray(), slack, "projecting twice must change nothing");
        }
        assertTrue(anyMoved, "every random plan was in the set already; tighten the constraint under test");
        checkOptimal(set.isAffine(), normals, images, others, slack);
    }

    private static void checkOptimal(
            boolean affine, List<double[]> normals, List<double[]> images, List<double[]> others, double slack) {
        for (int a = 0; a < POINTS; a++) {
            double[] normal = normals.get(a);
            double[] image = images.get(a);
            double allowed = slack * Arrays.stream(normal).map(Math::abs).sum();
            for (double[] other : others) {
                double beyond = IntStream.range(0, normal.length)
                        .mapToDouble(k -> normal[k] * (other[k] - image[k]))
                        .sum();
                assertTrue(beyond <= allowed, "the image must be the nearest point of the set");
                assertTrue(!affine || beyond >= -allowed, "the set says that it is affine, but is not");
            }
        }
    }
}
