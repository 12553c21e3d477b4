package io.monge.core.certificate;

import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointGeometry;
import java.util.Arrays;

/**
 * The c-transform {@code min_j C_ij - g_j} for a convex cost on a line. The best column moves right as the row does, so
 * divide and conquer finds them all in {@code O((m + n) log m)} costs.
 */
final class LineTransform {
    private final Metric metric;
    private final double[][] sources;
    private final double[][] targets;
    private final int[] rows;
    private final int[] columns;
    private final double[] potential;
    private final double[] least;

    private LineTransform(PointGeometry line, double[] potential) {
        metric = line.metric();
        sources = line.sources().coordinates().toArray();
        targets = line.targets().coordinates().toArray();
        this.potential = potential;
        rows = Ranking.ascending(
                Arrays.stream(sources).mapToDouble(point -> point[0]).toArray());
        columns = Arrays.stream(Ranking.ascending(
                        Arrays.stream(targets).mapToDouble(point -> point[0]).toArray()))
                .filter(j -> potential[j] > Double.NEGATIVE_INFINITY)
                .toArray();
        least = new double[sources.length];
    }

    static double[] of(PointGeometry line, double[] columnPotential) {
        LineTransform transform = new LineTransform(line, columnPotential);
        transform.solve(0, transform.rows.length, 0, transform.columns.length - 1);
        return transform.least;
    }

    private void solve(int from, int to, int firstColumn, int lastColumn) {
        if (from >= to) {
            return;
        }
        int middle = (from + to) >>> 1;
        int row = rows[middle];
        int best = firstColumn;
        least[row] = Double.POSITIVE_INFINITY;
        for (int k = firstColumn; k <= lastColumn; k++) {
            double reduced = metric.cost(sources[row], targets[columns[k]]) - potential[columns[k]];
            if (reduced < least[row]) {
                least[row] = reduced;
                best = k;
            }
        }
        solve(from, middle, firstColumn, best);
        solve(middle + 1, to, best, lastColumn);
    }
}
