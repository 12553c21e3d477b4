package io.monge.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.monge.api.InvalidInputException;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.barycenter.SupportSet;
import io.monge.core.constraint.Capacity;
import io.monge.robust.OutlierDetection;
import io.monge.robust.Outliers;
import io.monge.sinkhorn.Entropy;
import io.monge.testing.Manual;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkMongeTest {
    private static final SparkSession SPARK = Frames.session("local[2]").getOrCreate();
    private static final PointCloud A = Frames.cloud(1, 40, 1);
    private static final PointCloud B = Frames.cloud(2, 40, 1.5);

    private static void assertNothingIsLeftCached() {
        assertThat(SPARK.sparkContext().getPersistentRDDs().size()).isZero();
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.CsvSource({"1,0,0", "47,3,2"})
    void sinkhornAgreesWithOneMachine(int partitions, int sourceBlocks, int targetBlocks) {
        SinkhornFrames result = SparkMonge.create()
                .withBlocks(sourceBlocks, targetBlocks)
                .sinkhorn(Frames.of(SPARK, A, partitions), Frames.of(SPARK, B, 2), 1);
        TransportResult local = Engine.MONGE.solve(
                Transport.between(A, B)
                        .withWeights(Frames.weights(40), Frames.weights(40))
                        .regularizedBy(Entropy.of(1)),
                SolveOptions.defaults().withTolerance(1e-11));
        assertThat(result.status()).isEqualTo(Status.SOLVED);
        assertThat(result.certificate().cost()).isCloseTo(local.cost(), withinPercentage(1e-3));
        assertThat(result.certificate().objective())
                .isCloseTo(local.certificate().objective(), withinPercentage(2e-4));
        assertThat(result.certificate().lowerBound())
                .isLessThanOrEqualTo(local.certificate().objective() + 1e-8);
        assertThat(result.outcome().warnings()).hasSize(2).allMatch(warning -> warning.startsWith("3 "));
        List<Row> sources = Frames.byId(result.sources(), "potential");
        List<Row> targets = Frames.byId(result.targets(), "potential");
        List<Row> images = Frames.byId(result.barycentricMap(), "image");
        double[][] expected = local.barycentricMap();
        local.plan().forEachEntry((i, j, mass) -> {
            assertThat(Math.exp(sources.get(i).getDouble(4)
                            + targets.get(j).getDouble(4)
                            - Metric.squaredEuclidean().cost(A.point(i), B.point(j))))
                    .isCloseTo(mass, within(1e-4));
            assertThat(images.get(i).<Double>getList(4).get(1)).isCloseTo(expected[i][1], within(1e-4));
        });
        assertNothingIsLeftCached();
    }

    @Test
    void aCoarseModelBuiltFromBlocksSavesJobs() {
        PointCloud sources = Frames.cloud(4, 1600, 1);
        PointCloud targets = Frames.cloud(5, 1600, 1.5);
        SinkhornFrames result = SparkMonge.create()
                .withBlocks(2, 3)
                .sinkhorn(Frames.of(SPARK, sources, 2), Frames.of(SPARK, targets, 2), 0.3);
        TransportResult stored = Engine.MONGE.solve(Transport.between(sources, targets)
                .withWeights(Frames.weights(1600), Frames.weights(1600))
                .regularizedBy(Entropy.of(0.3)));
        assertThat(result.status()).isEqualTo(Status.SOLVED);
        assertThat(result.certificate().cost()).isCloseTo(stored.cost(), withinPercentage(1e-3));
        assertThat(result.outcome().effort().iterations())
                .isLessThan(stored.outcome().effort().iterations() * 2 / 3);
    }

    @Test
    void theLocalMethodRefusesAThreshold() {
        assertThatThrownBy(() -> SparkMonge.create()
                        .outliers(Frames.of(SPARK, A, 1), Frames.of(SPARK, B, 1), problem -> problem.withMethod(
                                        OutlierDetection.Method.LOCAL)
                                .withThreshold(1)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("takes no threshold");
    }

    @Test
    void vectorsFarPointsAndEmptyBlocksWork() {
        StructType schema = new StructType().add("v", org.apache.spark.ml.linalg.SQLDataTypes.VectorType());
        java.util.function.Function<double[], Points> line = values -> Points.of(
                SPARK.createDataFrame(
                        Arrays.stream(values)
                                .mapToObj(x ->
                                        RowFactory.create(org.apache.spark.ml.linalg.Vectors.dense(new double[] {x, 0})
                                                .compressed()))
                                .toList(),
                        schema),
                "v");
        SinkhornFrames result = SparkMonge.create()
                .withBlocks(4, 4)
                .sinkhorn(line.apply(new double[] {0, 1, 2}), line.apply(new double[] {0, 1, 60}), 2);
        assertThat(result.status()).isEqualTo(Status.SOLVED);
        assertThat(result.certificate().cost())
                .isCloseTo(
                        Engine.MONGE
                                .solve(Transport.between(PointCloud.onLine(0, 1, 2), PointCloud.onLine(0, 1, 60))
                                        .regularizedBy(Entropy.of(2)))
                                .cost(),
                        withinPercentage(1e-3));
        assertThatThrownBy(() -> SparkMonge.create()
                        .sinkhorn(line.apply(new double[] {Double.NaN}), line.apply(new double[1]), 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("NaN");
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.CsvSource({"1,BETA", "5,BETA", "3,LOCAL"})
    void detectionAgreesWithOneMachine(int blocks, OutlierDetection.Method method) {
        FrameResult result = SparkMonge.create()
                .withBlocks(0, blocks)
                .outliers(Frames.of(SPARK, A, 3), Frames.of(SPARK, B, 7), problem -> problem.withMethod(method));
        Outliers local = Engine.MONGE.solve(OutlierDetection.of(A, B)
                .withMargins(Margins.of(Frames.weights(40), Frames.weights(40)))
                .withMethod(method));
        List<Row> rows = Frames.byId(result.frame(), "outlier");
        assertThat(IntStream.range(0, 40).filter(j -> rows.get(j).getBoolean(4)))
                .isNotEmpty()
                .isEqualTo(local.indices());
        IntStream.range(0, 40).forEach(j -> assertThat(rows.get(j).getDouble(5))
                .isCloseTo(local.verdicts().get(j).score(), within(1e-9)));
        assertThat(result.certificate().cost()).isCloseTo(local.certificate().cost(), within(1e-9));
        assertThat(result.certificate().marginalError())
                .isCloseTo(local.certificate().marginalError(), within(1e-9));
        assertNothingIsLeftCached();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void theBarycenterAgreesWithOneMachine(int blocks) {
        PointCloud support = Frames.cloud(3, 6, 1);
        FrameResult result = SparkMonge.create()
                .withBlocks(0, blocks)
                .barycenter(Frames.of(SPARK, A, 3), "key", support, "support-cap:max=0.25");
        BarycenterResult local = Engine.MONGE.solve(
                Frames.barycenter(support, A).subjectTo(SupportSet.atMost(0.25)),
                SolveOptions.defaults().withTolerance(1e-8));
        assertThat(result.status()).isEqualTo(Status.SOLVED);
        assertThat(result.certificate().cost()).isCloseTo(local.cost(), withinPercentage(0.2));
        assertThat(result.certificate().lowerBound()).isLessThanOrEqualTo(local.cost() + 1e-7);
        assertThat(result.frame().collectAsList()).hasSize(6).allSatisfy(row -> assertThat(row.getDouble(2))
                .isCloseTo(local.barycenter()[row.getInt(0)], within(0.02)));
        assertThat(SparkMonge.create()
                        .barycenter(Frames.of(SPARK, A, 3), "key", support, "frobenius:max=0.01")
                        .status())
                .isEqualTo(Status.INFEASIBLE);
        assertNothingIsLeftCached();
    }

    @Test
    void aBadGroupGetsARowOfItsOwn() {
        double[][] targets = Arrays.copyOf(B.coordinates().toArray(), 30);
        targets[12] = new double[] {1e200, 0};
        List<Row> rows = SparkMonge.create()
                .solveEach(
                        Frames.of(SPARK, A, 3),
                        Frames.of(SPARK, PointCloud.of(targets), 2),
                        "key",
                        transport -> transport.subjectTo(Capacity.atMost(1)))
                .collectAsList()
                .stream()
                .sorted(Comparator.comparingInt(row -> row.getInt(0)))
                .toList();
        assertThat(rows)
                .extracting(row -> row.<String>getAs("status"))
                .containsExactly("solved", "error", "solved", "error");
        assertThat(rows.get(3).<String>getAs("reason")).contains("no target");
        assertThat(rows.get(0).<Long>getAs("null_rows")).isEqualTo(6);
        int[] first = IntStream.range(0, 10).toArray();
        double cost = Engine.MONGE
                .solve(Transport.between(A.select(first), B.select(first))
                        .withWeights(Frames.weights(10), Frames.weights(10))
                        .subjectTo(Capacity.atMost(1)))
                .cost();
        assertThat(rows.get(0).<Double>getAs("cost")).isCloseTo(cost, within(1e-9));
        assertThat(rows.get(0).<Row>getList(rows.get(0).fieldIndex("plan")).stream()
                        .mapToDouble(entry -> entry.getDouble(2)
                                * Metric.squaredEuclidean().cost(A.point(entry.getInt(0)), B.point(entry.getInt(1))))
                        .sum())
                .isCloseTo(cost, within(1e-9));
    }

    @Test
    void theManualsSampleRuns() throws Exception {
        // The executor has to find the sample's lambda, so the class goes on the class path.
        Path work = Path.of("target", "test-classes");
        Path page = Manual.ROOT.resolve("docs/spark.md");
        String printed = Manual.runJava(
                page, work, List.of("io.monge.spark", "io.monge.core.constraint", "org.apache.spark.sql"), "");
        assertThat(printed)
                .contains(Manual.pieces(Manual.samples(page, "java").get(0).getValue()));
    }
}
