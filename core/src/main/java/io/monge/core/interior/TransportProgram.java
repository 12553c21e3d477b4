package io.monge.core.interior;

import io.monge.api.compute.Sums;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.Row;
import io.monge.api.regularizer.Regularization;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Potentials;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A transport problem written as a {@link Program}. Its first variables are the cells that can carry mass, row by row,
 * and its first equations are the rows' sums and then the columns'. A penalized sum is one more variable.
 */
final class TransportProgram {
    final Program program;
    final int rows;
    final int columns;

    private final Statement statement;
    private final double[] source;
    private final double[] target;
    private final int[] rowStart;
    private final int[] cellColumn;

    TransportProgram(Statement statement, SolverContext context) {
        this.statement = statement;
        Costs costs = context.costs(statement.geometry());
        rows = costs.rows();
        columns = costs.columns();
        source = statement.margins().source();
        target = statement.margins().target();
        program = new Program((int) costs.cells());
        rowStart = new int[rows + 1];
        cellColumn = new int[(int) costs.cells()];
        addCells(costs, context);
        addMargins();
    }

    private void addCells(Costs costs, SolverContext context) {
        Unknowns unknowns = program.unknowns;
        EntryBounds bounds = EntryBounds.among(statement.constraints()).orElse(null);
        Regularization term = statement.regularization();
        Curve curve = term == null ? null : new Curve(term.regularizer(), term.epsilon());
        Matrix reference = statement.reference();
        double closedWeight = reference == null
                ? (double) rows * columns
                : Sums.of(Plan.of(reference).rowSums());
        double meanEntry = statement.margins().sourceTotal() / Math.max(rows, columns);
        Costs.Cursor cursor = costs.cursor();
        for (int i = 0; i < rows; i++) {
            context.checkpoint();
            Row row = cursor.read(i);
            for (int cell = 0; cell < row.length(); cell++) {
                int j = row.column(cell);
                double upper = bounds == null ? Double.POSITIVE_INFINITY : bounds.upper(i, j);
                boolean open = statement.signed() || (source[i] > 0 && target[j] > 0 && upper > 0);
                if (!open || row.values()[cell] == Double.POSITIVE_INFINITY) {
                    continue;
                }
                double floor = statement.signed() ? Double.NEGATIVE_INFINITY : 0;
                int k = unknowns.add(
                        bounds == null ? floor : Math.max(floor, bounds.lower(i, j)),
                        upper,
                        statement.signed() ? meanEntry : Math.min(source[i], target[j]));
                cellColumn[k] = j;
                unknowns.cost[k] = row.values()[cell];
                unknowns.ceiling[k] = Math.min(
                        ceiling(source[i], statement.sourcePenalty()), ceiling(target[j], statement.targetPenalty()));
                if (curve != null) {
                    double weight = reference == null ? 1 : reference.get(i, j);
                    unknowns.bendBy(k, curve, weight);
                    closedWeight -= weight;
                }
                unknowns.size[k] = Math.max(unknowns.lower[k], Math.min(unknowns.size[k], unknowns.upper[k]));
            }
            rowStart[i + 1] = unknowns.count;
        }
        program.constant = curve == null ? 0 : closedWeight * curve.value(0, 1);
    }

    /** No entry is above an exact sum of its line. */
    private double ceiling(double weight, double penalty) {
        return Double.isInfinite(penalty) && !statement.signed() ? weight : Double.POSITIVE_INFINITY;
    }

    /** The longer side's sums are groups, which leaves the shorter side to be factored. */
    private void addMargins() {
        int[][] byColumn = new int[columns][];
        int[] counts = new int[columns];
        for (int k = 0; k < cells(); k++) {
            counts[cellColumn[k]]++;
        }
        Arrays.setAll(byColumn, j -> new int[counts[j]]);
        for (int k = cells() - 1; k >= 0; k--) {
            byColumn[cellColumn[k]][--counts[cellColumn[k]]] = k;
        }
        for (int i = 0; i < rows; i++) {
            addSum(IntStream.range(rowStart[i], rowStart[i + 1]).toArray(), source[i], statement.sourcePenalty())
                            .group =
                    groupsRows() ? i : Equation.SHARED;
        }
        for (int j = 0; j < columns; j++) {
            addSum(byColumn[j], target[j], statement.targetPenalty()).group = groupsRows() ? Equation.SHARED : j;
        }
    }

    /** Whether conditions within one row belong to that row's group. */
    boolean groupsRows() {
        return groupsRows(rows, columns);
    }

    static boolean groupsRows(int rows, int columns) {
        return 4L * rows >= columns;
    }

    private Equation addSum(int[] cells, double weight, double penalty) {
        boolean penalized = Double.isFinite(penalty) && weight > 0 && cells.length > 0;
        int[] terms = Arrays.copyOf(cells, cells.length + (penalized ? 1 : 0));
        double[] ones = new double[terms.length];
        Arrays.fill(ones, 1);
        if (penalized) {
            terms[cells.length] = program.unknowns.add(0, Double.POSITIVE_INFINITY, weight);
            ones[cells.length] = -1;
            program.unknowns.bendBy(terms[cells.length], new Curve(Regularizer.relativeEntropy(), penalty), weight);
        } else if (Double.isFinite(penalty)) {
            program.constant += penalty * weight;
        }
        Equation sum = new Equation(terms, ones, Double.isFinite(penalty) ? 0 : weight);
        program.equations.add(sum);
        return sum;
    }

    int cells() {
        return rowStart[rows];
    }

    /** The variable of a cell; negative if the cell is closed. */
    int variable(int row, int column) {
        return Arrays.binarySearch(cellColumn, rowStart[row], rowStart[row + 1], column);
    }

    /** A point well inside the bounds, with each slack as near to its equation as that allows. */
    double[] start() {
        Unknowns unknowns = program.unknowns;
        double[] x = new double[unknowns.count];
        for (int k = 0; k < x.length; k++) {
            x[k] = inside(k, unknowns.size[k] / 2);
        }
        for (Equation equation : program.equations) {
            if (equation.slack >= 0) {
                x[equation.slack] = 0;
                x[equation.slack] = inside(equation.slack, equation.radius > 0 ? 0 : equation.leftSide(x));
            }
        }
        return x;
    }

    private double inside(int k, double value) {
        Unknowns unknowns = program.unknowns;
        double margin = Math.min(unknowns.size[k], unknowns.upper[k] - unknowns.lower[k]) / 2;
        return unknowns.isFixed(k)
                ? unknowns.lower[k]
                : Math.max(unknowns.lower[k] + margin, Math.min(unknowns.upper[k] - margin, value));
    }

    /** Sets each penalized sum to that of its cells, so that the objective is the plan's own. */
    void settleSums(double[] x) {
        for (Equation sum : program.equations.subList(0, rows + columns)) {
            int last = sum.unknowns.length == 0 ? -1 : sum.unknowns[sum.unknowns.length - 1];
            if (last >= cells()) {
                x[last] = 0;
                x[last] = sum.leftSide(x);
            }
        }
    }

    Plan plan(double[] x) {
        Matrix.SparseBuilder entries = Matrix.sparse(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
                if (x[k] != 0) {
                    entries.add(i, cellColumn[k], x[k]);
                }
            }
        }
        return Plan.of(entries.build());
    }

    /** The margins' multipliers. Under a regularizer a line without open cells has minus infinity. */
    Potentials potentials(double[] multipliers) {
        double[] all = Arrays.copyOf(multipliers, rows + columns);
        for (int q = 0; q < all.length && statement.regularization() != null; q++) {
            all[q] = program.equations.get(q).unknowns.length == 0 ? Double.NEGATIVE_INFINITY : all[q];
        }
        return Potentials.of(Arrays.copyOf(all, rows), Arrays.copyOfRange(all, rows, all.length));
    }
}
