package io.monge.core.projection;

import io.monge.api.compute.Kernels;
import io.monge.api.compute.RootFinder;
import io.monge.api.compute.SmallSystems;
import io.monge.api.regularizer.Regularizer;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The Bregman projection onto a block, by exact line searches on its multipliers. One a thread. */
final class BlockSolver {
    private static final double EXACT = 2e-15;
    private static final int NEWTON_STEPS = 60;
    private static final int SWEEPS = 2000;

    private final Regularizer regularizer;
    private final Kernels kernels;
    private final RootFinder finder = new RootFinder();
    private final double[] levels;
    private final double[] moved;
    private final double[] entries;
    private final double[] slopes;
    private int length;

    BlockSolver(Regularizer regularizer, Kernels kernels, int longest) {
        this.regularizer = regularizer;
        this.kernels = kernels;
        levels = new double[longest];
        moved = new double[longest];
        entries = new double[longest];
        slopes = new double[longest];
    }

    void project(Block block, double[] plan) {
        int[] cells = block.cells();
        length = cells.length;
        for (int k = 0; k < length; k++) {
            levels[k] = plan[cells[k]];
        }
        if (block.lower().length > 1 && Arrays.equals(block.lower(), block.upper())) {
            solveTogether(block);
        } else {
            solveInTurn(block);
        }
        for (int k = 0; k < length; k++) {
            plan[cells[k]] = levels[k];
        }
    }

    /** Hildreth's method, which one condition finishes in a single step. */
    private void solveInTurn(Block block) {
        double[] multipliers = new double[block.lower().length];
        for (int sweep = 0; sweep < (multipliers.length == 1 ? 1 : SWEEPS); sweep++) {
            double change = 0;
            double size = 0;
            for (int c = 0; c < multipliers.length; c++) {
                double[] normal = block.coefficients()[c];
                kernels.addScaled(-multipliers[c], normal, levels, length);
                double multiplier = moveInto(normal, block.lower()[c], block.upper()[c]);
                change += Math.abs(multiplier - multipliers[c]);
                size += Math.abs(multiplier);
                multipliers[c] = multiplier;
            }
            if (change <= 1e-14 * size) {
                return;
            }
        }
    }

    /** Newton's method for several equalities. */
    private void solveTogether(Block block) {
        double[][] normals = block.coefficients();
        int count = normals.length;
        double[] direction = new double[length];
        for (int step = 0; step < NEWTON_STEPS; step++) {
            evaluate(direction, 0);
            double[] residual = new double[count];
            double[][] gram = new double[count][count];
            for (int c = 0; c < count; c++) {
                residual[c] = block.lower()[c] - kernels.dot(normals[c], entries, length);
                for (int k = 0; k < length; k++) {
                    moved[k] = normals[c][k] * slopes[k];
                }
                for (int d = 0; d < count; d++) {
                    gram[c][d] = kernels.dot(moved, normals[d], length);
                }
            }
            double enough = 4 * EXACT * size();
            if (Arrays.stream(residual).allMatch(value -> Math.abs(value) <= enough)) {
                return;
            }
            double[] weights = solveDamped(gram, residual);
            double largest = Arrays.stream(weights).map(Math::abs).max().orElseThrow();
            double limit = 0;
            Arrays.fill(direction, 0);
            for (int c = 0; c < count; c++) {
                kernels.addScaled(weights[c] / largest, normals[c], direction, length);
                limit += weights[c] / largest * block.lower()[c];
            }
            if (!(largest > 0) || moveInto(direction, limit, limit) == 0) {
                return;
            }
        }
    }

    /** Adds a little to the diagonal first, since the matrix may be singular. */
    private static double[] solveDamped(double[][] gram, double[] right) {
        int count = right.length;
        double trace = IntStream.range(0, count).mapToDouble(c -> gram[c][c]).sum();
        for (int c = 0; c < count; c++) {
            gram[c][c] += trace > 0 ? 1e-13 * trace : 1;
        }
        return SmallSystems.solvePositiveDefinite(gram, right);
    }

    /** Moves the levels along a normal until its total is between the limits, and returns how far. */
    private double moveInto(double[] normal, double lower, double upper) {
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        double pole = regularizer.levels().upper();
        if (Double.isFinite(pole) && regularizer.domain().upper() == Double.POSITIVE_INFINITY) {
            for (int k = 0; k < length; k++) {
                high = normal[k] > 0 ? Math.min(high, (pole - levels[k]) / normal[k]) : high;
                low = normal[k] < 0 ? Math.max(low, (pole - levels[k]) / normal[k]) : low;
            }
        }
        finder.start(0, low, high, 1);
        evaluate(normal, finder.point());
        double total = kernels.weightedSum(entries, normal, length);
        double limit = high <= 0 ? upper : low >= 0 ? lower : Math.max(lower, Math.min(upper, total));
        while (!isMet(total, limit) && finder.step(total - limit, slopeAlong(normal))) {
            evaluate(normal, finder.point());
            total = kernels.weightedSum(entries, normal, length);
        }
        kernels.addScaled(finder.point(), normal, levels, length);
        return finder.point();
    }

    private boolean isMet(double total, double limit) {
        return Double.isFinite(total) && Math.abs(total - limit) <= EXACT * size();
    }

    private void evaluate(double[] normal, double distance) {
        int count = length;
        for (int k = 0; k < count; k++) {
            moved[k] = levels[k] + distance * normal[k];
        }
        regularizer.entries(kernels, moved, entries, slopes, count);
    }

    private double slopeAlong(double[] normal) {
        int count = length;
        for (int k = 0; k < count; k++) {
            moved[k] = normal[k] * normal[k];
        }
        return kernels.weightedSum(slopes, moved, count);
    }

    private double size() {
        int count = length;
        for (int k = 0; k < count; k++) {
            moved[k] = Math.abs(entries[k]);
        }
        return kernels.sum(moved, count);
    }
}
