package io.monge.sinkhorn.internal;

import io.monge.api.Certificate;
import io.monge.api.compute.Sums;
import io.monge.api.driver.ScalingOptions;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.GridGeometry;
import io.monge.api.geometry.SparseGeometry;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Sinkhorn's iteration, made fast and stable for any epsilon. It lowers epsilon in stages, takes Anderson steps that
 * the dual objective safeguards, and uses the fastest kernel that fits. It always ends by handing its potentials to the
 * alternating-scaling driver, which certifies them in float64 and, where they fall short, goes on by Newton's method.
 */
public final class Sinkhorn {
    /** The first stage's epsilon is at least the typical cost over this. */
    private static final double EASY_SPREAD = 120;

    private static final double STAGE_RATIO = 4;
    private static final double STAGE_ERROR = 0.02;

    /** Iterations over which the rate of convergence is judged. */
    private static final int WINDOW = 12;

    /** A sweep's estimate must beat the tolerance by this factor, to leave room for its own rounding. */
    private static final double MARGIN = 0.7;

    private final ScalingProblem problem;
    private final SolverContext context;
    private final double costScale;
    private final GibbsKernel kernel;
    private final double[] source;
    private final double[] target;
    private final double goalEpsilon;
    private double epsilon;

    /** The best column potential so far, over {@link #epsilon}. */
    private double[] levels;

    private Sinkhorn(ScalingProblem problem, GibbsKernel kernel, double costScale, SolverContext context) {
        this.problem = problem;
        this.context = context;
        this.kernel = kernel;
        this.costScale = costScale;
        source = problem.margins().source();
        target = problem.margins().target();
        goalEpsilon = problem.regularization().epsilon();

        Optional<double[]> start =
                context.startingPotentials(problem.geometry()).map(Potentials::column);
        epsilon = start.isPresent() ? goalEpsilon : easyEpsilon();
        levels = new double[target.length];
        Arrays.setAll(
                levels,
                j -> target[j] > 0 && start.isPresent() && Double.isFinite(start.get()[j])
                        ? start.get()[j] / epsilon
                        : Math.log(target[j]));
    }

    static TransportResult solve(ScalingProblem problem, SolverContext context) {
        ScalingOptions options = ScalingOptions.accelerated();
        Optional<Potentials> start = context.startingPotentials(problem.geometry());
        double epsilon = problem.regularization().epsilon();
        if (problem.regularization().regularizer().isEntropic()
                && problem.constraints().isEmpty()
                && !(problem.geometry() instanceof SparseGeometry)) {
            Costs costs = context.costs(problem.geometry());
            Sinkhorn sinkhorn = new Sinkhorn(problem, kernel(problem, costs, context), costs.scale(), context);
            start = Optional.of(sinkhorn.run());
            epsilon = sinkhorn.epsilon;
        }
        return context.drivers()
                .alternatingScaling(problem, start.isPresent() ? options.startingFrom(start.get(), epsilon) : options);
    }

    /** The column potentials that the iteration reaches on a kernel of the caller's, who must certify them. */
    public static double[] columnPotentials(
            ScalingProblem problem, GibbsKernel kernel, double costScale, SolverContext context) {
        return new Sinkhorn(problem, kernel, costScale, context).run().column();
    }

    private static GibbsKernel kernel(ScalingProblem problem, Costs costs, SolverContext context) {
        if (problem.geometry() instanceof GridGeometry grid) {
            return new GridKernel(grid, context);
        }
        return FloatKernel.bytes(costs) <= 0.8 * context.memoryAvailable()
                ? new FloatKernel(costs, problem.margins().sourceTotal(), context)
                : new StreamedKernel(costs, context);
    }

    /** The goal times the least power of the stage ratio that makes the problem easy. */
    private double easyEpsilon() {
        double easy = goalEpsilon;
        while (easy * EASY_SPREAD < costScale) {
            easy *= STAGE_RATIO;
        }
        return easy;
    }

    private Potentials run() {
        try {
            while (converge() && epsilon != goalEpsilon) {
                double next = epsilon < 1.5 * STAGE_RATIO * goalEpsilon ? goalEpsilon : epsilon / STAGE_RATIO;
                // The part of a level that only reflects its column's weight does not grow as epsilon shrinks.
                for (int j = 0; j < levels.length; j++) {
                    levels[j] += target[j] > 0 ? (levels[j] - Math.log(target[j])) * (epsilon / next - 1) : 0;
                }
                epsilon = next;
            }
        } catch (StoppedException e) {
            if (context.effort().iterations() == 0) {
                throw e;
            }
        }
        return Potentials.of(
                new double[source.length],
                Arrays.stream(levels).map(level -> epsilon * level).toArray());
    }

    /** Iterates at the current epsilon; false if this method should not go on to the next. */
    private boolean converge() {
        LineRule rows = new LineRule(source, epsilon / problem.sourcePenalty());
        LineRule columns = new LineRule(target, epsilon / problem.targetPenalty());
        Anderson anderson = new Anderson(target, context.kernels());
        double[] trial = levels;
        Sweep accepted = null;
        double windowStart = Double.POSITIVE_INFINITY;
        double best = Double.POSITIVE_INFINITY;
        for (int iteration = 1; ; iteration++) {
            Sweep sweep = new Sweep(trial, rows, columns);
            if (accepted != null && !sweep.isNoWorseThan(accepted)) {
                anderson.forget();
            } else if (Double.isFinite(sweep.error)) {
                accepted = sweep;
                levels = trial;
                best = Math.min(best, sweep.excess);
            } else {
                return false;
            }
            boolean done = best <= 1 || accepted.error <= kernel.errorFloor();
            if (!context.proceed(1, accepted.error) || done) {
                return done && context.proceed(0, accepted.error);
            } else if (iteration % WINDOW == 0) {
                // At the window's rate, the sweeps still needed would cost more than Newton's method.
                if (WINDOW * Math.log(best) > kernel.newtonCost() * Math.log(windowStart / best)
                        && !canWait(iteration)) {
                    return false;
                }
                windowStart = best;
            }
            trial = anderson.next(levels, accepted.residual());
        }
    }

    /** What a stage leaves wrong grows with each later one, so the earlier a stage, the more is asked of it. */
    private double stageError() {
        double oneLine = 0.1 / Math.max(source.length, target.length);
        return Math.min(STAGE_ERROR, Math.max(oneLine, STAGE_ERROR * STAGE_RATIO * goalEpsilon / epsilon));
    }

    /** Anderson's progress comes in bursts, so it gets a share of what Newton's method would cost before it is judged. */
    private boolean canWait(int iteration) {
        return iteration < kernel.newtonCost() / 6;
    }

    /** One iteration's measurements. */
    private final class Sweep {
        private final double[] at;
        private final LineRule columns;
        private final double[] rowLevels = new double[source.length];
        private final double[] sums;
        private final double mass;
        private final double dual;
        private final double error;

        /** The error over what this stage aims for. */
        private final double excess;

        Sweep(double[] at, LineRule rows, LineRule columns) {
            this.at = at;
            this.columns = columns;
            sums = kernel.sweep(epsilon, at, rows, rowLevels);
            mass = rows.mass(rowLevels);
            dual = rows.dual(rowLevels) + columns.dual(at) - mass;
            double distance = 0;
            double slack = 0;
            double centre = context.kernels().weightedSum(at, target, at.length) / Sums.of(target);
            for (int j = 0; j < at.length; j++) {
                double missing = columns.target(j, at[j]) - sums[j];
                distance += Math.abs(missing);
                slack += missing == 0 ? 0 : missing * (at[j] - centre);
            }
            error = distance / mass;
            double gap = Double.isFinite(problem.targetPenalty())
                    ? 0
                    : Certificate.gap(epsilon * (dual - slack), epsilon * dual, costScale * mass);
            excess = epsilon == goalEpsilon
                    ? Math.max(error, gap) / (MARGIN * context.tolerance())
                    : error / stageError();
        }

        /** Near the solution the dual's gains are lost in rounding, and the error has to judge. */
        boolean isNoWorseThan(Sweep other) {
            double noise = kernel.errorFloor() * mass + 1e-14 * Math.abs(dual);
            return dual > other.dual + noise
                    ? Double.isFinite(error)
                    : dual >= other.dual - noise && error < 4 * other.error;
        }

        /** The plain Sinkhorn step in each column's level. */
        double[] residual() {
            double[] logSums = new double[at.length];
            Arrays.setAll(logSums, j -> Math.log(sums[j]) - at[j]);
            int[] starved = IntStream.range(0, at.length)
                    .filter(j -> target[j] > 0 && sums[j] == 0)
                    .toArray();
            if (starved.length > 0) {
                kernel.estimate(epsilon, rowLevels, starved, logSums);
            }
            double[] residual = new double[at.length];
            for (int j = 0; j < at.length; j++) {
                double step = columns.level(j, logSums[j]) - at[j];
                residual[j] = Double.isFinite(step) ? step : 0;
            }
            if (Double.isInfinite(problem.sourcePenalty()) && Double.isInfinite(problem.targetPenalty())) {
                // A common shift changes nothing, and left in, rounding would be extrapolated along it without end.
                double common = context.kernels().dot(residual, target, target.length) / Sums.of(target);
                Arrays.setAll(residual, j -> target[j] > 0 ? residual[j] - common : 0);
            }
            return residual;
        }
    }
}
