package io.monge.spark;

import io.monge.api.Certificate;
import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.SolveOptions;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Margins;
import io.monge.sliced.Sliced;
import io.monge.sliced.SlicedResult;
import io.monge.sliced.distributed.ShardedSliced;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.sql.Row;

/**
 * The {@linkplain Sliced sliced distance} between DataFrames, with the answer of one machine. The driver sees one point
 * of each side and a number for each direction. An executor sorts one direction at a time, in about 80 bytes a point.
 */
public final class SparkSliced {
    private SparkSliced() {}

    /** The distance of order 2, along 100 random directions. */
    public static SlicedResult between(Points source, Points target) {
        return between(source, target, problem -> problem);
    }

    /**
     * Likewise with other settings, as in {@code problem -> problem.withProjections(500, 1)}. Weights come from {@link
     * Points#weightedBy}. Gradients and steps uphill are refused.
     */
    public static SlicedResult between(Points source, Points target, UnaryOperator<Sliced> tuning) {
        SolverContext context = Engine.MONGE.context("spark-sliced", SolveOptions.defaults());
        return Jobs.refusing(() -> {
            Sliced outline = tuning.apply(Sliced.between(first(source, "source"), first(target, "target")));
            ShardedSliced sliced = new ShardedSliced(outline);
            int count = outline.projections();
            Map<Integer, Double> found = shadows(source, 0, sliced, count)
                    .union(shadows(target, 1, sliced, count))
                    .groupByKey(Math.min(count, 4 * Jobs.spark(source.rows()).defaultParallelism()))
                    .mapValues(pieces -> distance(sliced, pieces))
                    .collectAsMap();
            return sliced.answer(
                    found.entrySet().stream()
                            .sorted(Map.Entry.comparingByKey())
                            .mapToDouble(Map.Entry::getValue)
                            .toArray(),
                    distance -> target.warnOfNulls(
                            source.warnOfNulls(
                                    Outcome.solved(Certificate.ofValue(distance), context.effort()), "source"),
                            "target"));
        });
    }

    private static PointCloud first(Points points, String role) {
        List<Row> first = points.rows().filter(points.layout::isComplete).take(1);
        if (first.isEmpty()) {
            throw new InvalidInputException("there are no " + role + " points without nulls; give at least one");
        }
        return points.layout.block(0, first).cloud();
    }

    /** A piece holds positions, and then their weights if the side has any. */
    private static JavaPairRDD<Integer, Piece<double[][]>> shadows(
            Points points, int side, ShardedSliced sliced, int count) {
        Layout layout = points.layout;
        return Piece.cut(points.rows().filter(layout::isComplete), side, count, run -> {
            PointBlock block = layout.block(0, run);
            double[] weights = layout.weight() < 0 ? new double[0] : block.weights();
            return Arrays.stream(sliced.project(block.cloud(), Engine.context().kernels()))
                    .map(shadow -> new double[][] {shadow, weights})
                    .toList();
        });
    }

    private static double distance(ShardedSliced sliced, Iterable<Piece<double[][]>> pieces) {
        double[][] positions = new double[2][];
        double[][] weights = new double[2][];
        for (int side = 0; side < 2; side++) {
            positions[side] = joined(pieces, side, 0);
            weights[side] = joined(pieces, side, 1);
            if (weights[side].length == 0) {
                weights[side] = new double[positions[side].length];
                Arrays.fill(weights[side], 1);
            }
        }
        return sliced.distance(positions[0], positions[1], Margins.of(weights[0], weights[1]));
    }

    private static double[] joined(Iterable<Piece<double[][]>> pieces, int side, int part) {
        return Piece.inOrder(pieces, side)
                .flatMapToDouble(values -> Arrays.stream(values[part]))
                .toArray();
    }
}
