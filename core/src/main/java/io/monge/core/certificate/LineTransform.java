package io.monge.core.certificate;

import io.monge.api.compute.Ranking;
import io.monge.api.compute.Workers;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import java.util.Arrays;

/**
 * The c-transform {@code min_j C_ij - g_j} for a convex cost on a line. The best column moves right as the row does, so
 * divide and conquer finds them all in {@code O((m + n) log m)} costs.
 */
final class LineTransform {
    /** About the operations that sorting takes for a point, and the search for a row. */
    private static final int WORK = 40;

    private final Metric metric;

    // All by position on the line. Columns whose potential is minus infinity are left out.
    private final double[] sources;
    private final double[] targets;
    private final double[] potential;
    private final double[] least;

    private LineTransform(Metric metric, double[] sources, double[] targets, double[] potential) {
        this.metric = metric;
        this.sources = sources;
        this.targets = targets;
        this.potential = potential;
        least = new double[sources.length];
    }

    static double[] of(PointGeometry line, double[] columnPotential, Workers workers) {
        double[][] positions = new double[2][];
        int[][] orders = new int[2][];
        workers.forEach(2, (long) WORK * line.rows(), (from, to) -> {
            for (int side = from; side < to; side++) {
                double[] all = positions(side == 0 ? line.sources() : line.targets());
                int[] order = Ranking.ascending(all);
                orders[side] = side == 0 ? order : withMass(order, columnPotential);
                positions[side] = gather(all, orders[side]);
            }
        });
        LineTransform transform =
                new LineTransform(line.metric(), positions[0], positions[1], gather(columnPotential, orders[1]));
        double[] least = new double[line.rows()];
        workers.forEach(least.length, WORK, (from, to) -> {
            int last = transform.targets.length - 1;
            int first = transform.best(from, 0, last);
            transform.solve(from + 1, to - 1, first, transform.best(to - 1, first, last));
            for (int k = from; k < to; k++) {
                least[orders[0][k]] = transform.least[k];
            }
        });
        return least;
    }

    /** Each point's place on the line. */
    static double[] positions(PointCloud cloud) {
        Matrix coordinates = cloud.coordinates();
        double[] positions = new double[cloud.size()];
        for (int k = 0; k < positions.length; k++) {
            positions[k] = coordinates.get(k, 0);
        }
        return positions;
    }

    private static int[] withMass(int[] order, double[] potential) {
        int count = 0;
        for (int j : order) {
            order[count] = j;
            count += potential[j] > Double.NEGATIVE_INFINITY ? 1 : 0;
        }
        return count == order.length ? order : Arrays.copyOf(order, count);
    }

    private static double[] gather(double[] values, int[] order) {
        double[] gathered = new double[order.length];
        for (int k = 0; k < order.length; k++) {
            gathered[k] = values[order[k]];
        }
        return gathered;
    }

    private void solve(int from, int to, int firstColumn, int lastColumn) {
        if (from < to) {
            int middle = (from + to) >>> 1;
            int best = best(middle, firstColumn, lastColumn);
            solve(from, middle, firstColumn, best);
            solve(middle + 1, to, best, lastColumn);
        }
    }

    /** Records a row's least value among the given columns, and returns where it is. */
    private int best(int row, int firstColumn, int lastColumn) {
        double[] source = {sources[row]};
        double[] target = {0};
        int best = firstColumn;
        double lowest = Double.POSITIVE_INFINITY;
        for (int k = firstColumn; k <= lastColumn; k++) {
            target[0] = targets[k];
            double reduced = metric.cost(source, target) - potential[k];
            if (reduced < lowest) {
                lowest = reduced;
                best = k;
            }
        }
        least[row] = lowest;
        return best;
    }
}
