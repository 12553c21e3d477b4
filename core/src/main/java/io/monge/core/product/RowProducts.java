package io.monge.core.product;

import static io.monge.core.kernel.BlockedProduct.STRIP;

import io.monge.api.InvalidInputException;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.LinearMap;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Row;
import io.monge.api.spi.SolverContext;
import io.monge.core.kernel.BlockedProduct;
import io.monge.core.kernel.CoreKernels;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Products with a matrix A that is read a row at a time, once for each product. With a wide dense factor, full rows are
 * collected in tiles for the {@link BlockedProduct}. Otherwise the work follows the listed cells of both.
 */
final class RowProducts implements LinearMap {
    /** From this many columns of the factor on, interleaving the rows for the blocked product repays its cost. */
    private static final int WIDE = 8;

    private static final int MOST_TILE_ROWS = 96;
    private static final int MOST_TILE_CELLS = 1 << 20;

    /** An array's header and the reference to it, in doubles. */
    private static final int ARRAY_OVERHEAD = 3;

    private final RowSource source;
    private final int rows;
    private final int columns;
    private final long cells;
    private final int tileRows;
    private final CoreKernels kernels;
    private final SolverContext context;

    RowProducts(RowSource source, int rows, int columns, long cells, CoreKernels kernels, SolverContext context) {
        this.source = source;
        this.rows = rows;
        this.columns = columns;
        this.cells = cells;
        this.kernels = kernels;
        this.context = context;
        tileRows =
                STRIP * groups(Math.max(1, Math.min(Math.min(rows, MOST_TILE_ROWS), MOST_TILE_CELLS / columns)), STRIP);
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public double[] times(double[] vector) {
        requireRows(vector.length, columns);
        return dots(new double[][] {vector})[0];
    }

    @Override
    public double[] transposeTimes(double[] vector) {
        requireRows(vector.length, rows);
        return context.workers().sum(rows, work(1), (from, to) -> {
            double[] sums = new double[columns];
            forEachRow(from, to, (i, row) -> row.scatter(kernels, vector[i], row.values(), sums));
            return sums;
        });
    }

    @Override
    public Matrix times(Matrix factor) {
        requireRows(factor.rows(), columns);
        int width = factor.columns();
        long copy = factor.isSparse() ? 0 : (long) columns * width;
        return within(copy + (long) rows * (2L * width + ARRAY_OVERHEAD), tileDoubles(factor), () -> {
            if (!factor.isSparse() && width < WIDE) {
                return transposeOf(dots(factor.transposed().toArray()), width, rows);
            }
            double[][] out = new double[rows][width];
            double[][] panels = isBlocked(factor) ? panelsOf(factor) : new double[0][];
            context.workers().forEach(rows, work(width), (from, to) -> fillRows(factor, panels, from, to, out));
            return Matrix.of(out);
        });
    }

    @Override
    public Matrix transposeTimes(Matrix factor) {
        requireRows(factor.rows(), rows);
        int width = factor.columns();
        long product = (long) columns * (width + ARRAY_OVERHEAD);
        return within(product, product + tileDoubles(factor), () -> {
            List<double[][]> parts = context.workers().map(rows, work(width), (from, to) -> sumRows(factor, from, to));
            double[][] total = parts.get(0);
            for (double[][] part : parts.subList(1, parts.size())) {
                for (int c = 0; c < width; c++) {
                    kernels.addScaled(1, part[c], total[c], columns);
                }
            }
            return transposeOf(total, width, columns);
        });
    }

    /** A times each of a few vectors. */
    private double[][] dots(double[][] vectors) {
        double[][] out = new double[vectors.length][rows];
        context.workers().forEach(rows, work(vectors.length), (from, to) -> {
            double[] gathered = new double[columns];
            forEachRow(from, to, (i, row) -> {
                for (int c = 0; c < vectors.length; c++) {
                    out[c][i] = kernels.dot(row.values(), row.gather(vectors[c], gathered), row.length());
                }
            });
        });
        return out;
    }

    /** Writes some rows of {@code A X}. Without panels, each is a sum of X's rows. */
    private void fillRows(Matrix factor, double[][] panels, int from, int to, double[][] out) {
        int height = panels.length > 0 ? tileRows : 0;
        double[][] strips = new double[height / STRIP][STRIP * columns];
        double[][] products = new double[height][panels.length * kernels.panelWidth()];
        int[] held = new int[height];
        int count = 0;
        Row other = new Row(factor.columns());
        Costs.Cursor cursor = source.cursor();
        for (int i = from; i < to; i++) {
            context.checkpoint();
            Row row = cursor.read(i);
            double[] values = row.values();
            if (height > 0 && row.isDense()) {
                double[] strip = strips[count / STRIP];
                for (int j = 0, at = count % STRIP; j < columns; j++, at += STRIP) {
                    strip[at] = values[j];
                }
                held[count++] = i;
            } else {
                for (int k = 0; k < row.length(); k++) {
                    if (values[k] != 0) {
                        other.load(factor, row.column(k)).scatter(kernels, values[k], other.values(), out[i]);
                    }
                }
            }
            if (count > 0 && (count == height || i == to - 1)) {
                BlockedProduct.add(kernels, strips, 0, groups(count, STRIP), panels, columns, products);
                for (int r = 0; r < count; r++) {
                    System.arraycopy(products[r], 0, out[held[r]], 0, factor.columns());
                    Arrays.fill(products[r], 0);
                }
                count = 0;
            }
        }
    }

    /** What some rows add to {@code X' A}, in an array that may be larger. */
    private double[][] sumRows(Matrix factor, int from, int to) {
        boolean blocked = isBlocked(factor);
        int width = factor.columns();
        int lanes = kernels.panelWidth();
        double[][] strips = new double[blocked ? groups(width, STRIP) : 0][STRIP * tileRows];
        double[][] panels = new double[blocked ? groups(columns, lanes) : 0][lanes * tileRows];
        double[][] sums =
                blocked ? new double[STRIP * strips.length][lanes * panels.length] : new double[width][columns];
        int count = 0;
        Row other = new Row(width);
        Costs.Cursor cursor = source.cursor();
        for (int i = from; i < to; i++) {
            context.checkpoint();
            Row row = cursor.read(i);
            other.load(factor, i);
            if (blocked && row.isDense()) {
                deal(other.values(), strips, STRIP, count);
                deal(row.values(), panels, lanes, count++);
            } else {
                for (int k = 0; k < other.length(); k++) {
                    row.scatter(kernels, other.values()[k], row.values(), sums[other.column(k)]);
                }
            }
            if (count > 0 && (count == tileRows || i == to - 1)) {
                BlockedProduct.add(kernels, strips, 0, strips.length, panels, count, sums);
                count = 0;
            }
        }
        return sums;
    }

    /** The factor's columns, interleaved. */
    private double[][] panelsOf(Matrix factor) {
        int lanes = kernels.panelWidth();
        double[][] panels = new double[groups(factor.columns(), lanes)][Math.multiplyExact(lanes, columns)];
        context.workers().forEach(columns, factor.columns(), (from, to) -> {
            double[] row = new double[factor.columns()];
            for (int j = from; j < to; j++) {
                factor.copyRow(j, row);
                deal(row, panels, lanes, j);
            }
        });
        return panels;
    }

    /** Writes one coordinate of every vector in some interleaved groups. */
    private static void deal(double[] values, double[][] groups, int lanes, int coordinate) {
        for (int group = 0; group < groups.length; group++) {
            int first = group * lanes;
            System.arraycopy(values, first, groups[group], lanes * coordinate, Math.min(lanes, values.length - first));
        }
    }

    private void forEachRow(int from, int to, RowTask task) {
        Costs.Cursor cursor = source.cursor();
        for (int i = from; i < to; i++) {
            context.checkpoint();
            task.run(i, cursor.read(i));
        }
    }

    private boolean isBlocked(Matrix factor) {
        return !factor.isSparse() && factor.columns() >= WIDE && cells == (long) rows * columns;
    }

    private long tileDoubles(Matrix factor) {
        return (isBlocked(factor) ? tileRows : 2) * ((long) columns + factor.columns());
    }

    /** Holds the memory for as long as the product takes. */
    private Matrix within(long doubles, long doublesPerThread, Supplier<Matrix> product) {
        long bytes =
                Double.BYTES * (doubles + doublesPerThread * context.workers().threads());
        context.reserve(bytes, "a matrix product");
        try {
            return product.get();
        } finally {
            context.release(bytes);
        }
    }

    private long work(int width) {
        return (1L + width) * (1 + cells / rows);
    }

    private static int groups(int count, int size) {
        return (count + size - 1) / size;
    }

    private static Matrix transposeOf(double[][] values, int rows, int columns) {
        return Matrix.generate(columns, rows, (j, i) -> values[i][j]);
    }

    private static void requireRows(int given, int needed) {
        if (given != needed) {
            throw new InvalidInputException("the factor has " + given + " rows but the product needs " + needed
                    + "; check which of the two is to be transposed");
        }
    }

    @FunctionalInterface
    private interface RowTask {
        void run(int index, Row row);
    }
}
