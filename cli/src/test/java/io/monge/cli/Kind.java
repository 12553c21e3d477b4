package io.monge.cli;

import io.monge.api.Problem;
import io.monge.api.SolveOptions;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.Measure;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.barycenter.Frobenius;
import io.monge.bridge.Bridge;
import io.monge.bridge.Divergences;
import io.monge.core.constraint.Capacity;
import io.monge.core.constraint.Linear;
import io.monge.exact.PartialTransport;
import io.monge.exact.Wasserstein;
import io.monge.order.Cell;
import io.monge.order.Explanation;
import io.monge.order.Order;
import io.monge.robust.OutlierDetection;
import io.monge.robust.Quadratic;
import io.monge.robust.RobustSorting;
import io.monge.robust.RobustTransport;
import io.monge.sinkhorn.Entropy;
import io.monge.sinkhorn.SinkhornDivergence;
import io.monge.sinkhorn.UnbalancedTransport;
import io.monge.testing.Samples;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Every kind of problem, by every solver, in any size: for the promises that all of them must keep. */
enum Kind {
    EXACT(shape -> shape.transport()),
    CAPPED(shape -> shape.transport().subjectTo(Capacity.atMost(3.0 / shape.rows / shape.columns))),
    FLOORED(shape -> shape.transport().subjectTo(Capacity.atLeast(0.1 / shape.rows / shape.columns))),
    BARRED(shape -> Transport.over(shape.banded())),
    ON_A_LINE(shape -> new Shape(shape.rows, shape.columns, 1).transport()),
    PARTIAL(shape -> PartialTransport.of(shape.points(), shape.margins(), 0.5)),
    WASSERSTEIN(shape ->
            Wasserstein.between(shape.points().sources(), shape.points().targets(), 1)),
    ENTROPIC(shape -> shape.entropic()),
    ENTROPIC_MATRIX(shape -> Transport.over(Geometry.of(shape.matrix())).regularizedBy(Entropy.of(0.02))),
    ENTROPIC_GRID(shape -> Transport.over(shape.grid())
            .withWeights(shape.histogram(1), shape.histogram(2))
            .regularizedBy(Entropy.of(2))),
    UNBALANCED(shape -> UnbalancedTransport.of(shape.points(), shape.margins(), Entropy.of(0.02), 1)),
    DIVERGENCE(shape -> SinkhornDivergence.of(shape.transport(), 0.05 * shape.dimension)),
    QUADRATIC(shape -> shape.transport().regularizedBy(Quadratic.of(0.1 * shape.rows * shape.columns))),
    DYKSTRA(shape -> shape.entropic(), "dykstra"),
    SPLITTING(shape -> shape.transport(), "douglas-rachford"),
    INTERIOR(shape -> shape.entropic()
            .subjectTo(
                    Linear.atMost(shape.matrix(), 0.45),
                    Frobenius.atMost(2 / Math.sqrt(1.0 * shape.rows * shape.columns)))),
    ORDERED(shape -> shape.transport().subjectTo(Order.largest(new Cell(0, 0)))),
    EXPLANATION(shape -> Explanation.of(shape.transport())),
    BRIDGE(shape ->
            Bridge.of(shape.matrix(), shape.margins().source(), shape.margins().target(), Divergences.hellinger())),
    ROBUST(shape -> RobustTransport.of(shape.points(), 0.1 * shape.dimension)),
    OUTLIERS(shape -> shape.detection()),
    TRUNCATED_OUTLIERS(shape -> shape.detection().withMethod(OutlierDetection.Method.ROBOT)),
    ROBUST_SORTING(shape -> RobustSorting.of(new Samples(1).weights(shape.rows))),
    BARYCENTER(shape -> shape.barycenter()),
    ENTROPIC_BARYCENTER(shape -> shape.barycenter().regularizedBy(Entropy.of(0.01 * shape.dimension))),
    DEBIASED_GRID_BARYCENTER(
            shape -> Barycenter.of(shape.grid(), Matrix.of(new double[][] {shape.histogram(1), shape.histogram(2)}))
                    .regularizedBy(Entropy.of(0.5))
                    .debiased()),
    BARYCENTER_IN_A_BALL(
            shape -> shape.barycenter().subjectTo(Frobenius.atMost(2 / Math.sqrt(1.0 * shape.rows * shape.columns))));

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold nothing.
    private final Function<Shape, Problem<?>> problems;

    private final String solver;

    Kind(Function<Shape, Problem<?>> problems) {
        this(problems, "");
    }

    Kind(Function<Shape, Problem<?>> problems, String solver) {
        this.problems = problems;
        this.solver = solver;
    }

    Problem<?> problem(Shape shape) {
        return problems.apply(shape);
    }

    SolveOptions options() {
        return solver.isEmpty()
                ? SolveOptions.defaults()
                : SolveOptions.defaults().withSolver(solver);
    }

    /** A problem's size. A grid has about as many cells as the rows and the columns together. */
    record Shape(int rows, int columns, int dimension) {
        PointGeometry points() {
            return Geometry.between(
                    new Samples(1).points(rows, dimension),
                    new Samples(2).points(columns, dimension),
                    Metric.squaredEuclidean());
        }

        Matrix matrix() {
            return new Samples(3).matrix(rows, columns);
        }

        /** The longer side's lines each have a few allowed pairs. */
        Geometry banded() {
            Matrix.SparseBuilder costs = Matrix.sparse(rows, columns);
            Samples samples = new Samples(4);
            int lines = Math.max(rows, columns);
            int others = Math.min(rows, columns);
            for (int line = 0; line < lines; line++) {
                for (int k = 0; k < 3; k++) {
                    int other = (int) (((long) line * others / lines + k) % others);
                    costs.add(
                            rows > columns ? line : other, rows > columns ? other : line, samples.random.nextDouble());
                }
            }
            return Geometry.of(costs.build());
        }

        Geometry grid() {
            return Geometry.grid(side(), side());
        }

        double[] histogram(long seed) {
            return new Samples(seed).weights(side() * side());
        }

        private int side() {
            return (int) Math.sqrt(rows + columns);
        }

        Margins margins() {
            return Margins.uniform(rows, columns);
        }

        Transport transport() {
            return Transport.over(points());
        }

        Transport entropic() {
            return transport().regularizedBy(Entropy.of(0.01 * dimension));
        }

        OutlierDetection detection() {
            PointGeometry points = points();
            return OutlierDetection.of(points.sources(), points.targets());
        }

        Barycenter barycenter() {
            Geometry points = points();
            List<Measure> measures = IntStream.range(0, 3)
                    .mapToObj(seed -> Measure.of(points, new Samples(seed).weights(columns)))
                    .toList();
            return Barycenter.of(measures);
        }
    }
}
