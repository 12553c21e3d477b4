package io.monge.spark;

import io.monge.api.Certificate;
import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.geometry.Matrix;
import io.monge.api.regularizer.Regularization;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.sinkhorn.Entropy;
import io.monge.sinkhorn.internal.GibbsMargin;
import io.monge.sinkhorn.internal.LineRule;
import io.monge.sinkhorn.internal.Sinkhorn;
import io.monge.sinkhorn.internal.StreamedKernel;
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

/**
 * Entropic transport between two DataFrames. The plan is implicit: its entry for a pair is {@code exp((source potential +
 * target potential - cost) / epsilon)}. The frames are lazy, and read the inputs again.
 */
public final class SinkhornFrames implements Result {
    private final Blocks sources;
    private final Blocks targets;
    private final JavaRDD<TiledKernel.Tile> tiles;
    private final double epsilon;
    private final double[] rowLevels;
    private final double[] columnLevels;
    private final Outcome outcome;

    SinkhornFrames(Points from, Points to, double epsilon, Settings settings) {
        this.epsilon = epsilon;
        Regularization entropy = Entropy.of(epsilon);
        SolverContext context = Engine.context("spark-sinkhorn", settings.options());
        sources = new Blocks(
                from,
                "source",
                settings.sourceBlocks(),
                Jobs.spark(from.frame.javaRDD()).defaultParallelism());
        targets = new Blocks(to, "target", settings.targetBlocks(), 1);
        ScalingProblem problem = ScalingProblem.of(
                Transport.between(Engine.standIn(sources.weights.length), Engine.standIn(targets.weights.length))
                        .withMargins(Layout.margins(from.layout, sources.weights, to.layout, targets.weights))
                        .regularizedBy(entropy));
        Margins margins = problem.margins();
        try (TiledKernel kernel = new TiledKernel(sources, targets, margins.source(), settings.metric())) {
            tiles = kernel.tiles;
            double scale = kernel.costScale();
            Sinkhorn.Coarsening coarsening = CoarseLevel.of(sources, targets, settings.metric(), context);
            columnLevels = Arrays.stream(Sinkhorn.columnPotentials(problem, kernel, scale, coarsening, context))
                    .map(potential -> potential / epsilon)
                    .toArray();
            rowLevels = new double[sources.weights.length];
            LineRule rule = new LineRule(margins.source(), 0);
            kernel.sweep(epsilon, columnLevels, rule, rowLevels);
            TiledKernel.Vectors plan = kernel.measure(epsilon, rowLevels, columnLevels, true);
            Certificate certificate = GibbsMargin.certificate(
                    new GibbsMargin(rule, rowLevels, plan.rows()),
                    new GibbsMargin(new LineRule(margins.target(), 0), columnLevels, plan.columns()),
                    epsilon,
                    plan.total(),
                    scale);
            outcome = targets.warnOfNulls(sources.warnOfNulls(context.conclude(certificate)));
        }
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }

    /** The source rows, with the column {@code potential}. */
    public Dataset<Row> sources() {
        return sources.withColumn(
                "potential",
                Arrays.stream(rowLevels).map(level -> epsilon * level).toArray());
    }

    /** The target rows, with the column {@code potential}. */
    public Dataset<Row> targets() {
        return targets.withColumn(
                "potential",
                Arrays.stream(columnLevels).map(level -> epsilon * level).toArray());
    }

    /** The source rows, with the column {@code image}: the mean of where each one's mass goes, or NaN if it has none. */
    public Dataset<Row> barycentricMap() {
        Broadcast<double[][]> levels = Jobs.spark(tiles).broadcast(new double[][] {rowLevels, columnLevels});
        Spans down = sources.spans;
        Spans across = targets.spans;
        double strength = epsilon;
        return sources.withColumns(
                new StructType().add("image", DataTypes.createArrayType(DataTypes.DoubleType)),
                tiles.mapToPair(tile -> new Tuple2<>(
                                tile.sources().index(),
                                moments(
                                        tile,
                                        strength,
                                        down.slice(
                                                levels.value()[0],
                                                tile.sources().index()),
                                        across.slice(
                                                levels.value()[1],
                                                tile.targets().index()))))
                        .reduceByKey((a, b) -> IntStream.range(0, a.length)
                                .mapToObj(i -> Jobs.sum(List.of(a[i], b[i])))
                                .toArray(double[][]::new))
                        .mapValues(moments -> Arrays.stream(moments)
                                .map(sums -> RowFactory.create((Object) Arrays.stream(sums, 1, sums.length)
                                        .map(sum -> sum / sums[0])
                                        .toArray()))
                                .toList()));
    }

    /** For each source, its mass in the tile and then that mass's first moments. */
    private static double[][] moments(
            TiledKernel.Tile tile, double epsilon, double[] rowLevels, double[] columnLevels) {
        double[][] points = tile.targets().points();
        double[][] axes = Matrix.generate(points[0].length, points.length, (k, j) -> points[j][k])
                .toArray();
        double[][] moments = new double[rowLevels.length][axes.length + 1];
        StreamedKernel kernel = tile.kernel();
        kernel.forEachRow(
                epsilon,
                rowLevels,
                columnLevels,
                (i, costs, entries, sum) -> Arrays.setAll(
                        moments[i],
                        k -> k == 0 ? sum : kernel.context().kernels().dot(axes[k - 1], entries, entries.length)));
        return moments;
    }
}
