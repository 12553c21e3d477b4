package io.monge.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.monge.sinkhorn.distributed.KernelTile;
import io.monge.sinkhorn.distributed.Tiles;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * The Gibbs kernel as tiles, each a block of sources against a block of targets. With one block of targets a sweep is one
 * fused pass; with more, a row's sum is known only after all its tiles, so the costs are computed twice.
 */
final class TiledKernel implements Tiles, AutoCloseable {
    private static final double[] NONE = {};
    private static final int TOTALS = -1;

    final JavaRDD<Tile> tiles;
    private final Spans rows;
    private final Spans columns;
    private final Broadcast<double[]> source;

    TiledKernel(Blocks sources, Blocks targets, double[] sourceWeights, String metric) {
        rows = sources.spans;
        columns = targets.spans;
        tiles = sources.blocks
                .cartesian(targets.blocks)
                .map(pair -> new Tile(pair._1(), pair._2(), metric))
                .persist(StorageLevel.MEMORY_AND_DISK());
        source = Jobs.spark(tiles).broadcast(sourceWeights);
    }

    @Override
    public double costScale() {
        return Collections.max(tiles.map(tile -> tile.kernel().costScale()).collect());
    }

    @Override
    public double[] sweep(double epsilon, double[] columnLevels, double[] rowLevels) {
        if (columns.count() > 1) {
            Vectors logSums = pass(
                    NONE,
                    columnLevels,
                    TiledKernel::addLogarithms,
                    (tile, levels) -> new Vectors(tile.kernel().logRowSums(epsilon, levels.columns()), NONE, 0));
            System.arraycopy(KernelTile.rowLevels(source.value(), logSums.rows()), 0, rowLevels, 0, rowLevels.length);
            return measure(epsilon, rowLevels, columnLevels, false).columns();
        }
        Broadcast<double[]> weights = source;
        Spans where = rows;
        Vectors fused = pass(NONE, columnLevels, Double::sum, (tile, levels) -> {
            double[] share = where.slice(weights.value(), tile.sources().index());
            double[] found = new double[share.length];
            double[] sums = tile.kernel().sweep(epsilon, levels.columns(), share, found);
            return new Vectors(found, sums, 0);
        });
        System.arraycopy(fused.rows(), 0, rowLevels, 0, rowLevels.length);
        return fused.columns();
    }

    /** The logarithm of {@code exp(a) + exp(b)}. */
    private static double addLogarithms(double a, double b) {
        double larger = Math.max(a, b);
        return Double.isInfinite(larger) ? larger : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
    }

    @Override
    public Measured measure(double epsilon, double[] rowLevels, double[] columnLevels) {
        Vectors plan = measure(epsilon, rowLevels, columnLevels, true);
        return new Measured(plan.rows(), plan.columns(), plan.total());
    }

    /** The plan's column sums and, in full, its row sums and cost too. */
    private Vectors measure(double epsilon, double[] rowLevels, double[] columnLevels, boolean inFull) {
        return pass(rowLevels, columnLevels, Double::sum, (tile, levels) -> {
            Measured share = tile.kernel().measure(epsilon, levels.rows(), levels.columns(), inFull);
            return new Vectors(inFull ? share.rowSums() : NONE, share.columnSums(), share.cost());
        });
    }

    @Override
    public double[] largestTerms(double epsilon, double[] rowLevels) {
        return pass(
                        rowLevels,
                        NONE,
                        Math::max,
                        (tile, levels) -> new Vectors(NONE, tile.kernel().largestTerms(epsilon, levels.rows()), 0))
                .columns();
    }

    /** One job: each tile gets its share of the levels, and what tiles return for a block is merged in a fixed order. */
    private Vectors pass(
            double[] rowLevels, double[] columnLevels, Merge merge, Function2<Tile, Vectors, Vectors> task) {
        Spans down = rows;
        Spans across = columns;
        Map<Integer, double[]> merged = Jobs.sharing(tiles, new Vectors(rowLevels, columnLevels, 0), levels -> {
            JavaPairRDD<Integer, double[]> slots = tiles.flatMapToPair(tile -> {
                        int i = tile.sources().index();
                        int j = tile.targets().index();
                        Vectors all = levels.value();
                        Vectors out = task.call(
                                tile,
                                new Vectors(
                                        all.rows().length == 0 ? NONE : down.slice(all.rows(), i),
                                        all.columns().length == 0 ? NONE : across.slice(all.columns(), j),
                                        0));
                        int order = i * across.count() + j;
                        return List.of(
                                        new Tuple2<>(i, new Tuple2<>(order, out.rows())),
                                        new Tuple2<>(down.count() + j, new Tuple2<>(order, out.columns())),
                                        new Tuple2<>(TOTALS, new Tuple2<>(order, new double[] {out.total()})))
                                .iterator();
                    })
                    .groupByKey(Math.max(down.count(), across.count()))
                    .mapValues(parts -> merged(parts, merge));
            Map<Integer, double[]> collected = slots.collectAsMap();
            slots.rdd().cleanShuffleDependencies(false);
            return collected;
        });
        Vectors result = new Vectors(
                new double[down.total()], new double[across.total()], merged.getOrDefault(TOTALS, new double[1])[0]);
        IntStream.range(0, down.count()).forEach(i -> down.place(merged.getOrDefault(i, NONE), i, result.rows()));
        IntStream.range(0, across.count())
                .forEach(j -> across.place(merged.getOrDefault(down.count() + j, NONE), j, result.columns()));
        return result;
    }

    private static double[] merged(Iterable<Tuple2<Integer, double[]>> parts, Merge merge) {
        return StreamSupport.stream(parts.spliterator(), false)
                .sorted(Comparator.comparing(part -> part._1()))
                .map(part -> part._2())
                .reduce((a, b) -> IntStream.range(0, a.length)
                        .mapToDouble(k -> merge.applyAsDouble(a[k], b[k]))
                        .toArray())
                .orElseThrow();
    }

    @Override
    public void close() {
        tiles.unpersist(false);
        source.destroy(false);
    }

    @DefaultSerializer(JavaSerializer.class)
    record Tile(PointBlock sources, PointBlock targets, String metric) implements Serializable {
        KernelTile kernel() {
            return new KernelTile(Engine.geometry(sources.cloud(), targets.cloud(), metric), Engine.context());
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Private to the package, and never compared.
    @DefaultSerializer(JavaSerializer.class)
    record Vectors(double[] rows, double[] columns, double total) implements Serializable {}

    private interface Merge extends DoubleBinaryOperator, Serializable {}
}
