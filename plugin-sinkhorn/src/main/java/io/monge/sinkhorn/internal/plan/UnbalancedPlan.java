package io.monge.sinkhorn.internal.plan;

import io.monge.api.constraint.EntryBounds;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.geometry.EntryConsumer;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;
import java.util.Optional;

/**
 * An entropic unbalanced plan that also maps the sources whose mass underflows. A source far from every target sends
 * almost nothing, but in the known proportions {@code exp((g_j - C_ij) / epsilon)}.
 */
public record UnbalancedPlan(Plan entries, ScalingProblem problem, Potentials potentials) implements Plan {
    /** A row with less mass than this has lost entries to underflow that its mean needs. */
    private static final double FAINT = 1e-280;

    /** The result with such a plan, if its entries have that form. */
    public static TransportResult completing(ScalingProblem problem, TransportResult result) {
        boolean known = result.hasPlan()
                && problem.regularization().regularizer().isEntropic()
                && problem.constraints().stream().allMatch(EntryBounds.class::isInstance);
        return known
                ? TransportResult.of(
                        problem.geometry(),
                        new UnbalancedPlan(result.plan(), problem, result.potentials()),
                        result.potentials(),
                        result.outcome())
                : result;
    }

    @Override
    public double[][] barycentricMap(PointCloud targets) {
        double[][] means = entries.barycentricMap(targets);
        double[] sent = entries.rowSums();
        double[] weights = problem.margins().source();
        double[] potential = potentials.column();
        for (int i = 0; i < means.length; i++) {
            if (sent[i] < FAINT && weights[i] > 0) {
                means[i] = mean(i, potential, targets);
            }
        }
        return means;
    }

    private double[] mean(int row, double[] potential, PointCloud targets) {
        Optional<EntryBounds> bounds = EntryBounds.among(problem.constraints());
        double[] gains = new double[potential.length];
        Arrays.setAll(
                gains,
                j -> bounds.isEmpty() || bounds.get().upper(row, j) > 0
                        ? potential[j] - problem.geometry().cost(row, j)
                        : Double.NEGATIVE_INFINITY);
        double top = Arrays.stream(gains).max().orElseThrow();
        double[] mean = new double[targets.dimension()];
        double total = 0;
        for (int j = 0; j < gains.length; j++) {
            double share = Math.exp((gains[j] - top) / problem.regularization().epsilon());
            total += share;
            for (int k = 0; k < mean.length; k++) {
                mean[k] += share * targets.coordinates().get(j, k);
            }
        }
        for (int k = 0; k < mean.length; k++) {
            mean[k] /= total;
        }
        return mean;
    }

    @Override
    public int rows() {
        return entries.rows();
    }

    @Override
    public int columns() {
        return entries.columns();
    }

    @Override
    public double get(int row, int column) {
        return entries.get(row, column);
    }

    @Override
    public void forEachEntry(EntryConsumer consumer) {
        entries.forEachEntry(consumer);
    }

    @Override
    public void copyRow(int row, double[] out) {
        entries.copyRow(row, out);
    }

    @Override
    public double[] rowSums() {
        return entries.rowSums();
    }

    @Override
    public double[] columnSums() {
        return entries.columnSums();
    }
}
