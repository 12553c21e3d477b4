package io.monge.core.interior;

import io.monge.api.compute.Cholesky;
import io.monge.api.spi.SolverContext;
import io.monge.core.interior.Ties.Tie;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Solves a program's Newton equations {@code H dx - A'dy = g, A dx = r} for a diagonal H, through the matrix
 * {@code A H^-1 A'}. The equations' groups come first, as blocks on its diagonal, so with L equations in groups and S
 * shared ones a factorization takes {@code S^2 (L + S / 3) / 2} multiplications.
 */
final class NormalEquations implements NewtonEquations {
    private static final int REFINEMENTS = 3;

    private final Program program;
    private final SolverContext context;
    private final Ties ties;

    /** The equation in each row of the matrix. */
    private final int[] order;

    /** A by columns: where each variable's entries start, their rows in rising order, and their coefficients. */
    private final int[] start;

    private final int[] entryRow;
    private final double[] entryValue;
    private final double[] inverse;
    private final double[][] hubColumns;
    private final Cholesky matrix;
    private double[] stiffness = new double[0];

    NormalEquations(Program program, Ties ties, SolverContext context) {
        this.program = program;
        this.context = context;
        this.ties = ties;
        order = IntStream.range(0, program.equations.size())
                .filter(q -> !ties.has(q))
                .boxed()
                .sorted(Comparator.comparingInt(q -> program.equations.get(q).group))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] first = new int[order.length];
        int count = program.unknowns.count;
        start = new int[count + 1];
        long stored = 0;
        for (int r = 0; r < order.length; r++) {
            int group = equation(r).group;
            boolean whole = r == 0 || group == Equation.SHARED || !ties.hubs.isEmpty();
            first[r] = whole ? 0 : group == equation(r - 1).group ? first[r - 1] : r;
            stored += r - first[r] + 1;
            for (int k : equation(r).unknowns) {
                start[k + 1]++;
            }
        }
        for (int k = 0; k < count; k++) {
            start[k + 1] += start[k];
        }
        context.reserve(Double.BYTES * stored + 12L * start[count], "the Newton equations");
        entryRow = new int[start[count]];
        entryValue = new double[start[count]];
        inverse = new double[count];
        hubColumns = new double[ties.hubs.size()][order.length];
        matrix = Cholesky.withEnvelope(first, context.kernels());
    }

    /** The multiplications in one factorization, for so many equations of which so many are shared. */
    static double work(double equations, double shared) {
        return shared * shared * (equations - shared * 2 / 3) / 2;
    }

    static double work(Program program, Ties ties) {
        int equations = program.equations.size() - ties.list.size();
        int shared = (int) program.equations.stream()
                .filter(equation -> equation.group == Equation.SHARED)
                .count();
        return work(equations, ties.hubs.isEmpty() ? shared : equations);
    }

    private Equation equation(int row) {
        return program.equations.get(order[row]);
    }

    @Override
    public void factor(double[] diagonal) {
        stiffness = diagonal;
        transpose();
        for (int k = 0; k < inverse.length; k++) {
            inverse[k] = 1 / diagonal[k];
        }
        double[] hubStiffness = new double[hubColumns.length];
        for (int h = 0; h < hubColumns.length; h++) {
            int hub = ties.hubs.get(h);
            Arrays.fill(hubColumns[h], 0);
            addColumn(hub, 1, hubColumns[h]);
            hubStiffness[h] = diagonal[hub];
        }
        for (Tie tie : ties.list) {
            double pull = diagonal[tie.slack()];
            inverse[tie.leaf()] = 1 / (diagonal[tie.leaf()] + pull * tie.a() * tie.a());
            hubStiffness[tie.hubNumber()] += pull * tie.b() * tie.b() * looseness(tie);
            addColumn(tie.leaf(), following(tie), hubColumns[tie.hubNumber()]);
        }
        matrix.clear();
        for (int h = 0; h < hubColumns.length; h++) {
            inverse[ties.hubs.get(h)] = 0;
            for (int row = 0; row < order.length; row++) {
                for (int column = 0; column <= row; column++) {
                    matrix.add(row, column, hubColumns[h][row] * hubColumns[h][column] / hubStiffness[h]);
                }
            }
        }
        for (int k = 0; k < inverse.length; k++) {
            for (int e = start[k]; e < start[k + 1]; e++) {
                double scaled = inverse[k] * entryValue[e];
                for (int other = start[k]; other <= e; other++) {
                    matrix.add(entryRow[e], entryRow[other], scaled * entryValue[other]);
                }
            }
        }
        for (int h = 0; h < hubColumns.length; h++) {
            inverse[ties.hubs.get(h)] = 1 / hubStiffness[h];
        }
        matrix.factor(context.workers(), context::checkpoint);
    }

    /** How far a leaf moves with its hub. */
    private double following(Tie tie) {
        return -stiffness[tie.slack()] * tie.a() * tie.b() * inverse[tie.leaf()];
    }

    /** The share of a leaf's stiffness that is its own, and not its tie's. */
    private double looseness(Tie tie) {
        return stiffness[tie.leaf()] * inverse[tie.leaf()];
    }

    private void transpose() {
        int[] next = Arrays.copyOf(start, inverse.length);
        for (int r = 0; r < order.length; r++) {
            Equation equation = equation(r);
            for (int e = 0; e < equation.unknowns.length; e++) {
                int at = next[equation.unknowns[e]]++;
                entryRow[at] = r;
                entryValue[at] = equation.coefficients[e];
            }
        }
    }

    private void addColumn(int k, double scale, double[] byRow) {
        for (int e = start[k]; e < start[k + 1]; e++) {
            byRow[entryRow[e]] += scale * entryValue[e];
        }
    }

    private double timesColumn(int k, double[] byRow) {
        double sum = 0;
        for (int e = start[k]; e < start[k + 1]; e++) {
            sum += entryValue[e] * byRow[entryRow[e]];
        }
        return sum;
    }

    @Override
    public void solve(double[] g, double[] r, double[] dx, double[] dy) {
        for (int k = 0; k < dx.length; k++) {
            dx[k] = inverse[k] * g[k];
        }
        for (Tie tie : ties.list) {
            double force = g[tie.slack()] + stiffness[tie.slack()] * r[tie.equation()];
            dx[tie.leaf()] += inverse[tie.leaf()] * tie.a() * force;
            dx[tie.hub()] += inverse[tie.hub()] * (tie.b() * looseness(tie) * force + following(tie) * g[tie.leaf()]);
        }
        for (Tie tie : ties.list) {
            dx[tie.leaf()] += following(tie) * dx[tie.hub()];
        }
        // Each round removes what rounding left of A dx - r, and keeps the other equations as they are.
        double[] multipliers = new double[order.length];
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round <= REFINEMENTS; round++) {
            double[] lacking = new double[order.length];
            double size = 0;
            for (int row = 0; row < order.length; row++) {
                lacking[row] = r[order[row]] - equation(row).leftSide(dx);
                size += Math.abs(lacking[row]);
            }
            if (!(size < 0.5 * before)) {
                break;
            }
            before = size;
            matrix.solve(lacking);
            move(lacking, dx);
            Arrays.setAll(multipliers, row -> multipliers[row] + lacking[row]);
        }
        for (int row = 0; row < order.length; row++) {
            dy[order[row]] = multipliers[row];
        }
        for (Tie tie : ties.list) {
            int leaf = tie.leaf();
            dx[tie.slack()] = tie.a() * dx[leaf] + tie.b() * dx[tie.hub()] - r[tie.equation()];
            // Of the two equations that give the multiplier, the stiffer one would magnify the step's rounding.
            dy[tie.equation()] = looseness(tie) > 0.5
                    ? g[tie.slack()] - stiffness[tie.slack()] * dx[tie.slack()]
                    : (stiffness[leaf] * dx[leaf] - timesColumn(leaf, multipliers) - g[leaf]) / tie.a();
            if (looseness(tie) <= 0.5) {
                dx[tie.slack()] = (g[tie.slack()] - dy[tie.equation()]) / stiffness[tie.slack()];
            }
        }
    }

    /** Adds to dx its response to a change of the multipliers. */
    private void move(double[] multipliers, double[] dx) {
        double[] hubMoves = new double[hubColumns.length];
        double[] hubsBefore = new double[hubColumns.length];
        for (int h = 0; h < hubMoves.length; h++) {
            for (int row = 0; row < multipliers.length; row++) {
                hubMoves[h] += hubColumns[h][row] * multipliers[row];
            }
            hubMoves[h] *= inverse[ties.hubs.get(h)];
            hubsBefore[h] = dx[ties.hubs.get(h)];
        }
        for (int k = 0; k < dx.length; k++) {
            dx[k] += inverse[k] * timesColumn(k, multipliers);
        }
        for (int h = 0; h < hubMoves.length; h++) {
            dx[ties.hubs.get(h)] = hubsBefore[h] + hubMoves[h];
        }
        for (Tie tie : ties.list) {
            dx[tie.leaf()] += following(tie) * hubMoves[tie.hubNumber()];
        }
    }
}
