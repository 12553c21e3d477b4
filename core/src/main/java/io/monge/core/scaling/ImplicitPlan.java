package io.monge.core.scaling;

import io.monge.api.geometry.Costs;
import io.monge.api.geometry.EntryConsumer;
import io.monge.api.geometry.Plan;
import io.monge.core.product.RowSource;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A plan that is computed from its potentials, a row at a time, by the code that measured its certificate. */
final class ImplicitPlan implements Plan, RowSource {
    private final Stage stage;
    private final double[] rowShifts;
    private final double[] variables;

    /** The row that random access read last; guarded by this. */
    private final double[] cached;

    /** Held softly, since a reader keeps the stored costs in memory. */
    private SoftReference<@Nullable Line> reader = new SoftReference<>(null);

    private int cachedRow = -1;

    ImplicitPlan(Iterate iterate) {
        stage = iterate.stage;
        rowShifts = iterate.rowShifts;
        variables = iterate.variables;
        cached = new double[columns()];
    }

    @Override
    public int rows() {
        return stage.prepared.rows;
    }

    @Override
    public int columns() {
        return stage.prepared.columns;
    }

    @Override
    public synchronized double get(int row, int column) {
        return cachedRow(row)[column];
    }

    @Override
    public synchronized void copyRow(int row, double[] out) {
        System.arraycopy(cachedRow(row), 0, out, 0, cached.length);
    }

    @Override
    public void forEachEntry(EntryConsumer consumer) {
        Line line = new Line(stage);
        for (int i = 0; i < rows(); i++) {
            visit(line, i, consumer);
        }
    }

    @Override
    public Costs.Cursor cursor() {
        Line line = new Line(stage);
        return i -> {
            line.load(i, variables, true);
            line.evaluate(rowShifts[i]);
            // The row's costs are no longer needed, and it already lists the right columns.
            System.arraycopy(line.entries, 0, line.cells.row.values(), 0, line.cells.length);
            return line.cells.row;
        };
    }

    private double[] cachedRow(int row) {
        if (Objects.checkIndex(row, rows()) != cachedRow) {
            Line line = reader.get();
            if (line == null) {
                line = new Line(stage);
                reader = new SoftReference<>(line);
            }
            Arrays.fill(cached, 0);
            visit(line, row, (i, j, mass) -> cached[j] = mass);
            cachedRow = row;
        }
        return cached;
    }

    private void visit(Line line, int i, EntryConsumer consumer) {
        line.load(i, variables, true);
        line.evaluate(rowShifts[i]);
        for (int k = 0; k < line.cells.length; k++) {
            if (line.entries[k] != 0) {
                consumer.accept(i, line.cells.row.column(k), line.entries[k]);
            }
        }
    }
}
