package io.monge.lowrank;

import io.monge.api.InvalidInputException;
import io.monge.api.geometry.EntryConsumer;
import io.monge.api.geometry.LinearMap;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.Row;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;

/**
 * The plan {@code Q diag(1 / g) R'} of a {@link LowRankTransport}: Q holds what each source sends to each hub, R what each
 * target receives from it, and g each hub's total. Sums, products and maps take time linear in the points. Reading its
 * entries does not. Immutable.
 */
public final class FactoredPlan implements Plan, LinearMap {
    private final Matrix sources;
    private final Matrix targets;
    private final Matrix targetsByHub;
    private final double[] totals;

    private FactoredPlan(Matrix sources, Matrix targets) {
        this.sources = sources;
        this.targets = targets;
        targetsByHub = targets.transposed();
        double[] gathered = new double[sources.columns()];
        totals = new double[gathered.length];
        sources.forEachStored((i, hub, mass) -> gathered[hub] += mass);
        targets.forEachStored((j, hub, mass) -> totals[hub] += mass);
        Arrays.setAll(totals, hub -> Math.max(totals[hub], gathered[hub]));
    }

    /** For solvers: the plan with these factors, whose columns have the same sums. */
    public static FactoredPlan of(Matrix sourceFactor, Matrix targetFactor) {
        if (sourceFactor.columns() != targetFactor.columns()) {
            throw new InvalidInputException("the factors have " + sourceFactor.columns() + " and "
                    + targetFactor.columns() + " columns; give both a column for each hub");
        }
        return new FactoredPlan(sourceFactor, targetFactor);
    }

    /** The plan of a low-rank result. */
    public static FactoredPlan of(TransportResult result) {
        if (result.plan() instanceof FactoredPlan factored) {
            return factored;
        }
        throw new InvalidInputException("this result has no factors; solve a LowRankTransport");
    }

    /** Q, with a row for each source and a column for each hub. Most rows have one entry. */
    public Matrix sourceFactor() {
        return sources;
    }

    /** R, with a row for each target and a column for each hub. */
    public Matrix targetFactor() {
        return targets;
    }

    /** A copy of g, the mass through each hub. */
    public double[] hubTotals() {
        return totals.clone();
    }

    @Override
    public int rows() {
        return sources.rows();
    }

    @Override
    public int columns() {
        return targets.rows();
    }

    @Override
    public double get(int row, int column) {
        double mass = 0;
        for (int hub = 0; hub < totals.length; hub++) {
            mass += share(sources.get(row, hub), hub) * targets.get(column, hub);
        }
        return mass;
    }

    private double share(double mass, int hub) {
        return mass == 0 ? 0 : mass / totals[hub];
    }

    @Override
    public void copyRow(int row, double[] out) {
        copyRow(row, out, new Row(columns()));
    }

    private void copyRow(int row, double[] out, Row members) {
        Arrays.fill(out, 0, columns(), 0);
        for (int hub = 0; hub < totals.length; hub++) {
            double share = share(sources.get(row, hub), hub);
            if (share != 0) {
                members.load(targetsByHub, hub);
                for (int k = 0; k < members.length(); k++) {
                    out[members.column(k)] += share * members.values()[k];
                }
            }
        }
    }

    @Override
    public void forEachEntry(EntryConsumer consumer) {
        double[] row = new double[columns()];
        Row members = new Row(columns());
        for (int i = 0; i < rows(); i++) {
            copyRow(i, row, members);
            for (int j = 0; j < row.length; j++) {
                if (row[j] != 0) {
                    consumer.accept(i, j, row[j]);
                }
            }
        }
    }

    @Override
    public Matrix times(Matrix factor) {
        return Matrix.of(through(targets, factor, sources));
    }

    @Override
    public Matrix transposeTimes(Matrix factor) {
        return Matrix.of(through(sources, factor, targets));
    }

    /** Averages the factor's rows in each hub, and deals the averages out to the other side. */
    private double[][] through(Matrix in, Matrix factor, Matrix out) {
        if (factor.rows() != in.rows()) {
            throw new InvalidInputException(
                    "the plan needs " + in.rows() + " rows or points here, not " + factor.rows());
        }
        double[][] means = new double[totals.length][factor.columns()];
        double[] row = new double[factor.columns()];
        in.forEachStored((point, hub, mass) -> {
            factor.copyRow(point, row);
            addScaled(share(mass, hub), row, means[hub]);
        });
        double[][] product = new double[out.rows()][row.length];
        out.forEachStored((point, hub, mass) -> addScaled(mass, means[hub], product[point]));
        return product;
    }

    private static void addScaled(double scale, double[] values, double[] sum) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += scale * values[k];
        }
    }

    @Override
    public double[] rowSums() {
        return times(ones(columns()));
    }

    @Override
    public double[] columnSums() {
        return transposeTimes(ones(rows()));
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }

    @Override
    public double[][] barycentricMap(PointCloud points) {
        double[][] images = through(targets, points.coordinates(), sources);
        double[] sent = rowSums();
        for (int i = 0; i < images.length; i++) {
            for (int k = 0; k < images[i].length; k++) {
                images[i][k] /= sent[i];
            }
        }
        return images;
    }
}
