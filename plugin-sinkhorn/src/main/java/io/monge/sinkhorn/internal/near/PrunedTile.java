package io.monge.sinkhorn.internal.near;

import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.geometry.PointTree;
import java.util.Arrays;
import java.util.Optional;

/** The sums over one tile of a distributed plan, without the blocks of it that the tree's bounds rule out. */
public final class PrunedTile {
    /** What is left out of a row is less than this share of it. */
    public static final double OMITTED = 1e-15;

    /** With fewer points a side, making the trees costs about as much as they could save. */
    private static final int LEAST_POINTS = 1000;

    /** Where more of a row than this is left, whole rows are faster. */
    private static final double MOST_LEFT = 0.2;

    private final Sites rows;
    private final Terms terms;

    private PrunedTile(Sites rows, Terms terms) {
        this.rows = rows;
        this.terms = terms;
    }

    /** The tile under the given column levels, if pruning it pays. */
    public static Optional<PrunedTile> of(Geometry geometry, double epsilon, double[] columnLevels, Crew crew) {
        return geometry instanceof PointGeometry points && PointTree.suits(points)
                ? of(points, points.sources(), points.targets(), epsilon, columnLevels, crew)
                : Optional.empty();
    }

    /** Likewise with the sides exchanged, under the given row levels. */
    public static Optional<PrunedTile> transposed(Geometry geometry, double epsilon, double[] rowLevels, Crew crew) {
        return geometry instanceof PointGeometry points && PointTree.suits(points)
                ? of(points, points.targets(), points.sources(), epsilon, rowLevels, crew)
                : Optional.empty();
    }

    private static Optional<PrunedTile> of(
            PointGeometry points, PointCloud from, PointCloud to, double epsilon, double[] levels, Crew crew) {
        double[] present = Arrays.stream(levels)
                .map(level -> Double.isFinite(level) ? 1 : 0)
                .toArray();
        if (from.size() < LEAST_POINTS
                || Sums.of(present) < LEAST_POINTS
                || !Arrays.stream(levels).allMatch(level -> epsilon * level < Double.POSITIVE_INFINITY)) {
            return Optional.empty();
        }
        Sites rows = Sites.unweighted(from, points.metric(), crew.workers());
        Sites columns = Sites.of(to, present, points.metric(), crew.workers());
        Terms terms =
                new Terms(columns, columns.byPosition(levels), epsilon, Terms.reachFor(OMITTED, columns.size()), crew);
        return terms.survey(rows).visited() <= MOST_LEFT * to.size()
                ? Optional.of(new PrunedTile(rows, terms))
                : Optional.empty();
    }

    /** Gives each row the mass that the rule says, on the caller's thread. Vectors over the columns may be averaged. */
    public Pass pass(MassRule rule, double[]... vectors) {
        Sites columns = terms.sites;
        double[][] sorted = Arrays.stream(vectors).map(columns::byPosition).toArray(double[][]::new);
        Totals totals = Totals.ofSize(rows.size(), vectors.length);
        double[] sent = new double[rows.size()];
        double[] received = new double[columns.size()];
        TermReader reader = terms.readerUpTo(rows, rows.size());
        for (int row = 0; row < sent.length; row++) {
            reader.read(row).record(totals, sorted);
            sent[row] = rule.mass(rows.index(row), totals.logSums()[row]);
            reader.spread(sent[row], received);
        }
        return new Pass(
                rows.byIndex(totals.logSums(), 0),
                rows.byIndex(sent, 0),
                columns.byIndex(received, 0),
                terms.crew.kernels().dot(sent, totals.meanCosts(), sent.length),
                Arrays.stream(totals.means()).map(mean -> rows.byIndex(mean, 0)).toArray(double[][]::new));
    }

    /** What a row sends. */
    @FunctionalInterface
    public interface MassRule {
        /** The mass of a row whose sum at level zero has the given logarithm. */
        double mass(int row, double logSum);
    }

    /** What a pass measured, listed as the clouds' points are. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Pass(double[] logSums, double[] rowSums, double[] columnSums, double cost, double[][] means) {}
}
