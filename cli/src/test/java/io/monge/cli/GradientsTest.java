package io.monge.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.Result;
import io.monge.api.SolveOptions;
import io.monge.api.constraint.Constraint;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Regularization;
import io.monge.api.transport.Gradients;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.barycenter.Frobenius;
import io.monge.core.Monge;
import io.monge.core.constraint.Capacity;
import io.monge.core.constraint.Linear;
import io.monge.core.constraint.Martingale;
import io.monge.exact.PartialTransport;
import io.monge.exact.Wasserstein;
import io.monge.exact.WassersteinResult;
import io.monge.order.Cell;
import io.monge.order.Order;
import io.monge.robust.Quadratic;
import io.monge.sinkhorn.DivergenceResult;
import io.monge.sinkhorn.Entropy;
import io.monge.sinkhorn.SinkhornDivergence;
import io.monge.sinkhorn.UnbalancedTransport;
import io.monge.testing.Samples;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every gradient of every kind of problem, against finite differences of its objective. */
class GradientsTest {
    private static final Monge MONGE = Monge.create();
    private static final SolveOptions TIGHT = SolveOptions.defaults().withTolerance(1e-11);
    private static final int SEEDS = Integer.getInteger("monge.gradientSeeds", 1);
    private static final int M = 4;
    private static final int N = 7;
    private static final double STEP = 1e-6;

    /** A plugin's own metric, in which going up costs more than going down. */
    private static final Metric UPHILL = new Metric() {
        @Override
        public double cost(double[] from, double[] to) {
            return Math.exp(to[0] - from[0]) + Math.pow(to[1] - from[1], 2);
        }

        @Override
        public void gradient(double[] from, double[] to, double[] out) {
            out[0] = -Math.exp(to[0] - from[0]);
            out[1] = 2 * (from[1] - to[1]);
        }
    };

    private static final List<Metric> METRICS = List.of(
            Metric.squaredEuclidean(),
            Metric.euclidean(),
            Metric.power(0.5),
            Metric.power(3),
            Metric.cityblock(),
            Metric.cosine(),
            Metric.haversine(),
            Metric.hinge(0.3, 2, 2),
            UPHILL);

    @AfterAll
    static void close() {
        MONGE.close();
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Data(Matrix x, Matrix y, double[] a, double[] b, Metric metric) {
        Geometry geometry() {
            return Geometry.between(PointCloud.of(x), PointCloud.of(y), metric);
        }

        Transport transport() {
            return Transport.over(geometry()).withWeights(a, b);
        }

        /** A typical cost. */
        double unit() {
            return metric.equals(Metric.haversine()) ? 100 : 1;
        }

        /** The weights and coordinates, as one vector. */
        double[] flat() {
            return flatten(a, b, x.toArray(), y.toArray());
        }
    }

    private record Answer(Result result, Gradients gradients) {
        double value() {
            assertThat(result.certificate().error()).as("%s", result.outcome()).isLessThan(1e-4 * STEP);
            return result.certificate().objective();
        }

        double[] flat() {
            return flatten(
                    gradients.sourceWeightGradient(),
                    gradients.targetWeightGradient(),
                    gradients.sourceGradient(),
                    gradients.targetGradient());
        }
    }

    private static double[] flatten(double[] a, double[] b, double[][] x, double[][] y) {
        return Stream.of(new double[][] {a, b}, x, y)
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static Answer solve(Transport problem) {
        TransportResult result = MONGE.solve(problem, TIGHT);
        return new Answer(result, problem.gradients(result));
    }

    private static Answer unbalanced(Data data, Regularization term, double targetPenalty, Constraint... constraints) {
        UnbalancedTransport problem = UnbalancedTransport.of(
                        data.geometry(), Margins.of(data.a, data.b), term, data.unit(), targetPenalty * data.unit())
                .subjectTo(constraints);
        TransportResult result = MONGE.solve(problem, TIGHT);
        return new Answer(result, problem.gradients(result));
    }

    private static Regularization entropy(Data data) {
        return Entropy.of(0.1 * data.unit());
    }

    private static Map<String, Function<Data, Answer>> problems() {
        Matrix checks = Matrix.generate(M, N, (i, j) -> (i + j) % 2);
        Constraint quota = Linear.atMost(checks, 0.35);
        Constraint cap = Capacity.atMost(0.09);
        Map<String, Function<Data, Answer>> all = new LinkedHashMap<>();
        Map<String, List<Constraint>> constraints = Map.of(
                "", List.of(),
                " capacity", List.of(cap),
                " linear", List.of(quota),
                " frobenius", List.of(Frobenius.atMost(0.25)),
                " order", List.of(Order.largest(new Cell(1, 2))));
        constraints.forEach((name, list) -> {
            Function<Data, Transport> exact = data -> data.transport().subjectTo(list.toArray(Constraint[]::new));
            all.put("exact" + name, data -> solve(exact.apply(data)));
            all.put("entropic" + name, data -> solve(exact.apply(data).regularizedBy(entropy(data))));
            all.put("quadratic" + name, data -> solve(exact.apply(data).regularizedBy(Quadratic.of(data.unit()))));
        });
        all.put("unbalanced", data -> unbalanced(data, entropy(data), 2));
        all.put("unbalanced on one side", data -> unbalanced(data, entropy(data), Double.POSITIVE_INFINITY));
        all.put("unbalanced constrained", data -> unbalanced(data, entropy(data), 2, cap, quota));
        all.put("unbalanced quadratic", data -> unbalanced(data, Quadratic.of(data.unit()), 2));
        all.put("partial", data -> {
            PartialTransport problem = PartialTransport.of(data.geometry(), Margins.of(data.a, data.b), 0.6);
            TransportResult result = MONGE.solve(problem, TIGHT);
            return new Answer(result, problem.gradients(result));
        });
        all.put("divergence", data -> {
            DivergenceResult result = MONGE.solve(SinkhornDivergence.of(data.transport(), 0.1 * data.unit()), TIGHT);
            return new Answer(result, result);
        });
        all.put("wasserstein", data -> {
            Wasserstein problem = Wasserstein.between(PointCloud.of(data.x), PointCloud.of(data.y), data.metric, 1.5)
                    .withMargins(Margins.of(data.a, data.b));
            WassersteinResult result = MONGE.solve(problem, TIGHT);
            return new Answer(result, problem.transport().gradients(result.transport()));
        });
        return all;
    }

    static Stream<String> names() {
        return problems().keySet().stream().sorted();
    }

    private static Data data(Samples samples, Metric metric) {
        return new Data(samples.matrix(M, 2), samples.matrix(N, 2), samples.weights(M), samples.weights(N), metric);
    }

    private static Matrix moved(Matrix points, Matrix direction, double step) {
        return Matrix.generate(
                points.rows(), points.columns(), (i, k) -> points.get(i, k) + step * direction.get(i, k));
    }

    private static double[] moved(double[] weights, double[] goal, double step) {
        return IntStream.range(0, weights.length)
                .mapToDouble(k -> weights[k] + step * (goal[k] - weights[k]))
                .toArray();
    }

    /** The gradient at one problem predicts the change of the objective between two near it. */
    private static void assertSlope(Function<Data, Answer> solver, Data at, Data before, Data after, double error) {
        double[] gradient = solver.apply(at).flat();
        double[] from = before.flat();
        double[] to = after.flat();
        double predicted = IntStream.range(0, gradient.length)
                .mapToDouble(k -> to[k] == from[k] ? 0 : gradient[k] * (to[k] - from[k]))
                .sum();
        double found = solver.apply(after).value() - solver.apply(before).value();
        assertThat(predicted / STEP)
                .as("under %s", at.metric)
                .isCloseTo(found / STEP, within(error * (at.unit() + Math.abs(found / STEP))));
    }

    @ParameterizedTest
    @MethodSource("names")
    void matchFiniteDifferences(String name) {
        Function<Data, Answer> solver = problems().get(name);
        boolean slow = name.endsWith("order") || name.endsWith("frobenius");
        for (int seed = 0; seed < SEEDS; seed++) {
            Samples samples = new Samples(seed);
            for (Metric metric : slow ? METRICS.subList(0, 1) : METRICS) {
                Data at = data(samples, metric);
                Data goal = data(samples, metric);
                List<Function<Double, Data>> paths = List.of(
                        t -> new Data(moved(at.x, goal.x, t), at.y, at.a, at.b, metric),
                        t -> new Data(at.x, moved(at.y, goal.y, t), at.a, at.b, metric),
                        t -> new Data(at.x, at.y, moved(at.a, goal.a, t), at.b, metric),
                        t -> new Data(at.x, at.y, at.a, moved(at.b, goal.b, t), metric),
                        t -> new Data(
                                at.x, at.y, moved(at.a, new double[M], t), moved(at.b, new double[N], t), metric));
                paths.forEach(path -> assertSlope(solver, at, path.apply(-STEP), path.apply(STEP), 1e-4));
            }
        }
    }

    /** Sources and weights that one plan makes feasible, so that the problem stays so as that plan and y move. */
    private static Data martingale(Matrix plan, Matrix y) {
        double[] a = Plan.of(plan).rowSums();
        double[] b = Plan.of(plan).columnSums();
        Matrix x = Matrix.of(Plan.of(plan).barycentricMap(PointCloud.of(y)));
        return new Data(x, y, a, b, Metric.power(3));
    }

    @Test
    void aMartingaleMovesWithThePoints() {
        Constraint means = Martingale.constraint();
        List<Function<Data, Answer>> solvers = List.of(
                data -> solve(data.transport().subjectTo(means)),
                data -> solve(data.transport().subjectTo(means).regularizedBy(entropy(data))),
                data -> solve(data.transport().subjectTo(means).regularizedBy(Quadratic.of(1))),
                data -> unbalanced(data, entropy(data), 2, means));
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            Samples samples = new Samples(seed);
            Matrix plan = samples.matrix(M, N).map(value -> (value + 0.05) / 15);
            Matrix y = samples.matrix(N, 1 + seed % 2);
            Matrix turn = samples.matrix(M, N).map(value -> (value - 0.5) / 15);
            Matrix shift = samples.matrix(N, y.columns());
            Function<Double, Data> path = t -> martingale(moved(plan, turn, t), moved(y, shift, t));
            for (Function<Data, Answer> solver : solvers) {
                assertSlope(solver, path.apply(0.0), path.apply(-STEP), path.apply(STEP), 1e-4);
                assertThat(solver.apply(path.apply(0.0)).gradients.pointGradientWarnings())
                        .isEmpty();
            }
        }
    }

    @Test
    void anEmptyPointHasItsSlopeUpwards() {
        for (String name :
                List.of("exact", "exact capacity", "quadratic", "unbalanced quadratic", "partial", "divergence")) {
            for (int seed = 0; seed < 2 * SEEDS; seed++) {
                Data full = data(new Samples(seed), Metric.squaredEuclidean());
                double[] a = {0, 0.31171, 0.33413, 0.35416};
                double[] b = {0.1313, 0.1727, 0, 0.1549, 0.1831, 0.1642, 0.1938};
                Data at = new Data(full.x, full.y, a, b, full.metric);
                for (Data after : List.of(
                        new Data(at.x, at.y, moved(a, full.a, STEP), b, at.metric),
                        new Data(at.x, at.y, a, moved(b, full.b, STEP), at.metric))) {
                    assertSlope(problems().get(name), at, at, after, 1e-3);
                }
            }
        }
    }

    /**
     * Between a cloud and its translate by t the divergence is {@code |t|^2} plus {@code -2 t} times any further change
     * in the source's mean, to first order. The flows that fix this are down to {@code exp(-10000)}.
     */
    @Test
    void theDivergenceOfNearlyEqualCloudsHasTheRightWeightGradient() {
        for (int seed = 0; seed < 15 * SEEDS; seed++) {
            Samples samples = new Samples(seed);
            int n = 2 + samples.size(30);
            Matrix x = samples.matrix(n, samples.size(3)).map(value -> 4 * value);
            double[] a = Samples.normalized(
                    samples.random.doubles(n).map(u -> Math.pow(1e-6, u)).toArray());
            Transport problem = Transport.between(PointCloud.of(x), PointCloud.of(x.map(value -> value + 0.01)))
                    .withWeights(a, a);
            DivergenceResult result = MONGE.solve(SinkhornDivergence.of(problem, Math.pow(10, -(seed % 4))));
            double[] gradient = result.sourceWeightGradient();
            double[] rest = IntStream.range(0, n)
                    .mapToDouble(i ->
                            gradient[i] + 0.02 * Arrays.stream(x.toArray()[i]).sum())
                    .toArray();
            assertThat(result.weightGradientWarnings()).as("seed %d", seed).isEmpty();
            assertThat(Arrays.stream(rest)
                            .map(value -> Math.abs(value - rest[0]))
                            .max()
                            .orElseThrow())
                    .as("seed %d", seed)
                    .isLessThan(2e-5);
        }
    }

    @Test
    void tooManyPointsToCorrectComeWithAWarning() {
        PointCloud x = PointCloud.onLine(
                IntStream.range(0, 610).mapToDouble(i -> i % 2).toArray());
        PointCloud y = PointCloud.of(x.coordinates().map(value -> value + 0.01));
        assertThat(MONGE.solve(SinkhornDivergence.between(x, y, 0.02)).weightGradientWarnings())
                .singleElement()
                .asString()
                .contains("may be off");
    }

    @Test
    void aKinkComesWithAWarning() {
        Samples samples = new Samples(1);
        Transport matching = Transport.between(samples.points(5, 2), samples.points(5, 2));
        assertThat(solve(matching).gradients.weightGradientWarnings())
                .singleElement()
                .asString()
                .contains("5 parts");
        assertThat(solve(matching.withWeights(samples.weights(5), samples.weights(5)))
                        .gradients
                        .weightGradientWarnings())
                .isEmpty();
    }
}
