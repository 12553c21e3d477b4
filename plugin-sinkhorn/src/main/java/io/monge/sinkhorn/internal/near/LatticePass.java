package io.monge.sinkhorn.internal.near;

import java.util.Arrays;
import java.util.Objects;

/**
 * The totals of some {@link Terms} where either the terms' sites or the points are a lattice's nodes. With c the centre of
 * a batch and r its reference, the term of y at x is the reference's at x, times its ratio to that at c, times {@code
 * exp(2 (x - c).(y - r) / epsilon)}, which is {@link Separable}. Nothing is approximated.
 */
final class LatticePass {
    private static final int MOST_POINTS = 512;
    private static final double STRETCH = 2;

    /** With a larger swing the factors could overflow, and the batch is summed term by term. */
    private static final double MOST_SWING = 250;

    /** The sums of the three offsets from the reference and of their squared length give the mean cost. */
    private static final int COST_MOMENTS = 4;

    private final Terms terms;
    private final Sites points;
    private final boolean atNodes;
    private final boolean withCosts;
    private final double[][] vectors;
    private final Totals totals;
    private final Batch batch;
    private final Separable product;
    private final double[][] weights;
    private final double[][] sums;

    private LatticePass(
            Lattice lattice,
            Terms terms,
            Sites points,
            boolean atNodes,
            boolean withCosts,
            double[][] vectors,
            Totals totals) {
        this.terms = terms;
        this.points = points;
        this.atNodes = atNodes;
        this.withCosts = withCosts;
        this.vectors = vectors;
        this.totals = totals;
        batch = new Batch(terms, points);
        product = new Separable(lattice, 2 / terms.epsilon, terms.crew.kernels());
        weights = new double[1 + vectors.length + (withCosts ? COST_MOMENTS : 0)][0];
        sums = new double[weights.length][MOST_POINTS];
    }

    /**
     * The totals at each of the points.
     *
     * @param atNodes whether the points are the nodes; otherwise the terms' sites are
     * @param withCosts whether the mean costs are wanted
     */
    static Totals totals(
            Lattice lattice, Terms terms, Sites points, boolean atNodes, boolean withCosts, double[][] vectors) {
        Totals totals = Totals.ofSize(points.size(), vectors.length);
        terms.crew.workers().forEach(points.size(), TermReader.WORK, (from, to) -> new LatticePass(
                        lattice, terms, points, atNodes, withCosts, vectors, totals)
                .run(from, to));
        return totals;
    }

    private void run(int from, int to) {
        for (int first = from; first < to; first = batch.to) {
            batch.take(first, Math.min(to, first + MOST_POINTS), STRETCH, Objects.requireNonNull(terms.boxSearch));
            if (batch.swing > MOST_SWING) {
                TermReader reader = terms.readerUpTo(points, batch.to);
                for (int point = batch.from; point < batch.to; point++) {
                    reader.read(point).record(totals, vectors);
                }
            } else {
                weigh();
                multiply(batch.to - batch.from);
                record();
            }
        }
    }

    private void weigh() {
        if (weights[0].length < batch.count) {
            Arrays.setAll(weights, v -> new double[2 * batch.count]);
        }
        double[] ratios = weights[0];
        for (int k = 0; k < batch.count; k++) {
            ratios[k] = batch.relativeExponent(k);
        }
        terms.crew.kernels().exp(ratios, 0, ratios, batch.count);
        for (int v = 0; v < vectors.length; v++) {
            for (int k = 0; k < batch.count; k++) {
                weights[1 + v][k] = ratios[k] * vectors[v][batch.positions[k]];
            }
        }
        for (int k = 0; withCosts && k < batch.count; k++) {
            double squared = 0;
            for (int axis = 0; axis < 3; axis++) {
                double offset = batch.axes[axis][k] - batch.reference[axis];
                weights[1 + vectors.length + axis][k] = ratios[k] * offset;
                squared += offset * offset;
            }
            weights[weights.length - 1][k] = ratios[k] * squared;
        }
    }

    private void multiply(int size) {
        if (atNodes) {
            for (double[] sum : sums) {
                Arrays.fill(sum, 0, size, 0);
            }
            product.setNodes(points.axes, batch.from, size, batch.centre);
            product.sumOverPoints(batch.axes, batch.count, batch.reference, weights, sums);
        } else {
            product.setNodes(batch.axes, 0, batch.count, batch.reference);
            product.sumOverNodes(points.axes, batch.from, size, batch.centre, weights, sums);
        }
    }

    private void record() {
        for (int point = batch.from; point < batch.to; point++) {
            int k = point - batch.from;
            double sum = sums[0][k];
            totals.logSums()[point] = batch.referenceExponent(point) + Math.log(sum);
            for (int v = 0; v < vectors.length; v++) {
                totals.means()[v][point] = sums[1 + v][k] / sum;
            }
            if (withCosts) {
                double cost = sums[sums.length - 1][k] / sum;
                for (int axis = 0; axis < 3; axis++) {
                    double offset = points.axes[axis][point] - batch.reference[axis];
                    cost += offset * (offset - 2 * sums[1 + vectors.length + axis][k] / sum);
                }
                totals.meanCosts()[point] = cost;
            }
        }
    }
}
