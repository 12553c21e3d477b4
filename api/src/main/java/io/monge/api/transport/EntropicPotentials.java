package io.monge.api.transport;

import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Checks and corrects the potentials of unconstrained entropic transport, for use as gradients.
 *
 * <p>A plan can meet its margins to any tolerance while its potentials are far off: where it nearly falls into parts,
 * their potentials are fixed by flows much smaller than the margins' rounding. So the margins are restated as one
 * equation for each cut of a {@link CutTree}: what leaves, less what enters, is the surplus of weight inside. Each is
 * measured against its own flows, in logarithms, and then Newton's method is well conditioned however small they are.
 */
final class EntropicPotentials {
    /** Newton's method solves a dense system with an unknown for each line. */
    private static final int MOST_CORRECTED_LINES = 1200;

    private static final int MOST_STEPS = 60;
    private static final int BACKTRACKS = 12;

    private final Potentials given;
    private final double epsilon;
    private final int[] rows;
    private final int[] columns;
    private final CutTree.LogEntries logKernel;

    /** The weights of the rows, and minus those of the columns. Lines without weight are left out. */
    private final double[] supplies;

    /** The tree's root: the heaviest line, so that a subtree's weight never dwarfs that of the rest. */
    private final int root;

    private final double[] levels;

    EntropicPotentials(Transport problem, double epsilon, Potentials given) {
        this.given = given;
        this.epsilon = epsilon;
        double[] source = problem.margins().source();
        double[] target = problem.margins().target();
        rows = IntStream.range(0, source.length).filter(i -> source[i] > 0).toArray();
        columns = IntStream.range(0, target.length).filter(j -> target[j] > 0).toArray();
        int m = rows.length;
        double[] f = given.row();
        double[] g = given.column();
        supplies = new double[m + columns.length];
        levels = new double[supplies.length];
        Arrays.setAll(supplies, k -> k < m ? source[rows[k]] : -target[columns[k - m]]);
        Arrays.setAll(levels, k -> (k < m ? f[rows[k]] : g[columns[k - m]]) / epsilon);
        root = IntStream.range(0, supplies.length)
                .reduce(0, (first, second) -> Math.abs(supplies[second]) > Math.abs(supplies[first]) ? second : first);
        Geometry geometry = problem.geometry();
        CutTree.LogEntries computed = (i, j) -> -geometry.cost(rows[i], columns[j]) / epsilon;
        logKernel = isCorrectable() ? stored(computed, m, columns.length) : computed;
    }

    private static CutTree.LogEntries stored(CutTree.LogEntries entries, int rows, int columns) {
        double[] all = new double[rows * columns];
        Arrays.setAll(all, k -> entries.get(k / columns, k % columns));
        return (i, j) -> all[i * columns + j];
    }

    boolean isCorrectable() {
        return levels.length <= MOST_CORRECTED_LINES;
    }

    /** The potentials as they now stand. */
    Potentials potentials() {
        double[] f = given.row();
        double[] g = given.column();
        for (int k = 0; k < levels.length; k++) {
            if (k < rows.length) {
                f[rows[k]] = epsilon * levels[k];
            } else {
                g[columns[k - rows.length]] = epsilon * levels[k];
            }
        }
        return Potentials.of(f, g);
    }

    /**
     * Corrects the potentials, if there are few enough, until their error over epsilon is about the goal.
     *
     * @return an estimate of that error; not finite where barred pairs leave the potentials free
     */
    double correct(double goal) {
        double rounding =
                64 * Math.ulp(Arrays.stream(levels).map(Math::abs).max().orElseThrow());
        double[] best = levels.clone();
        double least = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS; step++) {
            Equations equations = new Equations();
            double error = equations.error();
            if (error < least) {
                least = error;
                best = levels.clone();
            }
            if (!isCorrectable() || !Double.isFinite(error) || error <= goal + rounding || !equations.improve()) {
                break;
            }
        }
        System.arraycopy(best, 0, levels, 0, best.length);
        return least;
    }

    /** For each cut of the present tree, {@code log(outflow + deficit) = log(inflow + surplus)}. */
    private final class Equations {
        private final int count = levels.length;
        private final CutTree tree = new CutTree(
                rows.length, columns.length, root, (i, j) -> levels[i] + levels[rows.length + j] + logKernel.get(i, j));
        private final double[] surplus = new double[count];
        private final double[] left = new double[count];
        private final double[] right = new double[count];
        private final double[] crossing = new double[count];

        Equations() {
            for (int cut = 1; cut < count; cut++) {
                double[] inside = IntStream.range(cut, tree.end(cut))
                        .mapToDouble(position -> supplies[tree.node(position)])
                        .toArray();
                // Weights that are equal on paper differ by their rounding, which would outweigh the flows.
                double rounding =
                        4 * Math.ulp(Arrays.stream(inside).map(Math::abs).sum());
                double sum = Sums.of(inside);
                surplus[cut] = Math.abs(sum) > rounding ? sum : 0;
            }
            measure();
        }

        /** Sums both sides at the present levels, and returns the sum of their squared differences. */
        private double measure() {
            Arrays.setAll(left, cut -> Math.log(Math.max(0, -surplus[cut])));
            Arrays.setAll(right, cut -> Math.log(Math.max(0, surplus[cut])));
            for (int position = 0; position < count; position++) {
                if (tree.node(position) < rows.length) {
                    tree.crossings(position, crossing);
                    for (int cut = 1; cut < count; cut++) {
                        double[] side = tree.leaves(position, cut) ? left : right;
                        side[cut] = CutTree.logSum(side[cut], crossing[cut]);
                    }
                }
            }
            return squares();
        }

        private double squares() {
            return IntStream.range(1, count)
                    .mapToDouble(cut -> Math.pow(left[cut] - right[cut], 2))
                    .sum();
        }

        /** The furthest that a level would move if each subtree were shifted to balance its own cut. */
        double error() {
            double[] shift = new double[count];
            for (int cut = 1; cut < count; cut++) {
                shift[cut] = shift[tree.parent(cut)] + right[cut] - left[cut];
            }
            return Arrays.stream(shift).map(Math::abs).max().orElseThrow();
        }

        /** Takes a damped Newton step, with the root's level held; false if none helps. */
        boolean improve() {
            double[][] system = new double[count - 1][count];
            for (int position = 1; position < count; position++) {
                tree.crossings(position, crossing);
                for (int cut = 1; cut < count; cut++) {
                    boolean leaves = tree.leaves(position, cut);
                    double share = crossing[cut] - (leaves ? left : right)[cut];
                    system[cut - 1][position - 1] = share < -40 ? 0 : leaves ? Math.exp(share) : -Math.exp(share);
                }
                system[position - 1][count - 1] = right[position] - left[position];
            }
            double[] step = solve(system);
            double[] start = levels.clone();
            double before = squares();
            for (int attempt = 0; attempt < BACKTRACKS; attempt++) {
                for (int position = 1; position < count; position++) {
                    int node = tree.node(position);
                    levels[node] = start[node] + Math.scalb(step[position - 1], -attempt);
                }
                if (measure() < before) {
                    return true;
                }
            }
            return false;
        }
    }

    /** Gaussian elimination with partial pivoting, on rows that end with their right side. */
    private static double[] solve(double[][] system) {
        int count = system.length;
        for (int c = 0; c < count; c++) {
            int largest = c;
            for (int r = c + 1; r < count; r++) {
                largest = Math.abs(system[r][c]) > Math.abs(system[largest][c]) ? r : largest;
            }
            double[] pivot = system[largest];
            system[largest] = system[c];
            system[c] = pivot;
            for (int r = c + 1; r < count; r++) {
                double[] row = system[r];
                double factor = row[c] / pivot[c];
                if (factor != 0) {
                    for (int k = c + 1; k <= count; k++) {
                        row[k] -= factor * pivot[k];
                    }
                }
            }
        }
        double[] unknowns = new double[count];
        for (int c = count - 1; c >= 0; c--) {
            double rest = system[c][count];
            for (int k = c + 1; k < count; k++) {
                rest -= system[c][k] * unknowns[k];
            }
            unknowns[c] = rest / system[c][c];
        }
        return unknowns;
    }
}
