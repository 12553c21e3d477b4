package io.monge.core.interior;

import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.constraint.LinearSet;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.SparseGeometry;
import io.monge.api.spi.SolverContext;
import java.util.stream.IntStream;

/** Estimates, before anything is built, of the time and memory that the interior-point method needs for a problem. */
record Workload(Statement statement) {
    /** The multiplications in one factorization that are still worth waiting for: a few seconds' worth. */
    static final double MOST_WORK = 2e10;

    private static final long MOST_CELLS = 20_000_000;

    /** The program's bytes for each cell: in any case, for each linear condition on it, and for each other set. */
    private static final double BYTES_PER_CELL = 48;

    private static final double BYTES_PER_COEFFICIENT = 24;
    private static final double BYTES_PER_FORMULA_CELL = 500;

    boolean isAffordable() {
        return cells() <= MOST_CELLS && NormalEquations.work(equations(), sharedEquations()) <= MOST_WORK;
    }

    boolean fits(SolverContext context) {
        double perCell = BYTES_PER_CELL;
        for (ConvexSet set : statement.constraints()) {
            perCell += set instanceof EntryBounds
                    ? 0
                    : set instanceof LinearSet linear
                            ? BYTES_PER_COEFFICIENT * linear.conditionsOn(0).length
                            : BYTES_PER_FORMULA_CELL;
        }
        double matrix = Double.BYTES * sharedEquations() * equations();
        return iterateBytes() + perCell * cells() + matrix <= context.memoryAvailable();
    }

    long iterateBytes() {
        return Double.BYTES * CentralPath.ARRAYS * cells();
    }

    private long cells() {
        Geometry geometry = statement.geometry();
        return geometry instanceof SparseGeometry sparse
                ? sparse.matrix().storedEntries()
                : (long) geometry.rows() * geometry.columns();
    }

    private double equations() {
        double count =
                (double) statement.geometry().rows() + statement.geometry().columns();
        for (ConvexSet set : statement.constraints()) {
            count += set instanceof LinearSet linear ? linear.conditions() : 0;
        }
        return count;
    }

    /** At most how many equations end in the dense part of the matrix: all, unless they are known to lie in groups. */
    private double sharedEquations() {
        int rows = statement.geometry().rows();
        int columns = statement.geometry().columns();
        boolean byRows = TransportProgram.groupsRows(rows, columns);
        double grouped = byRows ? rows : columns;
        for (ConvexSet set : statement.constraints()) {
            if (set instanceof LinearSet linear) {
                int[] rowsInvolved = new int[linear.conditions()];
                IntStream.range(0, rows)
                        .flatMap(i -> IntStream.of(linear.conditionsOn(i)))
                        .forEach(k -> rowsInvolved[k]++);
                grouped += byRows
                        ? IntStream.of(rowsInvolved).filter(count -> count == 1).count()
                        : 0;
            } else if (!(set instanceof EntryBounds)) {
                return equations();
            }
        }
        return equations() - grouped;
    }
}
