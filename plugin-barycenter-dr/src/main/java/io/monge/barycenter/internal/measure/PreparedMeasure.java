package io.monge.barycenter.internal.measure;

import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.Measure;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.Geometry;
import io.monge.api.spi.SolverContext;
import io.monge.barycenter.Frobenius;
import io.monge.barycenter.SupportSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One measure as the method sees it: its occupied bins, their costs, and the constraints on its plan. */
public final class PreparedMeasure {
    public final Measure original;
    public final double share;
    public final int supportSize;
    public final int[] bins;
    public final double[] weights;

    /** For each occupied bin, its costs from the support, not yet times the share. */
    public final double[][] costs;

    public final List<ConvexSet> constraints;
    public final @Nullable EntryBounds bounds;
    public final double radius;

    /** The sets that are not bounds, balls or sets for the barycenter. */
    public final List<ConvexSet> others;

    public final PlanSize size;

    private PreparedMeasure(Barycenter problem, int index, double groupShare, double[][] byBin) {
        bins = binsOf(problem, index);
        original = problem.measures().get(index);
        share = groupShare * problem.weights()[index];
        supportSize = problem.supportSize();

        double[] all = original.weights();
        weights = Arrays.stream(bins).mapToDouble(bin -> all[bin]).toArray();
        costs = Arrays.stream(bins).mapToObj(bin -> byBin[bin]).toArray(double[][]::new);
        constraints = problem.constraints(index);
        bounds = EntryBounds.among(constraints).orElse(null);
        radius = radiusOf(constraints);
        others = constraints.stream().filter(PreparedMeasure::isOther).toList();
        size = sizeOf(problem, index);
    }

    private static double radiusOf(List<ConvexSet> constraints) {
        return constraints.stream()
                .mapToDouble(set -> set instanceof Frobenius ball ? ball.radius() : Double.POSITIVE_INFINITY)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static PlanSize sizeOf(Barycenter problem, int index) {
        List<ConvexSet> constraints = problem.constraints(index);
        return PlanSize.of(
                problem.measures().get(index).geometry(),
                binsOf(problem, index).length,
                EntryBounds.among(constraints).orElse(null),
                radiusOf(constraints));
    }

    private static boolean isOther(ConvexSet set) {
        return !(set instanceof EntryBounds || set instanceof Frobenius || set instanceof SupportSet);
    }

    /** Empty bins are dropped, unless a set that is known only by its projection has to see the whole plan. */
    static int[] binsOf(Barycenter problem, int index) {
        Measure measure = problem.measures().get(index);
        return problem.constraints(index).stream().anyMatch(PreparedMeasure::isOther)
                ? IntStream.range(0, measure.geometry().columns()).toArray()
                : measure.occupiedBins();
    }

    /** Stores each geometry's costs once, for the bins that some measure occupies. The measures' shares total {@code groupShare}. */
    public static List<PreparedMeasure> of(Barycenter problem, double groupShare, SolverContext context) {
        Map<Geometry, BitSet> used = usedBins(problem);
        long plans = IntStream.range(0, problem.measures().size())
                .mapToLong(index -> sizeOf(problem, index).bytes())
                .sum();
        // The plans claim their own room later. Counting it here refuses a problem before its costs are computed.
        context.reserve(
                plans + costBytes(problem),
                "the costs and plans of an exact barycenter (a regularized one on a grid needs neither)");
        context.release(plans);
        Map<Geometry, double[][]> stored = new HashMap<>();
        used.forEach((geometry, bins) -> stored.put(
                geometry,
                context.streamedCosts(geometry).columnsOf(bins.stream().toArray(), context::checkpoint)));
        return IntStream.range(0, problem.measures().size())
                .mapToObj(index -> new PreparedMeasure(
                        problem,
                        index,
                        groupShare,
                        Objects.requireNonNull(
                                stored.get(problem.measures().get(index).geometry()))))
                .toList();
    }

    /** The memory that {@link #of} takes for the costs. */
    public static long costBytes(Barycenter problem) {
        return Double.BYTES
                * (long) problem.supportSize()
                * usedBins(problem).values().stream()
                        .mapToLong(BitSet::cardinality)
                        .sum();
    }

    private static Map<Geometry, BitSet> usedBins(Barycenter problem) {
        Map<Geometry, BitSet> used = new LinkedHashMap<>();
        for (int index = 0; index < problem.measures().size(); index++) {
            Arrays.stream(binsOf(problem, index))
                    .forEach(
                            used.computeIfAbsent(problem.measures().get(index).geometry(), geometry -> new BitSet())
                                    ::set);
        }
        return used;
    }

    public double lower(int point, int bin) {
        return bounds == null ? 0 : Math.max(0, bounds.lower(point, bins[bin]));
    }

    /** No entry can exceed its bin's weight, but saying so would only add a kink to the iteration. */
    public double upper(int point, int bin) {
        return costs[bin][point] == Double.POSITIVE_INFINITY
                ? 0
                : bounds == null ? Double.POSITIVE_INFINITY : bounds.upper(point, bins[bin]);
    }

    public boolean hasFloor() {
        return bounds != null && bounds.hasFloor();
    }
}
