package io.monge.sinkhorn.internal;

import io.monge.api.Certificate;
import io.monge.api.Outcome;
import io.monge.api.Status;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.barycenter.Measure;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Margins;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Iterated Bregman projections (Benamou and others), debiased as by Janati, Cuturi and Gramfort, in logarithms, with
 * epsilon lowered in stages and safeguarded Anderson steps. The unknowns are each plan's support levels laid end to end,
 * whose weighted mean is the level of the barycenter's plan to itself, or zero without debiasing.
 */
final class BregmanBarycenter {
    private static final double EASY_SPREAD = 50;
    private static final double STAGE_RATIO = 2;
    private static final double STAGE_ERROR = 0.01;
    private static final int PATIENCE = 5000;

    private final Barycenter problem;
    private final SolverContext context;
    private final List<LogKernel> kernels = new ArrayList<>();
    private final Optional<LogKernel> own;
    private final double[][] logWeights;
    private final double[] shares;
    private final int size;
    private final double costScale;
    private final double goal;

    BregmanBarycenter(Barycenter problem, SolverContext context) {
        this.problem = problem;
        this.context = context;
        shares = problem.weights();
        size = problem.supportSize();
        goal = problem.regularization().orElseThrow().epsilon();
        problem.measures()
                .forEach(measure -> kernels.add(LogKernel.of(measure.geometry(), measure.occupiedBins(), context)));
        own = BarycenterSolver.withinSupport(problem)
                .filter(geometry -> problem.isDebiased())
                .map(geometry -> LogKernel.of(geometry, IntStream.range(0, size).toArray(), context));
        logWeights = problem.measures().stream()
                .map(measure -> Arrays.stream(measure.weights()).map(Math::log).toArray())
                .toArray(double[][]::new);
        costScale = context.streamedCosts(problem.measures().get(0).geometry()).scale();
    }

    BarycenterResult solve() {
        double epsilon = Math.max(goal, costScale / EASY_SPREAD);
        Sweep sweep = converge(new double[shares.length * size], epsilon);
        while (epsilon > goal) {
            double next = epsilon < 1.5 * STAGE_RATIO * goal || !context.proceed(0, 0) ? goal : epsilon / STAGE_RATIO;
            double ratio = epsilon / next;
            double[] common = sweep.common;
            double[] levels = sweep.levels;
            sweep = converge(
                    IntStream.range(0, levels.length)
                            .mapToDouble(k -> common[k % size] + ratio * (levels[k] - common[k % size]))
                            .toArray(),
                    next);
            epsilon = next;
        }
        return sweep.result();
    }

    private Sweep converge(double[] start, double epsilon) {
        Sweep accepted = new Sweep(start, epsilon);
        Anderson anderson = new Anderson(accepted.weights(), context);
        double best = accepted.error;
        boolean plain = false;
        for (long iteration = 0, gainedAt = 0;
                iteration < 2 * gainedAt + PATIENCE && context.proceed(iteration == 0 ? 0 : 1, accepted.error);
                iteration++) {
            if (epsilon > goal
                    ? accepted.error <= STAGE_ERROR
                    : accepted.error <= context.tolerance() && accepted.result().status() == Status.SOLVED) {
                break;
            }
            Sweep trial = new Sweep(anderson.next(accepted.levels, accepted.residual), epsilon);
            boolean better = own.isPresent()
                    ? trial.error < 1.5 * best
                    : trial.dual >= accepted.dual - 1e-14 * Math.abs(accepted.dual);
            accepted = better || plain ? trial : accepted;
            plain = !better;
            if (plain) {
                anderson = new Anderson(accepted.weights(), context);
            }
            gainedAt = accepted.error < 0.95 * best ? iteration : gainedAt;
            best = plain || accepted.error < 0.95 * best ? accepted.error : best;
        }
        return accepted;
    }

    /** The plans that have the measures' weights at given support levels, and the step that makes their row sums agree. */
    private final class Sweep {
        final double[] levels;
        final double[] common = new double[size];
        final double[] residual;
        final double error;
        final double dual;
        private final double epsilon;
        private final double[][] binLevels = new double[shares.length][];
        private final double[][] rowSums = new double[shares.length][];
        private final double[] barycenter = new double[size];

        Sweep(double[] levels, double epsilon) {
            this.levels = levels;
            this.epsilon = epsilon;
            double[][] logSums = new double[shares.length][];
            context.workers().forEach(shares.length, 8L * size * size / 10, (from, to) -> {
                for (int m = from; m < to; m++) {
                    double[] logs = logWeights[m];
                    double[] reached = kernels.get(m).toBins(supportLevels(m), epsilon);
                    binLevels[m] = IntStream.range(0, logs.length)
                            .mapToDouble(s -> logs[s] - reached[s])
                            .toArray();
                    logSums[m] = kernels.get(m).toSupport(binLevels[m], epsilon);
                    double[] sums = supportLevels(m);
                    context.kernels().addScaled(1, logSums[m], sums, size);
                    context.kernels().exp(sums, 0, sums, size);
                    rowSums[m] = sums;
                }
            });
            double[] mean = new double[size];
            double value = 0;
            for (int m = 0; m < shares.length; m++) {
                context.kernels().addScaled(shares[m], supportLevels(m), common, size);
                context.kernels().addScaled(shares[m], logSums[m], mean, size);
                context.kernels().addScaled(shares[m], rowSums[m], barycenter, size);
                value += shares[m]
                        * context.kernels()
                                .weightedSum(
                                        binLevels[m], problem.measures().get(m).weights(), binLevels[m].length);
            }
            dual = value + Arrays.stream(common).min().orElseThrow() - 1;
            double[] toItself =
                    own.map(kernel -> kernel.toSupport(common, epsilon)).orElse(mean);
            residual = new double[levels.length];
            Arrays.setAll(
                    residual,
                    k -> (own.isPresent() ? common[k % size] + (mean[k % size] - toItself[k % size]) / 2 : 0)
                            + mean[k % size]
                            - logSums[k / size][k % size]
                            - levels[k]);
            double ownError = own.isEmpty()
                    ? 0
                    : IntStream.range(0, size)
                            .mapToDouble(r -> Math.abs(Math.exp(common[r] + toItself[r]) - barycenter[r]))
                            .sum();
            error = Math.max(
                    ownError,
                    Arrays.stream(rowSums)
                            .mapToDouble(sums -> Sums.distance(sums, barycenter))
                            .max()
                            .orElseThrow());
        }

        private double[] supportLevels(int m) {
            return Arrays.copyOfRange(levels, m * size, (m + 1) * size);
        }

        /** How much each unknown matters. */
        double[] weights() {
            return IntStream.range(0, levels.length)
                    .mapToDouble(k -> shares[k / size] * (barycenter[k % size] + 1e-3 / size))
                    .toArray();
        }

        BarycenterResult result() {
            double cost = 0;
            double objective = 0;
            List<Plan> plans = new ArrayList<>();
            for (int m = 0; m < shares.length; m++) {
                Measure measure = problem.measures().get(m);
                plans.add(new GibbsPlan(measure.geometry(), supportLevels(m), binLevels[m], epsilon));
                cost += shares[m] * kernels.get(m).cost(supportLevels(m), binLevels[m], epsilon);
                // Since log P is the levels less C / epsilon, the cost cancels against the entropy.
                objective += shares[m]
                        * epsilon
                        * (context.kernels().dot(supportLevels(m), rowSums[m], size)
                                + context.kernels().weightedSum(binLevels[m], measure.weights(), binLevels[m].length)
                                - 1);
            }
            double constant =
                    problem.regularization().orElseThrow().regularizer().value(0)
                            * epsilon
                            * size
                            * IntStream.range(0, shares.length)
                                    .mapToDouble(m -> shares[m] * logWeights[m].length)
                                    .sum();
            double[] probability = Margins.ofSource(barycenter, 1).normalized().source();
            if (own.isEmpty()) {
                double gap = Certificate.gap(objective, epsilon * dual, costScale);
                return problem.answered(
                        probability,
                        plans,
                        context.conclude(new Certificate(
                                cost, objective + constant, epsilon * dual + constant, gap, error, 0, 1)));
            }
            // The debiased objective is a difference of optima, and has no bound; the margins alone judge it.
            double debiased = objective - epsilon * (context.kernels().dot(common, barycenter, size) - 0.5);
            Certificate certificate = new Certificate(cost, debiased, Double.NaN, Double.NaN, error, 0, 1);
            Outcome judged = context.conclude(new Certificate(cost, debiased, debiased, 0, error, 0, 1));
            return problem.answered(
                    probability,
                    plans,
                    judged.reason()
                            .map(reason -> Outcome.stopped(reason, certificate, judged.effort()))
                            .orElse(Outcome.solved(certificate, judged.effort())));
        }
    }
}
