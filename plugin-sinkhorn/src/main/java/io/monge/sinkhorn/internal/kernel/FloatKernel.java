package io.monge.sinkhorn.internal.kernel;

import io.monge.api.compute.Kernels;
import io.monge.api.geometry.Costs;
import io.monge.api.spi.SolverContext;
import java.util.Arrays;

/**
 * A kernel stored in float32, since a sweep is bound by memory. It has the column levels of some recent iterate built
 * in and each row scaled to a largest entry of 1, and is built again when the levels have drifted far from those.
 */
public final class FloatKernel implements GibbsKernel {
    /** The spread of drifts beyond which entries that were flushed to zero, or coarsely rounded, would matter. */
    private static final double LARGEST_DRIFT = 24;

    /** Rows that are multiplied, and then accumulated while they are still in the cache. */
    private static final int GROUP = 4;

    /** Rows whose sum is kept in float32 before it is added in float64. */
    private static final int BATCH = 64;

    /** Just under 8 MB with its header: the collector gives a large array whole regions, and the rest is lost. */
    private static final int SLAB_CELLS = (1 << 21) - 16;

    private final Costs costs;
    private final SolverContext context;
    private final Kernels kernels;
    private final int rows;
    private final int columns;
    private final int rowsPerSlab;
    private final float[][] slabs;
    private final double[] rowTops;
    private final double[] builtLevels;
    private final double meanRowMass;
    private double builtEpsilon = Double.NaN;

    public FloatKernel(Costs costs, double mass, SolverContext context) {
        this.costs = costs;
        this.context = context;
        kernels = context.kernels();
        rows = costs.rows();
        columns = costs.columns();
        context.reserve(bytes(costs), "the Gibbs kernel");
        rowsPerSlab = GROUP * Math.max(1, SLAB_CELLS / GROUP / columns);
        slabs = new float[(rows + rowsPerSlab - 1) / rowsPerSlab][];
        context.workers().forEach(slabs.length, SLAB_CELLS, (from, to) -> {
            for (int slab = from; slab < to; slab++) {
                context.checkpoint();
                slabs[slab] = new float[Math.min(rowsPerSlab, rows - slab * rowsPerSlab) * columns];
            }
        });
        rowTops = new double[rows];
        builtLevels = new double[columns];
        meanRowMass = mass / rows;
    }

    public static long bytes(Costs costs) {
        return Float.BYTES * costs.cells();
    }

    @Override
    public double[] sweep(double epsilon, double[] columnLevels, LineRule rule, double[] rowLevels) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < columns; j++) {
            if (columnLevels[j] > Double.NEGATIVE_INFINITY) {
                least = Math.min(least, columnLevels[j] - builtLevels[j]);
                most = Math.max(most, columnLevels[j] - builtLevels[j]);
            }
        }
        boolean rebuild = epsilon != builtEpsilon || !(most - least <= LARGEST_DRIFT);
        if (rebuild) {
            builtEpsilon = epsilon;
            System.arraycopy(columnLevels, 0, builtLevels, 0, columns);
        }
        double centre = rebuild ? 0 : (least + most) / 2;
        double[] drifts = new double[columns];
        for (int j = 0; j < columns; j++) {
            drifts[j] = columnLevels[j] > Double.NEGATIVE_INFINITY ? columnLevels[j] - builtLevels[j] : columnLevels[j];
        }
        double[] exact = new double[columns];
        kernels.exp(drifts, -centre, exact, columns);
        float[] scalings = new float[columns];
        for (int j = 0; j < columns; j++) {
            scalings[j] = (float) exact[j];
        }
        double[] sums = context.workers()
                .sum(
                        (rows + GROUP - 1) / GROUP,
                        (rebuild ? 4L : 1L) * GROUP * columns / 2,
                        (from, to) -> sweepRows(
                                GROUP * from, Math.min(rows, GROUP * to), rebuild, scalings, centre, rule, rowLevels));
        for (int j = 0; j < columns; j++) {
            sums[j] *= exact[j];
        }
        // A long sum in float32 loses its smallest terms. The total is known, so the common part of that loss is
        // undone.
        double total = kernels.sum(sums, columns);
        double scale = total > 0 ? rule.mass(rowLevels) / total : 0;
        for (int j = 0; j < columns; j++) {
            sums[j] *= scale;
        }
        return sums;
    }

    private double[] sweepRows(
            int from, int to, boolean rebuild, float[] scalings, double centre, LineRule rule, double[] rowLevels) {
        double[] sums = new double[columns];
        float[] batch = new float[columns];
        float[] factors = new float[GROUP];
        Costs.Cursor cursor = rebuild ? costs.cursor() : null;
        for (int first = from; first < to; first += GROUP) {
            int count = Math.min(GROUP, to - first);
            float[] slab = slabs[first / rowsPerSlab];
            int offset = (first % rowsPerSlab) * columns;
            for (int r = 0; cursor != null && r < count; r++) {
                build(first + r, cursor.read(first + r).values(), slab, offset + r * columns);
            }
            kernels.multiply(slab, offset, count, scalings, factors, columns);
            for (int r = 0; r < count; r++) {
                int i = first + r;
                rowLevels[i] = rule.level(i, Math.log(factors[r]) + rowTops[i] + centre);
                factors[r] = factors[r] > 0 ? (float) (rule.target(i, rowLevels[i]) / meanRowMass / factors[r]) : 0;
            }
            kernels.multiplyTransposed(slab, offset, count, factors, batch, columns);
            if ((first + GROUP - from) % BATCH == 0 || first + GROUP >= to) {
                context.checkpoint();
                flush(batch, sums);
            }
        }
        return sums;
    }

    private void build(int i, double[] row, float[] slab, int offset) {
        double top = StreamedKernel.toLevels(row, builtLevels, builtEpsilon, kernels);
        rowTops[i] = top == Double.NEGATIVE_INFINITY ? 0 : top;
        kernels.expToFloat(row, -rowTops[i], slab, offset, columns);
    }

    private static void flush(float[] batch, double[] sums) {
        for (int j = 0; j < sums.length; j++) {
            sums[j] += batch[j];
        }
        Arrays.fill(batch, 0);
    }

    @Override
    public void estimate(double epsilon, double[] rowLevels, int[] starved, double[] logSums) {
        new StreamedKernel(costs, context).estimate(epsilon, rowLevels, starved, logSums);
    }

    @Override
    public double errorFloor() {
        return 8e-8;
    }

    @Override
    public int newtonCost() {
        return 400;
    }
}
