package io.monge.spark;

import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;

/** An entropic plan, implicit in its levels (the potentials over epsilon), and the frames that are read from it. */
@SuppressWarnings("ArrayRecordComponent") // Private to the package, and never compared.
record TiledPlan(
        Blocks sources,
        Blocks targets,
        JavaRDD<TiledKernel.Tile> tiles,
        String metric,
        double epsilon,
        double[] rowLevels,
        double[] columnLevels) {
    Dataset<Row> sourcePotentials() {
        return potentials(sources, rowLevels);
    }

    Dataset<Row> targetPotentials() {
        return potentials(targets, columnLevels);
    }

    private Dataset<Row> potentials(Blocks side, double[] levels) {
        return side.withColumn(
                "potential", Arrays.stream(levels).map(level -> epsilon * level).toArray());
    }

    Dataset<Row> images() {
        Broadcast<TiledKernel.Vectors> levels =
                Jobs.spark(tiles).broadcast(new TiledKernel.Vectors(rowLevels, columnLevels, 0));
        Spans down = sources.spans;
        Spans across = targets.spans;
        double strength = epsilon;
        String metricName = metric;
        int dimension = targets.dimension;
        return sources.withColumns(
                new StructType().add("image", DataTypes.createArrayType(DataTypes.DoubleType)),
                tiles.mapToPair(tile -> new Tuple2<>(
                                tile.sources().index(),
                                moments(
                                        tile,
                                        strength,
                                        down.slice(
                                                levels.value().rows(),
                                                tile.sources().index()),
                                        across.slice(
                                                levels.value().columns(),
                                                tile.targets().index()))))
                        .reduceByKey((a, b) -> IntStream.range(0, a.length)
                                .mapToObj(i -> Jobs.sum(List.of(a[i], b[i])))
                                .toArray(double[][]::new))
                        .mapValues(moments -> means(moments, Engine.metric(metricName), dimension)));
    }

    /** For each source, its mass in the tile and then that mass's first moments, in the metric's lifted coordinates. */
    private static double[][] moments(
            TiledKernel.Tile tile, double epsilon, double[] rowLevels, double[] columnLevels) {
        double[][] points = Arrays.stream(tile.targets().points())
                .map(Engine.metric(tile.metric())::lift)
                .toArray(double[][]::new);
        double[][] axes = Matrix.generate(points[0].length, points.length, (k, j) -> points[j][k])
                .toArray();
        return tile.kernel().moments(epsilon, rowLevels, columnLevels, axes);
    }

    /** A plugin's metric need not cope with the average of nothing, so it is not asked about a source without mass. */
    private static Row[] means(double[][] moments, Metric metric, int dimension) {
        double[] none = new double[dimension];
        Arrays.fill(none, Double.NaN);
        return Arrays.stream(moments)
                .map(sums -> sums[0] > 0
                        ? metric.meanOf(Arrays.stream(sums, 1, sums.length)
                                .map(sum -> sum / sums[0])
                                .toArray())
                        : none)
                .map(image -> RowFactory.create((Object) image))
                .toArray(Row[]::new);
    }
}
