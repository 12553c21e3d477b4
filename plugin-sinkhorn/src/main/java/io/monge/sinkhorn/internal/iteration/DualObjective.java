package io.monge.sinkhorn.internal.iteration;

import io.monge.api.Certificate;
import io.monge.api.compute.Kernels;
import io.monge.api.compute.Sums;
import io.monge.api.driver.ScalingProblem;
import io.monge.sinkhorn.internal.kernel.GibbsKernel;
import io.monge.sinkhorn.internal.kernel.LineRule;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The problem at one value of epsilon: its dual objective as a function of the column levels. */
final class DualObjective {
    /** Below this sum of the margins' epsilons over their penalties, sweeps barely move the plan's total. */
    private static final double FLAT = 0.1;

    /** Totals that agree to this share differ by rounding, which a shift would magnify by the penalty over epsilon. */
    private static final double SAME_TOTALS = 1e-13;

    /** Levels shifted further than this would keep too few digits for the plan. */
    private static final double LONGEST_SHIFT = 1e12;

    private final ScalingProblem problem;
    private final GibbsKernel kernel;
    private final double epsilon;
    private final Kernels kernels;
    private final double[] target;
    private final int rowCount;
    private final LineRule rows;
    private final LineRule columns;

    DualObjective(ScalingProblem problem, GibbsKernel kernel, double epsilon, Kernels kernels) {
        this(problem, problem.margins().source(), problem.margins().target(), kernel, epsilon, kernels);
    }

    /** With the problem's penalties, but the weights of other points. */
    DualObjective(
            ScalingProblem problem,
            double[] source,
            double[] target,
            GibbsKernel kernel,
            double epsilon,
            Kernels kernels) {
        this.problem = problem;
        this.kernel = kernel;
        this.epsilon = epsilon;
        this.kernels = kernels;
        this.target = target;
        rowCount = source.length;
        rows = new LineRule(source, epsilon / problem.sourcePenalty());
        columns = new LineRule(target, epsilon / problem.targetPenalty());
    }

    static boolean isBalanced(ScalingProblem problem) {
        return Double.isInfinite(problem.sourcePenalty()) && Double.isInfinite(problem.targetPenalty());
    }

    Sweep sweep(double[] columnLevels) {
        return new Sweep(columnLevels);
    }

    /**
     * Shifts all the column levels to the dual's maximum along that line, where the plan's total is the one that the
     * columns ask for, and updates the row levels and the sums to match. At a large penalty the dual is so flat there
     * that sweeps would crawl.
     *
     * <p>With r and c the two margins' epsilons over their penalties, a shift by t lowers the best row levels by
     * {@code t / (1 + r)}, multiplies the plan by {@code exp(t r / (1 + r))} and what the columns ask for by {@code
     * exp(-t c)}. So it needs no pass over the costs. See Séjourné, Vialard and Peyré, "Faster unbalanced optimal
     * transport: translation invariant Sinkhorn and 1-D Frank-Wolfe", AISTATS 2022.
     */
    private double[] shiftedToEqualTotals(double[] levels, double[] rowLevels, double[] sums) {
        double rowSoftness = epsilon / problem.sourcePenalty();
        double columnSoftness = epsilon / problem.targetPenalty();
        if (isBalanced(problem) || rowSoftness + columnSoftness >= FLAT) {
            return levels;
        }
        double mismatch = Math.log(columns.mass(levels) / rows.mass(rowLevels));
        double growth = rowSoftness / (1 + rowSoftness);
        double shift = mismatch / (growth + columnSoftness);
        if (!(Math.abs(mismatch) > SAME_TOTALS && Math.abs(shift) < LONGEST_SHIFT)) {
            return levels;
        }
        double factor = Math.exp(growth * shift);
        Arrays.setAll(sums, j -> factor * sums[j]);
        Arrays.setAll(rowLevels, i -> rowLevels[i] - shift / (1 + rowSoftness));
        return Arrays.stream(levels).map(level -> level + shift).toArray();
    }

    /** One iteration's measurements. */
    final class Sweep {
        /** The column levels that were measured: those that were tried, or all of them shifted alike. */
        final double[] levels;

        /** The dual objective over epsilon. */
        final double dual;
        /** The dual's gradient: what each column lacks. */
        final double[] missing = new double[target.length];

        final double error;
        final double[] rowLevels = new double[rowCount];
        final double[] sums;
        private final double mass;
        private final double noise;

        private Sweep(double[] trial) {
            sums = kernel.sweep(epsilon, trial, rows, rowLevels);
            levels = shiftedToEqualTotals(trial, rowLevels, sums);
            mass = rows.mass(rowLevels);
            double rowTerm = rows.dual(rowLevels);
            double columnTerm = columns.dual(levels);
            dual = rowTerm + columnTerm - mass;
            // The terms can cancel, so the dual's own size says nothing of its rounding.
            noise = 4 * kernel.errorFloor() * mass + 1e-14 * (Math.abs(rowTerm) + Math.abs(columnTerm));
            double distance = 0;
            for (int j = 0; j < levels.length; j++) {
                missing[j] = columns.target(j, levels[j]) - sums[j];
                distance += Math.abs(missing[j]);
            }
            error = distance / mass;
        }

        /** The certificate's gap, where it is of first order in the error. */
        double gap(double costScale) {
            if (Double.isFinite(problem.targetPenalty())) {
                return 0;
            }
            double centre = kernels.weightedSum(levels, target, levels.length) / Sums.of(target);
            double slack = 0;
            for (int j = 0; j < levels.length; j++) {
                slack += missing[j] == 0 ? 0 : missing[j] * (levels[j] - centre);
            }
            return Certificate.gap(epsilon * (dual - slack), epsilon * dual, costScale * mass);
        }

        /** The most that a column misses, as a share of the larger of its sum and its weight. */
        double worstShare() {
            return IntStream.range(0, sums.length)
                    .mapToDouble(j -> Math.abs(missing[j]) / Math.max(sums[j], target[j]))
                    .max()
                    .orElse(0);
        }

        /** Near the solution the dual's gains are lost in rounding, and the error has to judge. */
        boolean isNoWorseThan(Sweep other) {
            return dual > other.dual + noise
                    ? Double.isFinite(error)
                    : dual >= other.dual - noise && error < 4 * other.error;
        }

        /**
         * Likewise for a step that may raise the error while it gains, as one across weak links does. Where the gain is
         * lost in rounding, the slopes at the step's two ends judge, by the trapezoidal rule.
         */
        boolean isHigherThan(Sweep start, double slopeAtStart, double slopeHere) {
            return Double.isFinite(error)
                    && (Math.abs(dual - start.dual) > noise ? dual > start.dual : slopeAtStart + slopeHere > 0);
        }

        /** The plain Sinkhorn step in each column's level. */
        double[] step() {
            double[] logSums = new double[levels.length];
            kernels.log(sums, logSums, sums.length);
            kernels.addScaled(-1, levels, logSums, sums.length);
            int[] starved = IntStream.range(0, levels.length)
                    .filter(j -> target[j] > 0 && sums[j] == 0)
                    .toArray();
            if (starved.length > 0) {
                kernel.estimate(epsilon, rowLevels, starved, logSums);
            }
            double[] step = new double[levels.length];
            for (int j = 0; j < levels.length; j++) {
                double change = columns.level(j, logSums[j]) - levels[j];
                step[j] = Double.isFinite(change) ? change : 0;
            }
            if (isBalanced(problem)) {
                // A common shift changes nothing, and left in, rounding would be extrapolated along it without end.
                double common = kernels.dot(step, target, target.length) / Sums.of(target);
                Arrays.setAll(step, j -> target[j] > 0 ? step[j] - common : 0);
            }
            return step;
        }
    }
}
