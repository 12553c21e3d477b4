package io.monge.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.monge.api.compute.Kernels;
import io.monge.api.compute.Sums;
import io.monge.api.spi.SolverContext;
import io.monge.sinkhorn.internal.GibbsKernel;
import io.monge.sinkhorn.internal.LineRule;
import io.monge.sinkhorn.internal.StreamedKernel;
import java.io.Serializable;
import java.util.Arrays;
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
final class TiledKernel implements GibbsKernel, AutoCloseable {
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

    double costScale() {
        return Collections.max(tiles.map(tile -> tile.kernel().costs().scale()).collect());
    }

    @Override
    public double[] sweep(double epsilon, double[] columnLevels, LineRule rule, double[] rowLevels) {
        boolean fused = columns.count() == 1;
        Broadcast<double[]> weights = source;
        Spans where = rows;
        Vectors first = pass(NONE, columnLevels, fused ? Double::sum : TiledKernel::addLogarithms, (tile, levels) -> {
            double[] found = new double[tile.sources().weights().length];
            double[] share = where.slice(weights.value(), tile.sources().index());
            if (!fused) {
                Arrays.fill(share, 1);
            }
            double[] sums = tile.kernel().sweep(epsilon, levels.columns(), new LineRule(share, 0), found);
            if (fused) {
                return new Vectors(found, sums, 0);
            }
            // With unit weights, a row's level is minus the logarithm of its sum; but minus infinity if that sum is
            // zero.
            Arrays.setAll(found, i -> found[i] == Double.NEGATIVE_INFINITY ? found[i] : -found[i]);
            return new Vectors(found, NONE, 0);
        });
        Arrays.setAll(rowLevels, i -> fused ? first.rows()[i] : rule.level(i, first.rows()[i]));
        return (fused ? first : measure(epsilon, rowLevels, columnLevels, false)).columns();
    }

    /** The logarithm of {@code exp(a) + exp(b)}. */
    private static double addLogarithms(double a, double b) {
        double larger = Math.max(a, b);
        return Double.isInfinite(larger) ? larger : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
    }

    /** The plan's column sums and, in full, its row sums and cost too. */
    Vectors measure(double epsilon, double[] rowLevels, double[] columnLevels, boolean inFull) {
        return pass(rowLevels, columnLevels, Double::sum, (tile, levels) -> {
            StreamedKernel kernel = tile.kernel();
            Kernels kernels = kernel.context().kernels();
            double[] sent = new double[levels.rows().length];
            double[] spent = new double[sent.length];
            double[] received = new double[levels.columns().length];
            kernel.forEachRow(epsilon, levels.rows(), levels.columns(), (i, costs, entries, sum) -> {
                sent[i] = sum;
                spent[i] = inFull ? kernels.weightedSum(costs, entries, entries.length) : 0;
                kernels.addScaled(1, entries, received, entries.length);
            });
            return new Vectors(inFull ? sent : NONE, received, Sums.of(spent));
        });
    }

    @Override
    public void estimate(double epsilon, double[] rowLevels, int[] starved, double[] logSums) {
        double[] tops = pass(rowLevels, NONE, Math::max, (tile, levels) -> {
                    double[] found = new double[tile.targets().weights().length];
                    Arrays.fill(found, Double.NEGATIVE_INFINITY);
                    tile.kernel()
                            .estimate(
                                    epsilon,
                                    levels.rows(),
                                    IntStream.range(0, found.length).toArray(),
                                    found);
                    return new Vectors(NONE, found, 0);
                })
                .columns();
        Arrays.stream(starved).forEach(j -> logSums[j] = tops[j]);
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
    public double errorFloor() {
        return 1e-14;
    }

    /** There is no Newton finish here, so the sweeps go on until their rate is hopeless. */
    @Override
    public int newtonCost() {
        return 60_000;
    }

    @Override
    public void close() {
        tiles.unpersist(false);
        source.destroy(false);
    }

    @DefaultSerializer(JavaSerializer.class)
    record Tile(PointBlock sources, PointBlock targets, String metric) implements Serializable {
        StreamedKernel kernel() {
            SolverContext context = Engine.context();
            return new StreamedKernel(
                    context.streamedCosts(Engine.geometry(sources.cloud(), targets.cloud(), metric)), context);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Private to the package, and never compared.
    @DefaultSerializer(JavaSerializer.class)
    record Vectors(double[] rows, double[] columns, double total) implements Serializable {}

    private interface Merge extends DoubleBinaryOperator, Serializable {}
}
