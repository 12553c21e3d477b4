package io.monge.exact.internal;

import io.monge.api.geometry.EntryConsumer;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A sparse plan in three flat arrays. With a million rows, a {@link Matrix} would take longer to make than the solve. */
final class PackedPlan implements Plan {
    private final int width;

    /** Row i's entries are those from {@code starts[i]} up to {@code starts[i + 1]}, by increasing column. */
    private final int[] starts;

    private final int[] columns;
    private final double[] masses;
    private volatile @Nullable Matrix matrix;

    /** The plan of the first {@code count} entries, which may be in any order and are in different cells. */
    PackedPlan(int height, int width, int[] entryRows, int[] entryColumns, double[] entryMasses, int count) {
        this.width = width;
        starts = new int[height + 1];
        for (int k = 0; k < count; k++) {
            starts[entryRows[k]]++;
        }
        for (int i = 0; i < height; i++) {
            starts[i + 1] += starts[i];
        }
        columns = new int[count];
        masses = new double[count];
        for (int k = 0; k < count; k++) {
            int at = --starts[entryRows[k]];
            columns[at] = entryColumns[k];
            masses[at] = entryMasses[k];
        }
        long[] keys = new long[0];
        for (int i = 0; i < height; i++) {
            int length = starts[i + 1] - starts[i];
            if (length > 1) {
                keys = keys.length < 2 * length ? new long[2 * length] : keys;
                sort(starts[i], length, keys);
            }
        }
    }

    /** The first half of the scratch holds each column with its place, and the second the masses. */
    private void sort(int from, int length, long[] scratch) {
        for (int k = 0; k < length; k++) {
            scratch[k] = ((long) columns[from + k] << 32) | k;
            scratch[length + k] = Double.doubleToRawLongBits(masses[from + k]);
        }
        Arrays.sort(scratch, 0, length);
        for (int k = 0; k < length; k++) {
            columns[from + k] = (int) (scratch[k] >> 32);
            masses[from + k] = Double.longBitsToDouble(scratch[length + (int) scratch[k]]);
        }
    }

    @Override
    public int rows() {
        return starts.length - 1;
    }

    @Override
    public int columns() {
        return width;
    }

    @Override
    public double get(int row, int column) {
        int at = Arrays.binarySearch(columns, starts[row], starts[row + 1], Objects.checkIndex(column, width));
        return at < 0 ? 0 : masses[at];
    }

    @Override
    public void copyRow(int row, double[] out) {
        Arrays.fill(out, 0, width, 0);
        for (int k = starts[row]; k < starts[row + 1]; k++) {
            out[columns[k]] = masses[k];
        }
    }

    @Override
    public void forEachEntry(EntryConsumer consumer) {
        for (int i = 0; i < rows(); i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                if (masses[k] != 0) {
                    consumer.accept(i, columns[k], masses[k]);
                }
            }
        }
    }

    /** The matrix is made when it is first asked for. */
    @Override
    public Optional<Matrix> stored() {
        Matrix known = matrix;
        if (known == null) {
            Matrix.SparseBuilder builder = Matrix.sparse(rows(), width);
            forEachEntry(builder::add);
            known = builder.build();
            matrix = known;
        }
        return Optional.of(known);
    }
}
