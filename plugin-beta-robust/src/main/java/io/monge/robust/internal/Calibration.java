package io.monge.robust.internal;

import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Margins;
import io.monge.robust.OutlierDetection;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How far clean points are from one another: split them at random into halves, and take each point's least cost to the
 * other half. Repeated points count once, or they would all be at distance zero. For m points it computes {@code m^2 /
 * 4} costs and stores none. The subsampling is from the thesis that {@link TruncatedScaling} cites.
 */
final class Calibration implements java.io.Serializable {
    private static final long serialVersionUID = 1;
    /** The neighbours whose spacing stands for a place's. */
    static final int NEIGHBOURS = 20;

    private static final long BYTES_PER_POINT = 130;

    /** For each clean point, its least cost to the other half. */
    private final double[] spacing;

    private final double[] secondHalfNearest;
    private final double[] secondHalfScores;

    private Calibration(OutlierDetection problem, int[] original, int[] distinct, SolverContext context) {
        PointGeometry geometry = problem.geometry();
        int[] order = Ranking.ascending(
                new SplittableRandom(problem.seed()).doubles(distinct.length).toArray());
        int[] first = Arrays.stream(order, 0, (order.length + 1) / 2)
                .map(k -> distinct[k])
                .toArray();
        int[] second = Arrays.stream(order, first.length, order.length)
                .map(k -> distinct[k])
                .toArray();
        Geometry halves = Geometry.between(
                geometry.sources().select(first), geometry.sources().select(second), geometry.metric());
        NearCells cells = new NearCells(
                halves, Margins.uniform(first.length, 1).source(), Double.NEGATIVE_INFINITY, NEIGHBOURS, context);
        secondHalfNearest = cells.neighbours.nearest();
        secondHalfScores = localScores(cells.neighbours, cells.rowLeast);
        double[] own = new double[original.length];
        IntStream.range(0, first.length).forEach(k -> own[first[k]] = cells.rowLeast[k]);
        IntStream.range(0, second.length).forEach(k -> own[second[k]] = secondHalfNearest[k]);
        spacing = Arrays.stream(original).mapToDouble(i -> own[i]).toArray();
    }

    /** Empty if there are not two different clean points. */
    static Optional<Calibration> of(OutlierDetection problem, SolverContext context) {
        PointCloud clean = problem.geometry().sources();
        double[] weights = problem.margins().source();
        // A point's entry in the table of repeats, and its copy in one of the halves.
        long available = context.memoryAvailable();
        context.reserve(
                clean.size() * (BYTES_PER_POINT + (long) Double.BYTES * clean.dimension()),
                "the halves of the clean points");
        Map<Point, Integer> seen = new HashMap<>();
        int[] original = new int[clean.size()];
        Arrays.setAll(
                original, i -> weights[i] > 0 ? seen.merge(new Point(clean, i), i, (earlier, later) -> earlier) : i);
        int[] distinct = IntStream.range(0, original.length)
                .filter(i -> weights[i] > 0 && original[i] == i)
                .toArray();
        Optional<Calibration> calibration = distinct.length < 2
                ? Optional.empty()
                : Optional.of(new Calibration(problem, original, distinct, context));
        // Only the spacings outlast this method.
        context.release(available - context.memoryAvailable());
        context.reserve(2L * Double.BYTES * clean.size(), "the clean points' spacing");
        return calibration;
    }

    /** The threshold z at a percentile of the least costs. */
    double threshold(double percentile) {
        return Ranking.quantile(secondHalfNearest, percentile / 100);
    }

    /** The suspects' local scores, scaled so that the given percentile of the clean points' is 1. */
    double[] scores(Neighbours suspects, double percentile) {
        double cutoff = Math.max(Double.MIN_NORMAL, Ranking.quantile(secondHalfScores, percentile / 100));
        return Arrays.stream(localScores(suspects, spacing))
                .map(score -> score / cutoff)
                .toArray();
    }

    /** A point's least cost over the square root of the spacing around it: where clean points are sparse, far is less odd. */
    private static double[] localScores(Neighbours neighbours, double[] spacing) {
        double[] nearest = neighbours.nearest();
        Arrays.setAll(nearest, j -> nearest[j] / Math.sqrt(Math.max(Double.MIN_NORMAL, neighbours.mean(j, spacing))));
        return nearest;
    }

    /** A point as a key, without a copy of its coordinates. */
    private record Point(PointCloud cloud, int index) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Point that && Arrays.equals(cloud.point(index), that.cloud.point(that.index));
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(cloud.point(index));
        }
    }
}
