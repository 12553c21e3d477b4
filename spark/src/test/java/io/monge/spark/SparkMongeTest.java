package io.monge.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.monge.api.Cancellation;
import io.monge.api.InvalidInputException;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.geometry.Matrix;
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
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkMongeTest {
    private static final SparkSession SPARK = Frames.session("local[2]").getOrCreate();
    private static final PointCloud A = Frames.cloud(1, 40, 1);
    private static final PointCloud B = Frames.cloud(2, 40, 1.5);

    /** The other test classes start sessions of their own in this JVM, which by then is warm. */
    @AfterAll
    static void stop() {
        SPARK.stop();
    }

    private static void assertNothingIsLeftCached() {
        assertThat(SPARK.sparkContext().getPersistentRDDs().size()).isZero();
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.CsvSource({"1,0,0", "47,3,2"})
    @Tag("slow")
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
        assertThat(image(images.get(0))).as("a source without weight").containsExactly(Double.NaN, Double.NaN);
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
    @Tag("slow")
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

    /** Thirty distant groups, between which the tiles skip every block. */
    @Test
    @Tag("slow")
    void tilesThatSkipBlocksAgreeWithOneMachine() {
        PointCloud near = Frames.cloud(6, 2400, 1);
        PointCloud cloud = PointCloud.of(
                Matrix.generate(2400, 2, (i, k) -> near.coordinates().get(i, k) + (k == 0 ? 100 * (i % 30) : 0)));
        SinkhornFrames result = SparkMonge.create()
                .withBlocks(1, 2)
                .sinkhorn(Frames.of(SPARK, cloud, 2), Frames.of(SPARK, cloud, 2), 10);
        TransportResult whole = Engine.MONGE.solve(Transport.between(cloud, cloud)
                .withWeights(Frames.weights(2400), Frames.weights(2400))
                .regularizedBy(Entropy.of(10)));
        assertThat(result.status()).isEqualTo(Status.SOLVED);
        assertThat(result.certificate().cost()).isCloseTo(whole.cost(), withinPercentage(1e-3));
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
    @Tag("slow")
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
    @Tag("slow")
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
    @Tag("slow")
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
    @Tag("slow")
    void blocksWithoutWeightChangeNothing() {
        Dataset<Row> line = SPARK.sql("select id, array(id / 100, 1) as p, if(id = 7, 1, 0) as w from range(300)");
        SinkhornFrames result = SparkMonge.create()
                .withBlocks(2, 2)
                .sinkhorn(
                        Points.of(line.where("id < 5"), "p"),
                        Points.of(line, "p").weightedBy("w"),
                        1);
        assertThat(result.status()).isEqualTo(Status.SOLVED);
        assertThat(result.barycentricMap().collectAsList()).hasSize(5).allSatisfy(row -> assertThat(image(row))
                .containsExactly(new double[] {0.07, 1}, within(1e-12)));
        Points one = Points.of(line, "p").weightedBy("w");
        SinkhornFrames itself = SparkMonge.create().withBlocks(3, 3).sinkhorn(one, one, 1);
        assertThat(itself.status()).isEqualTo(Status.SOLVED);
        assertThat(itself.certificate().cost()).isCloseTo(0, within(1e-12));
    }

    private static double[] image(Row row) {
        return row.<Double>getList(row.fieldIndex("image")).stream()
                .mapToDouble(x -> x)
                .toArray();
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.CsvSource({"haversine,2000", "cosine,1", "cityblock,500"})
    void imagesAreTheMetricsOwnMeans(String metric, double epsilon) {
        PointCloud sources = PointCloud.of(new double[][] {{10, 179}, {12, -178}, {9, 170}});
        PointCloud targets = PointCloud.of(new double[][] {{9, 9}, {10, 179.5}, {11, -179.5}, {30, 175}, {5, -170}});
        Points from = Points.of(Frames.of(SPARK, sources, 1).frame.where("id >= 0"), "point");
        SinkhornFrames result = SparkMonge.create()
                .withMetric(metric)
                .withBlocks(1, 2)
                .sinkhorn(from, Frames.of(SPARK, targets, 1), epsilon);
        double[][] expected = Engine.MONGE
                .solve(
                        Transport.between(sources, targets, Engine.metric(metric))
                                .withMargins(Margins.ofTarget(3, Frames.weights(5)))
                                .regularizedBy(Entropy.of(epsilon)),
                        SolveOptions.defaults().withTolerance(1e-11))
                .barycentricMap();
        assertThat(result.barycentricMap().collectAsList()).hasSize(3).allSatisfy(row -> assertThat(image(row))
                .containsExactly(expected[row.getInt(0)], within(2e-3)));
    }

    @Test
    void aRunThatIsOverBeforeItBeginsIsStopped() {
        Cancellation cancellation = new Cancellation();
        cancellation.cancel();
        Points points = Frames.of(SPARK, A, 1);
        for (SolveOptions options : List.of(
                SolveOptions.defaults().withCancellation(cancellation),
                SolveOptions.defaults().withTimeLimit(Duration.ofNanos(1)))) {
            SparkMonge monge = SparkMonge.create().withOptions(options);
            SinkhornFrames frames = monge.sinkhorn(points, points, 1);
            assertThat(frames.status()).isEqualTo(Status.STOPPED);
            assertThat(frames.hasFrames()).isFalse();
            assertThatThrownBy(frames::barycentricMap).hasMessageContaining("before there was an answer");
            assertThat(List.of(monge.outliers(points, points), monge.barycenter(points, "key", B)))
                    .allMatch(result -> result.status() == Status.STOPPED && !result.hasFrame());
        }
    }

    /** Rows 0 and 1 have keys that SQL takes for one, and row 2 has another. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "collate(elt(id + 1, 'north', 'NORTH', 'south'), 'UTF8_LCASE')",
                "double(elt(id + 1, '0.0', '-0.0', 'NaN'))",
                "struct(array(float(elt(id + 1, '-0.0', '0.0', '1'))), binary('a'), date'2020-02-29')",
                "if(id < 2, null, binary('a'))"
            })
    @Tag("slow")
    void keysGroupAsInSql(String key) {
        Dataset<Row> rows =
                SPARK.sql("select int(id) as id from range(3)").selectExpr("id", key + " as k", "array(id) as p");
        List<Row> solved = SparkMonge.create()
                .withBlocks(0, 2)
                .solveEach(Points.of(rows.where("id != 1"), "p"), Points.of(rows.where("id != 0"), "p"), "k", t -> t)
                .collectAsList();
        assertThat(solved).extracting(row -> row.<Double>getAs("cost")).containsExactlyInAnyOrder(1.0, 0.0);
    }

    @Test
    @Tag("slow")
    void aBarycentersMeasuresGroupAsInSql() {
        Dataset<Row> rows = SPARK.sql(
                "select collate(k, 'UTF8_LCASE') as k, array(x) as p from values ('a', 0), ('A', 3) as t(k, x)");
        FrameResult result = SparkMonge.create()
                .withBlocks(0, 1)
                .withOptions(SolveOptions.defaults().withTolerance(0.01))
                .barycenter(Points.of(rows, "p"), "K", PointCloud.onLine(1, 2));
        // As one measure, each point moves by 1. As two, they would cost 2.5.
        assertThat(result.certificate().cost()).isCloseTo(1, within(0.05));
    }

    @Test
    @Tag("slow")
    void namesResolveAsInSpark() {
        Dataset<Row> rows =
                SPARK.sql("select id, id as twice, id as twice, array(id) as `a.b`, date'2020-02-29' as day,"
                        + " named_struct('Place', array(id + 1), 'size', id + 1, 'region', 1) as Shop from range(2)");
        Points shops = Points.of(rows, "shop.place").weightedBy("SHOP.size").identifiedBy("ID");
        Dataset<Row> images = SparkMonge.create()
                .sinkhorn(Points.of(rows, "`a.b`"), shops, 1e9)
                .barycentricMap();
        assertThat(images.columns()).containsExactly("id", "twice", "twice", "a.b", "day", "Shop", "image");
        assertThat(images.collectAsList()).hasSize(2).allSatisfy(row -> {
            assertThat(row.get(4)).hasToString("2020-02-29");
            assertThat(image(row)).containsExactly(new double[] {5.0 / 3}, within(1e-6));
        });
        // Half of 3 goes from each of 0 and 1, to weights of 1 at 1 and 2 at 2.
        assertThat(SparkMonge.create()
                        .solveEach(Points.of(rows, "a.b"), shops, "shop.REGION", t -> t)
                        .first()
                        .<Double>getAs("cost"))
                .isCloseTo(1 + 0.5 * 4 + 1.5, within(1e-9));
        for (String name : List.of("twice", "shop.nothing", "nothing", "shop.*", "`")) {
            assertThatThrownBy(() -> shops.identifiedBy(name))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(name);
        }
    }

    @Test
    void theJavaOptionsOpenWhatSparksLauncherDoes() throws Exception {
        assertThat(Files.readAllLines(Path.of("java-options")))
                .containsAll(Arrays.stream(JavaModuleOptions.defaultModuleOptionArray())
                        .filter(option -> option.startsWith("--add-opens"))
                        .toList());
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
