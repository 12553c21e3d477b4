package io.monge.sinkhorn.internal.barycenter;

import io.monge.api.barycenter.Measure;
import io.monge.api.compute.Cholesky;
import io.monge.api.compute.Kernels;
import io.monge.api.spi.SolverContext;
import java.util.Arrays;

/**
 * Newton's method on the dual of an entropic barycenter, in the levels beta of all B occupied bins. In the terms of
 * {@link BarycenterSweep}, and with d held fixed, it maximises the concave function
 *
 * <pre>
 * sum_m w_m &lt;q_m, beta_m&gt; - sum_r d_r t_r(beta)
 * </pre>
 *
 * <p>whose gradient is what the plans' columns lack. Steps are damped as by Levenberg and Marquardt. With R support
 * points a step takes {@code B^2 (R + B / 3) / 2} multiplications, and a stage takes about ten steps at any epsilon.
 */
final class BarycenterNewton {
    /** Multiplications in a step: a fraction of a second's worth, and few enough not to be noticed. */
    private static final double MOST_WORK = 1.5e9;

    private static final double LITTLE_WORK = 1e7;
    private static final int LEAST_SWEEPS = 200;
    private static final int MOST_STEPS = 200;
    private static final int MOST_IDLE_STEPS = 3;
    private static final int MOST_TRIALS = 12;

    /** Adding a constant to one measure's levels and taking it off another's changes nothing, so some damping stays. */
    private static final double LEAST_DAMPING = 1e-13;

    private static final double DAMPING_RATIO = 8;

    /** From an error this large, which may be an overflow, only the columns' own steps make sense. */
    private static final double FAR = 10;

    private final BarycenterKernels data;
    private final SolverContext context;
    private final Kernels kernels;
    private final int size;
    private final int bins;
    private final int[][] occupied;

    /** For each bin: its measure, its weight, and its costs. */
    private final int[] owner;

    private final double[] weights;
    private final double[][] costs;

    /** For each bin, the share of each support point's mass that goes to it, at the point that was evaluated last. */
    private final double[][] routing;

    private double epsilon;
    private double[] prior = new double[0];
    private Point point = new Point(0, 0, 0);
    private double damping = 1e-3;

    BarycenterNewton(BarycenterKernels data) {
        this.data = data;
        context = data.context;
        kernels = context.kernels();
        size = data.size;
        bins = (int) bins(data);
        context.reserve(bytes(data), "Newton's method");
        occupied = data.problem.measures().stream().map(Measure::occupiedBins).toArray(int[][]::new);
        owner = new int[bins];
        weights = new double[bins];
        costs = new double[bins][];
        routing = new double[bins][size];
        for (int m = 0, s = 0; m < occupied.length; m++) {
            double[][] columns = context.streamedCosts(
                            data.problem.measures().get(m).geometry())
                    .columnsOf(occupied[m], context::checkpoint);
            for (int bin : occupied[m]) {
                owner[s] = m;
                weights[s] = data.weights[m][bin];
                costs[s++] = columns[bin];
            }
        }
    }

    private static long bins(BarycenterKernels data) {
        return Arrays.stream(data.weights)
                .flatMapToDouble(Arrays::stream)
                .filter(weight -> weight > 0)
                .count();
    }

    private static double work(BarycenterKernels data) {
        double unknowns = bins(data) + (data.toItself == null ? 0 : data.size);
        return unknowns * unknowns * (data.toItself == null ? data.size + unknowns / 3 : unknowns) / 2;
    }

    private static long bytes(BarycenterKernels data) {
        long unknowns = bins(data) + (data.toItself == null ? 0 : data.size);
        return Double.BYTES * unknowns * (3L * data.size + unknowns);
    }

    static boolean isAffordable(BarycenterKernels data) {
        return work(data) <= MOST_WORK && bytes(data) <= data.context.memoryAvailable() / 2;
    }

    static boolean isCheap(BarycenterKernels data) {
        return work(data) <= LITTLE_WORK;
    }

    /** About how many sweeps take as long as Newton's method needs for a stage. */
    static long costInSweeps(BarycenterKernels data) {
        return LEAST_SWEEPS + bins(data);
    }

    void startFrom(BarycenterSweep sweep) {
        epsilon = sweep.epsilon;
        prior = data.toItself == null ? new double[size] : sweep.common;
        double[] levels = new double[bins];
        for (int m = 0, s = 0; m < occupied.length; m++) {
            for (int bin : occupied[m]) {
                levels[s++] = sweep.binLevels[m][bin];
            }
        }
        point = evaluate(levels);
    }

    /** Changes the logarithm of d, and goes on from the given bin levels. */
    void restart(double[] logScaling, double[] levels) {
        prior = logScaling;
        point = evaluate(levels);
    }

    /** Iterates until the columns' L1 error is at most the goal, or rounding is reached. */
    void solve(double goal) {
        int idle = 0;
        for (int step = 0;
                step < MOST_STEPS && idle < MOST_IDLE_STEPS && !(point.error <= Math.max(goal, 2e-16));
                step++) {
            Point before = point;
            // The exact step for each column alone mends those that are too light to count in the dual.
            point = evaluate(point.balanced());
            if (point.error < FAR) {
                improve();
            }
            boolean gained = point.error < 0.7 * before.error || point.merit > before.merit + before.noise;
            idle = gained || !(point.error < FAR) ? 0 : idle + 1;
            if (!context.proceed(1, point.error)) {
                return;
            }
        }
    }

    private void improve() {
        double[][] hessian = hessian();
        double[] gradient = new double[bins];
        Arrays.setAll(gradient, s -> data.shares[owner[s]] * (weights[s] - point.received[s]));
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            double[] direction = gradient.clone();
            factor(hessian, damping).solve(direction);
            // Where the dual is flat the step has no natural end, and levels far beyond the costs' would lose their
            // digits.
            double longest = Arrays.stream(direction).map(Math::abs).max().orElseThrow();
            double length = Math.min(1, data.longestMove(epsilon) / longest);
            double slope = length * kernels.dot(gradient, direction, bins);
            Arrays.setAll(direction, s -> point.levels[s] + length * direction[s]);
            Point next = evaluate(direction);
            double gain = next.merit - point.merit;
            if (gain > 0.01 * slope + point.noise || (gain >= -point.noise && next.error < point.error)) {
                damping = gain + point.noise > 0.3 * slope ? Math.max(LEAST_DAMPING, damping / DAMPING_RATIO) : damping;
                point = next;
                return;
            } else if (point.error < point.noise) {
                break;
            }
            damping = Math.min(1, damping * DAMPING_RATIO);
        }
        point = evaluate(point.levels);
    }

    /** The lower triangle of minus the dual's second derivative. */
    private double[][] hessian() {
        double[][] hessian = new double[bins][];
        context.workers().forEach(bins, (long) bins * size / 4, (from, to) -> {
            double[] entries = new double[size];
            for (int s = from; s < to; s++) {
                context.checkpoint();
                double[] route = routing[s];
                Arrays.setAll(entries, r -> route[r] * point.masses[r]);
                double share = data.shares[owner[s]];
                hessian[s] = new double[s + 1];
                for (int other = 0; other <= s; other++) {
                    double coupling = data.shares[owner[other]] - (owner[other] == owner[s] ? 1 : 0);
                    hessian[s][other] = share * coupling * kernels.dot(entries, routing[other], size);
                }
                hessian[s][s] += share * point.received[s];
            }
        });
        return hessian;
    }

    private Cholesky factor(double[][] hessian, double strength) {
        Cholesky matrix = Cholesky.dense(bins, kernels);
        for (int s = 0; s < bins; s++) {
            for (int other = 0; other <= s; other++) {
                matrix.add(s, other, hessian[s][other]);
            }
            matrix.add(s, s, strength * data.shares[owner[s]] * Math.max(weights[s], point.received[s]));
        }
        matrix.factor(context.workers(), context::checkpoint);
        return matrix;
    }

    /**
     * For each support point, a vector whose products with the others' are the second derivatives of the dual's
     * maximum in {@code log d}, less their diagonal part: how the barycenter's weights resist a change of d.
     */
    double[][] responses() {
        Cholesky matrix = factor(hessian(), LEAST_DAMPING);
        double[][] responses = new double[size][bins];
        context.workers().forEach(size, (long) bins * bins / 4, (from, to) -> {
            for (int r = from; r < to; r++) {
                context.checkpoint();
                for (int s = 0; s < bins; s++) {
                    responses[r][s] = data.shares[owner[s]] * point.masses[r] * routing[s][r];
                }
                matrix.solveLower(responses[r]);
            }
        });
        return responses;
    }

    Point point() {
        return point;
    }

    /** Each plan's support levels, laid end to end. */
    double[] supportLevels() {
        double[] levels = new double[occupied.length * size];
        Arrays.setAll(levels, k -> point.logMasses[k % size] - point.logSums[k / size][k % size]);
        return levels;
    }

    private Point evaluate(double[] levels) {
        context.checkpoint();
        Point at = new Point(occupied.length, size, bins);
        System.arraycopy(levels, 0, at.levels, 0, bins);
        System.arraycopy(prior, 0, at.logMasses, 0, size);
        for (int m = 0, first = 0; m < occupied.length; first += occupied[m++].length) {
            route(levels, first, first + occupied[m].length, at.logSums[m]);
            kernels.addScaled(data.shares[m], at.logSums[m], at.logMasses, size);
        }
        double total = kernels.exp(at.logMasses, 0, at.masses, size);
        at.merit = -total;
        at.noise = total;
        for (int s = 0; s < bins; s++) {
            double term = data.shares[owner[s]] * weights[s] * levels[s];
            at.received[s] = kernels.dot(routing[s], at.masses, size);
            at.merit += term;
            at.noise += Math.abs(term);
            at.error += Math.abs(at.received[s] - weights[s]) / occupied.length;
        }
        at.noise *= 2e-15;
        return at;
    }

    /** Sets one measure's {@link #routing}, and the logarithm of {@code K exp(beta)}. */
    private void route(double[] levels, int from, int to, double[] logSums) {
        Arrays.fill(logSums, Double.NEGATIVE_INFINITY);
        for (int s = from; s < to; s++) {
            for (int r = 0; r < size; r++) {
                routing[s][r] = levels[s] - costs[s][r] / epsilon;
                logSums[r] = Math.max(logSums[r], routing[s][r]);
            }
        }
        double[] sums = new double[size];
        for (int s = from; s < to; s++) {
            kernels.addScaled(-1, logSums, routing[s], size);
            kernels.exp(routing[s], 0, routing[s], size);
            kernels.addScaled(1, routing[s], sums, size);
        }
        for (int s = from; s < to; s++) {
            for (int r = 0; r < size; r++) {
                // Products of the tiniest shares would be subnormal numbers, which are slow.
                routing[s][r] = routing[s][r] < 1e-100 ? 0 : routing[s][r] / sums[r];
            }
        }
        Arrays.setAll(logSums, r -> logSums[r] + Math.log(sums[r]));
    }

    /** The dual at one choice of bin levels. */
    final class Point {
        final double[] levels;

        /** The barycenter {@code d t}, which totals 1 at the maximum. */
        final double[] masses;

        double merit;

        /** How much of the merit may be rounding. */
        double noise;

        private final double[] logMasses;
        private final double[][] logSums;
        private final double[] received;
        private double error;

        private Point(int measures, int support, int count) {
            levels = new double[count];
            masses = new double[support];
            logMasses = new double[support];
            logSums = new double[measures][support];
            received = new double[count];
        }

        /** The levels that give each column its weight if the support's levels stay. */
        private double[] balanced() {
            double[] next = new double[bins];
            double[] terms = new double[size];
            for (int s = 0; s < bins; s++) {
                if (received[s] > 1e-80 && Double.isFinite(received[s])) {
                    next[s] = levels[s] + Math.log(weights[s] / received[s]);
                    continue;
                }
                for (int r = 0; r < size; r++) {
                    terms[r] = logMasses[r] - logSums[owner[s]][r] - costs[s][r] / epsilon;
                }
                double top = kernels.max(terms, size);
                next[s] = Math.log(weights[s]) - top - Math.log(kernels.exp(terms, -top, terms, size));
            }
            return next;
        }
    }
}
