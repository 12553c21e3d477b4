package io.monge.sinkhorn.internal.near;

import io.monge.api.compute.Kernels;
import java.util.Arrays;

/** Computes the {@link Terms} of one point at a time, as multiples of the largest. */
public final class TermReader {
    /** About the operations that a point takes. */
    static final long WORK = 5000;

    private static final int MOST_POINTS = 64;
    private static final double STRETCH = 1.5;

    private final Terms terms;
    private final Sites points;
    private final int end;
    private final Batch batch;
    private final Kernels kernels;
    private double[] costs = new double[0];
    private double[] exponents = new double[0];

    /** What the batch's points have spread over its terms. */
    private double[] received = new double[0];

    /** The vectors that are being averaged, at the batch's terms. */
    private double[][] gathered = new double[0][];

    private boolean fresh;
    private double top;
    int point;
    double[] entries = new double[0];
    double sum;
    int[] selected = new int[0];

    /** Points before the end share searches with those that follow them. */
    TermReader(Terms terms, Sites points, int end) {
        this.terms = terms;
        this.points = points;
        this.end = end;
        batch = new Batch(terms, points);
        kernels = terms.crew.kernels();
    }

    public TermReader read(int position) {
        point = position;
        fresh = point < batch.from || point >= batch.to;
        if (fresh && point < end && terms.boxSearch != null) {
            batch.takeCells(point, Math.min(end, point + MOST_POINTS), STRETCH, terms.boxSearch);
        } else if (fresh) {
            batch.takeOne(point);
        }
        int count = batch.count;
        if (costs.length < count) {
            costs = new double[2 * count];
            exponents = new double[2 * count];
            entries = new double[2 * count];
            received = new double[2 * count];
        }
        measure(points.axes[0][point], points.axes[1][point], points.axes[2][point], batch.axes, costs, count);
        terms.sites.metric.ofSquaredDistances(kernels, costs, count);
        System.arraycopy(batch.levels, 0, exponents, 0, count);
        kernels.addScaled(-1 / terms.epsilon, costs, exponents, count);
        top = kernels.max(exponents, count);
        sum = kernels.exp(exponents, -top, entries, count);
        return this;
    }

    private static void measure(double x, double y, double z, double[][] axes, double[] out, int count) {
        double[] xs = axes[0];
        double[] ys = axes[1];
        double[] zs = axes[2];
        for (int k = 0; k < count; k++) {
            out[k] = (x - xs[k]) * (x - xs[k]) + (y - ys[k]) * (y - ys[k]) + (z - zs[k]) * (z - zs[k]);
        }
    }

    int count() {
        return batch.count;
    }

    /** Lists in {@link #selected} the terms above a share of the largest, and returns how many there are. */
    int select(double share) {
        selected = selected.length < entries.length ? new int[entries.length] : selected;
        return kernels.selectAbove(entries, share, selected, selected.length, batch.count);
    }

    int position(int term) {
        return batch.positions[term];
    }

    /** The logarithm of the sum. */
    double logSum() {
        return top + Math.log(sum);
    }

    double partners() {
        return sum * sum / kernels.dot(entries, entries, batch.count);
    }

    /** A bound on the terms left out, as a share of the sum. */
    double omitted() {
        return (terms.sites.size() - batch.count) * Math.exp(-terms.reach) / sum;
    }

    double meanCost() {
        return kernels.dot(costs, entries, batch.count) / sum;
    }

    /** Writes the terms, times {@code exp(level)}, at their sites' indices, and returns those indices in order. */
    public int[] copy(double level, double[] byIndex) {
        double scale = Math.exp(level + top);
        int[] indices = new int[batch.count];
        for (int k = 0; k < indices.length; k++) {
            indices[k] = terms.sites.index(batch.positions[k]);
            byIndex[indices[k]] = scale * entries[k];
        }
        Arrays.sort(indices);
        return indices;
    }

    /** Adds each term's share of a mass to its site's total. It must be called for every point, in order. */
    void spread(double mass, double[] totals) {
        kernels.addScaled(mass / sum, entries, received, batch.count);
        if (point + 1 == batch.to) {
            for (int k = 0; k < batch.count; k++) {
                totals[batch.positions[k]] += received[k];
                received[k] = 0;
            }
        }
    }

    /** Writes this point's totals. It must be called for every point that is read, with the same vectors. */
    void record(Totals totals, double[][] vectors) {
        totals.logSums()[point] = logSum();
        totals.meanCosts()[point] = meanCost();
        if (gathered.length < vectors.length || (vectors.length > 0 && gathered[0].length < batch.count)) {
            gathered = new double[vectors.length][costs.length];
        }
        for (int v = 0; v < vectors.length; v++) {
            for (int k = 0; fresh && k < batch.count; k++) {
                gathered[v][k] = vectors[v][batch.positions[k]];
            }
            totals.means()[v][point] = kernels.dot(entries, gathered[v], batch.count) / sum;
        }
    }
}
