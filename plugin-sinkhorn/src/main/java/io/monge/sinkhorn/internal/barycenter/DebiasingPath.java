package io.monge.sinkhorn.internal.barycenter;

import io.monge.api.compute.Cholesky;
import io.monge.api.compute.Kernels;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Costs;
import io.monge.api.spi.SolverContext;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * Finds the debiased barycenter to full precision. Removing the blur is a deconvolution, on which sweeps take ever
 * smaller steps long before they arrive. In the terms of {@link BarycenterSweep}, this minimises
 *
 * <pre>
 * F(d) = d'K d / 2 + the maximum of BarycenterNewton's dual,   whose gradient is K d - t,
 * </pre>
 *
 * <p>over {@code d >= 0} by a primal-dual barrier method: Newton steps on {@code d_r (K d - t)_r = mu} while mu falls to
 * rounding. The term in K is the formula for {@code -OT(p, p) / 2} in Feydy, Séjourné, Vialard, Amari, Trouvé and
 * Peyré, "Interpolating between optimal transport and MMD using Sinkhorn divergences" (AISTATS 2019).
 */
final class DebiasingPath {
    private static final int MOST_STEPS = 200;
    private static final int MOST_HALVINGS = 30;
    private static final double TO_BOUNDARY = 0.99;
    private static final double MU_RATIO = 10;

    /** The first and last mu, times the number of support points. */
    private static final double FIRST_MU = 1e-2;

    private static final double LAST_MU = 2e-15;

    private final BarycenterNewton newton;
    private final SolverContext context;
    private final Kernels kernels;
    private final int size;
    private final double[][] gibbs;

    /** The multiplier of each {@code d_r >= 0}, times d. */
    private final double[] slack;

    private double[] scaling;
    private double mu;
    private double uncertainty = Double.NaN;

    DebiasingPath(BarycenterKernels data, BarycenterNewton newton, BarycenterSweep start) {
        this.newton = newton;
        context = data.context;
        kernels = context.kernels();
        size = data.size;
        gibbs = new double[size][size];
        Costs.Cursor cursor =
                context.streamedCosts(Objects.requireNonNull(data.within)).cursor();
        for (int r = 0; r < size; r++) {
            double[] costs = cursor.read(r).values();
            Arrays.setAll(
                    gibbs[r],
                    other -> costs[other] / start.epsilon > 200 ? 0 : Math.exp(-costs[other] / start.epsilon));
        }
        mu = FIRST_MU / size;
        slack = new double[size];
        Arrays.fill(slack, mu);
        // The path begins where each point's plan to itself carries about mu at least.
        double[] reached = Arrays.stream(start.common).map(Math::exp).toArray();
        scaling = new double[size];
        Arrays.setAll(scaling, r -> reached[r] + mu / (Math.sqrt(mu) + kernels.dot(gibbs[r], reached, size)));
        newton.startFrom(start);
    }

    /** The support levels at the end of the path, or as far along it as the run's limits allow. */
    double[] follow() {
        moveTo(scaling, newton.point().levels);
        double last = Math.max(LAST_MU, newton.point().noise) / size;
        for (int step = 0; step < MOST_STEPS && context.proceed(0, 0); step++) {
            double[] direction = new double[size];
            Arrays.setAll(direction, r -> mu + newton.point().masses[r] - ownSum(r));
            double[] residual = direction.clone();
            Cholesky matrix = hessian();
            matrix.solve(direction);
            double decrement = kernels.dot(residual, direction, size);
            boolean moved = advance(direction, decrement);
            if (decrement < Math.max(mu * size / 10, last * size) || !moved) {
                if (mu <= last || !moved) {
                    uncertainty = leeway(matrix);
                    break;
                }
                mu = Math.max(last, mu / MU_RATIO);
            }
        }
        return newton.supportLevels();
    }

    /** How far in L1 the weights may be from the optimum; NaN if the path was not followed to its end. */
    double uncertainty() {
        return uncertainty;
    }

    /** A row sum of the plan from the barycenter to itself. */
    private double ownSum(int r) {
        return scaling[r] * kernels.dot(gibbs[r], scaling, size);
    }

    /** The factored second derivative, for steps relative to d. Where K is not positive definite, it is damped. */
    private Cholesky hessian() {
        double[][] responses = newton.responses();
        double[][] lower = new double[size][];
        context.workers().forEach(size, (long) size * responses[0].length / 4, (from, to) -> {
            for (int r = from; r < to; r++) {
                context.checkpoint();
                lower[r] = new double[r + 1];
                for (int other = 0; other <= r; other++) {
                    lower[r][other] = scaling[r] * gibbs[r][other] * scaling[other]
                            + kernels.dot(responses[r], responses[other], responses[r].length);
                }
            }
        });
        for (double damping = 0; ; damping = Math.max(1e-14, 10 * damping)) {
            Cholesky matrix = Cholesky.dense(size, kernels);
            for (int r = 0; r < size; r++) {
                for (int other = 0; other <= r; other++) {
                    matrix.add(r, other, lower[r][other]);
                }
                matrix.add(r, r, slack[r] + damping * ownSum(r));
            }
            if (matrix.factor(context.workers(), context::checkpoint) || damping > 1) {
                return matrix;
            }
        }
    }

    /** Backtracks along the direction until the barrier function falls; false if it does not. */
    private boolean advance(double[] direction, double decrement) {
        double[] from = scaling;
        BarycenterNewton.Point start = newton.point();
        double before = barrier();
        double length = 1;
        for (double change : direction) {
            length = change < 0 ? Math.min(length, -TO_BOUNDARY / change) : length;
        }
        for (int halving = 0; halving < MOST_HALVINGS; halving++, length /= 2) {
            double[] trial = new double[size];
            for (int r = 0; r < size; r++) {
                trial[r] = from[r] * (1 + length * direction[r]);
            }
            moveTo(trial, start.levels);
            if (barrier() <= before - 1e-4 * length * decrement + 4 * start.noise) {
                for (int r = 0; r < size; r++) {
                    double multiplier = Math.max(mu - slack[r] * direction[r], (1 - TO_BOUNDARY) * slack[r]);
                    slack[r] = Math.max(mu / 1e3, multiplier * trial[r] / from[r]);
                }
                return true;
            }
        }
        moveTo(from, start.levels);
        return false;
    }

    private void moveTo(double[] next, double[] binLevels) {
        scaling = next;
        newton.restart(Arrays.stream(next).map(Math::log).toArray(), binLevels);
        newton.solve(1e-3 * mu);
    }

    private double barrier() {
        double[] terms = new double[size];
        Arrays.setAll(terms, r -> ownSum(r) / 2 - mu * Math.log(scaling[r]));
        return newton.point().merit + Sums.of(terms);
    }

    /** How far the weights move under pushes as strong as the barrier's own: far, where only the barrier holds them. */
    private double leeway(Cholesky matrix) {
        SplittableRandom random = new SplittableRandom(1);
        double largest = 0;
        for (int probe = 0; probe < 3; probe++) {
            double[] push = random.doubles(size, -mu, mu).toArray();
            matrix.solve(push);
            Arrays.setAll(push, r -> Math.abs(push[r]));
            largest = Math.max(largest, 2 * kernels.dot(push, newton.point().masses, size));
        }
        return largest;
    }
}
