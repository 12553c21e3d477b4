package io.monge.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.InvalidInputException;
import io.monge.api.data.Column;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Margins;
import io.monge.sliced.Drift;
import io.monge.sliced.DriftResult;
import io.monge.sliced.Sliced;
import io.monge.sliced.SlicedResult;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Under Kryo, which is the stricter serializer. */
@Tag("slow")
class TableJobsTest {
    private static final SparkSession SPARK = Frames.session("local[2]")
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .getOrCreate();

    @AfterAll
    static void stop() {
        SPARK.stop();
    }

    private static Dataset<Row> table(int rows, int partitions, double shift) {
        return SPARK.range(0, rows, 1, partitions)
                .selectExpr(
                        "if(id % 9 = 0, null, sin(id * id) + " + shift + ") as `a.b`",
                        "cast(id * id % 7 as int) as count",
                        "if(id % 5 = 0, null, id % 3 = 0) as flag");
    }

    private static List<Column> collected(Dataset<Row> table) {
        List<Row> rows = table.collectAsList();
        return List.of(
                Column.ofNumbers(
                        "a.b",
                        rows.stream()
                                .mapToDouble(row -> row.isNullAt(0) ? Double.NaN : row.getDouble(0))
                                .toArray()),
                Column.ofNumbers(
                        "count", rows.stream().mapToDouble(row -> row.getInt(1)).toArray()),
                Column.ofTexts(
                        "flag",
                        rows.stream()
                                .map(row -> Objects.toString(row.get(2), ""))
                                .toList()));
    }

    @Test
    void driftIsThatOfOneMachine() {
        Dataset<Row> before = table(17_000, 1, 0);
        Dataset<Row> after = table(18_001, 3, 0.1);
        UnaryOperator<Drift> tuning = problem -> problem.withPermutations(99).withSeed(5);
        DriftResult result = SparkDrift.between(before, after.select("flag", "`a.b`", "count"), tuning);
        DriftResult local = Engine.MONGE.solve(tuning.apply(Drift.between(collected(before), collected(after))));
        assertThat(result.driftedColumns()).containsExactly("a.b");
        assertThat(result.byColumn()).isEqualTo(local.byColumn());
        assertThat(result.distance()).isEqualTo(local.distance());
        assertThat(result.pValue()).isEqualTo(local.pValue());
    }

    @Test
    void slicedIsThatOfOneMachine() {
        PointCloud x = Frames.cloud(1, 40, 1);
        PointCloud y = Frames.cloud(2, 33, 1.5);
        Sliced problem = Sliced.between(x, y).withMargins(Margins.of(Frames.weights(40), Frames.weights(33)));
        for (UnaryOperator<Sliced> tuning : List.<UnaryOperator<Sliced>>of(
                plain -> plain.withProjections(11, 3).withOrder(3), plain -> plain.maximized(0))) {
            SlicedResult result = SparkSliced.between(Frames.of(SPARK, x, 3), Frames.of(SPARK, y, 2), tuning);
            SlicedResult local = Engine.MONGE.solve(tuning.apply(problem));
            assertThat(result.distance()).isCloseTo(local.distance(), within(1e-12));
            assertThat(result.standardError()).isCloseTo(local.standardError(), within(1e-12));
            assertThat(result.direction()).isEqualTo(local.direction());
            assertThat(result.outcome().warnings()).hasSize(2);
        }
        Points here = Points.of(SPARK.sql("select array(id) as x from range(50)"), "x");
        Points there = Points.of(SPARK.sql("select array(id + 2) as x from range(50)"), "x");
        assertThat(SparkSliced.between(here, there).distance()).isCloseTo(2, within(1e-12));
    }

    @Test
    void badInputIsRefusedByName() {
        Dataset<Row> table = SPARK.sql("select id from range(5)");
        assertThatThrownBy(() -> SparkDrift.between(table, table.limit(0)))
                .hasMessageContaining("current table is empty");
        assertThatThrownBy(() -> SparkDrift.between(table, table.toDF("key"))).hasMessageContaining("only one");
        assertThatThrownBy(() -> SparkDrift.between(table, SPARK.sql("select double('inf') as id")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("'id' has an infinite value");
        Points points = Points.of(table.selectExpr("array(id) as x"), "x");
        assertThatThrownBy(() -> SparkSliced.between(points, points, Sliced::withGradients))
                .hasMessageContaining("not distributed");
    }
}
