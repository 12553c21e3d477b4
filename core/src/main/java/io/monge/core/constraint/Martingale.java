package io.monge.core.constraint;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Obstacle;
import io.monge.api.compute.Ranking;
import io.monge.api.compute.Sums;
import io.monge.api.constraint.Constraint;
import io.monge.api.constraint.LinearSet;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Each source point is the mean of where its mass goes: {@code sum_j P_ij (y_j - x_i) = 0}, in any dimension. By
 * Strassen's theorem such a plan exists exactly when the source precedes the target in convex order.
 */
public final class Martingale {
    private Martingale() {}

    /** The constraint, for a problem between two point clouds. */
    public static Constraint constraint() {
        return geometry -> new Means(
                geometry.points()
                        .orElseThrow(
                                () -> new InvalidInputException(
                                        "the martingale constraint needs the points themselves; give two tables of points, not a cost matrix")));
    }

    private static final class Means implements LinearSet {
        /** A breach of convex order below this fraction of the points' extent is left to the solver and its tolerance. */
        private static final double BREACH = 1e-7;

        /** By axis, with each axis scaled to an extent of 1. */
        private final double[][] sources;

        private final double[][] targets;
        private final double[] origins;
        private final double[] extents;

        /** Scaled differences up to these are the coordinates' rounding. */
        private final double[] roundings;
        /** For each axis, the sources that are within rounding of a target. The others' coefficients need no test. */
        private final BitSet[] touching;

        Means(PointGeometry points) {
            int dimension = points.sources().dimension();
            sources = new double[dimension][];
            targets = new double[dimension][];
            origins = new double[dimension];
            extents = new double[dimension];
            roundings = new double[dimension];
            touching = new BitSet[dimension];
            for (int axis = 0; axis < dimension; axis++) {
                double[] x = axis(points.sources(), axis);
                double[] y = axis(points.targets(), axis);
                var range =
                        DoubleStream.concat(Arrays.stream(x), Arrays.stream(y)).summaryStatistics();
                // Points that differ by rounding alone coincide, and their differences must not be scaled up to 1.
                double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
                double extent = size > 0 ? Math.max(range.getMax() - range.getMin(), 1e-8 * size) : 1;
                roundings[axis] = 4 * Math.ulp(size) / extent;
                origins[axis] = range.getMin();
                extents[axis] = extent;
                sources[axis] = Arrays.stream(x)
                        .map(value -> (value - range.getMin()) / extent)
                        .toArray();
                targets[axis] = Arrays.stream(y)
                        .map(value -> (value - range.getMin()) / extent)
                        .toArray();
                touching[axis] = within(roundings[axis], sources[axis], targets[axis]);
            }
        }

        private static BitSet within(double distance, double[] points, double[] others) {
            double[] sorted = others.clone();
            Arrays.sort(sorted);
            BitSet near = new BitSet();
            for (int i = 0; i < points.length; i++) {
                int found = Arrays.binarySearch(sorted, points[i]);
                int above = found < 0 ? -found - 1 : found;
                near.set(
                        i,
                        (above < sorted.length && sorted[above] - points[i] <= distance)
                                || (above > 0 && points[i] - sorted[above - 1] <= distance));
            }
            return near;
        }

        private static double[] axis(PointCloud cloud, int axis) {
            return IntStream.range(0, cloud.size())
                    .mapToDouble(i -> cloud.coordinates().get(i, axis))
                    .toArray();
        }

        @Override
        public String name() {
            return "martingale";
        }

        @Override
        public int conditions() {
            return sources.length * sources[0].length;
        }

        @Override
        public double lower(int condition) {
            return 0;
        }

        @Override
        public double upper(int condition) {
            return 0;
        }

        @Override
        public int[] conditionsOn(int row) {
            return IntStream.range(row * sources.length, (row + 1) * sources.length)
                    .toArray();
        }

        @Override
        public void coefficients(int condition, int row, double[] out) {
            double[] y = targets[condition % sources.length];
            double x = sources[condition % sources.length][row];
            for (int j = 0; j < y.length; j++) {
                out[j] = y[j] - x;
            }
            if (touching[condition % sources.length].get(row)) {
                double rounding = roundings[condition % sources.length];
                for (int j = 0; j < y.length; j++) {
                    out[j] = Math.abs(out[j]) > rounding ? out[j] : 0;
                }
            }
        }

        /** Tests convex order along each axis, which on a line is the whole test. */
        @Override
        public Optional<Obstacle> obstacle(double[] rowSums, double[] columnSums) {
            return IntStream.range(0, sources.length)
                    .mapToObj(axis -> breach(axis, rowSums, columnSums))
                    .flatMap(Optional::stream)
                    .findFirst()
                    .map(cause -> Obstacle.of(
                            "no martingale plan exists, since the measures are not in convex order: " + cause));
        }

        private Optional<String> breach(int axis, double[] rowSums, double[] columnSums) {
            double mass = Sums.of(rowSums);
            int m = rowSums.length;
            double[] at = DoubleStream.concat(Arrays.stream(sources[axis]), Arrays.stream(targets[axis]))
                    .toArray();
            String where = sources.length == 1 ? "" : " along axis " + axis;
            double sourceMean =
                    IntStream.range(0, m).mapToDouble(i -> rowSums[i] * at[i]).sum() / mass;
            double targetMean = IntStream.range(m, at.length)
                            .mapToDouble(k -> columnSums[k - m] * at[k])
                            .sum()
                    / mass;
            if (Math.abs(sourceMean - targetMean) > BREACH) {
                return Optional.of("the source's mean" + where + " is " + original(axis, sourceMean)
                        + " but the target's is " + original(axis, targetMean));
            }
            // The target's mean of max(t - y, 0) less the source's, as t rises through the points.
            double excess = 0;
            double below = 0;
            double last = 0;
            for (int k : Ranking.ascending(at)) {
                excess += below * (at[k] - last);
                if (excess < -BREACH) {
                    return Optional.of("the source is more spread out than the target" + where + " around "
                            + original(axis, at[k]));
                }
                below += (k < m ? -rowSums[k] : columnSums[k - m]) / mass;
                last = at[k];
            }
            return Optional.empty();
        }

        private String original(int axis, double scaled) {
            return Messages.number(origins[axis] + scaled * extents[axis]);
        }
    }
}
