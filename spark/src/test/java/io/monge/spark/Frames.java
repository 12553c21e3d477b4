package io.monge.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.Measure;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Test data, in both forms. */
final class Frames {
    static final StructType SCHEMA = new StructType()
            .add("id", DataTypes.IntegerType)
            .add("key", DataTypes.IntegerType)
            .add("point", DataTypes.createArrayType(DataTypes.DoubleType))
            .add("weight", DataTypes.DoubleType);

    private Frames() {}

    static SparkSession.Builder session(String master) {
        return SparkSession.builder()
                .master(master)
                .config("spark.sql.shuffle.partitions", 3)
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.sql.warehouse.dir", "target/warehouse");
    }

    static PointCloud cloud(long seed, int size, double spread) {
        Random random = new Random(seed);
        return PointCloud.of(Matrix.generate(size, 2, (i, k) -> spread * random.nextGaussian()));
    }

    /** Weights from 0 to 4. */
    static double[] weights(int size) {
        return IntStream.range(0, size).mapToDouble(k -> k % 5).toArray();
    }

    /** The points with ids from 0, in groups of ten, and then three rows with nulls. */
    static Points of(SparkSession spark, PointCloud cloud, int partitions) {
        List<Row> rows = new ArrayList<>(IntStream.range(0, cloud.size())
                .mapToObj(k -> RowFactory.create(k, k / 10, cloud.point(k), (double) (k % 5)))
                .toList());
        rows.add(RowFactory.create(-1, 0, null, 1.0));
        rows.add(RowFactory.create(-2, 0, new Double[] {1.0, null}, 1.0));
        rows.add(RowFactory.create(-3, 0, new double[2], null));
        return Points.of(
                        spark.createDataFrame(
                                JavaSparkContext.fromSparkContext(spark.sparkContext())
                                        .parallelize(rows, partitions),
                                SCHEMA),
                        "point")
                .weightedBy("weight")
                .identifiedBy("id");
    }

    /** The rows of real points by id, after checking that the others are there with a null in the column. */
    static List<Row> byId(Dataset<Row> frame, String column) {
        List<Row> rows = frame.collectAsList().stream()
                .sorted(Comparator.comparingInt(row -> row.getInt(0)))
                .toList();
        assertThat(rows.subList(0, 3)).allMatch(row -> row.getInt(0) < 0 && row.isNullAt(row.fieldIndex(column)));
        return rows.subList(3, rows.size());
    }

    static Barycenter barycenter(PointCloud support, PointCloud points) {
        return Barycenter.of(IntStream.range(0, points.size() / 10)
                .mapToObj(m -> Measure.of(
                        Geometry.between(
                                support,
                                points.select(
                                        IntStream.range(10 * m, 10 * m + 10).toArray()),
                                Metric.squaredEuclidean()),
                        weights(10)))
                .toList());
    }
}
