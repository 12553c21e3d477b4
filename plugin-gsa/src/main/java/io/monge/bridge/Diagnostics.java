package io.monge.bridge;

import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.regularizer.Interval;
import io.monge.api.regularizer.Regularizer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The quantities in the convergence theorems, for one solved bridge. The theorems assume a positive reference.
 *
 * <p>Theorems and equations are numbered as in Choudhary and Lyu, "Linear Convergence of Sinkhorn's Algorithm for
 * Generalized Static Schrödinger Bridge" (ICML 2025, PMLR 267).
 */
public final class Diagnostics {
    private static final int CENTRING_SWEEPS = 20;
    private static final int GRID = 400;

    /** Errors below this are too near rounding to show a rate. */
    private static final double LEAST_ERROR = 1e-12;

    private final Regularizer divergence;
    private final Interval domain;
    private final double kappa;
    private final double[] errors;
    private double tameness = Double.POSITIVE_INFINITY;
    private final double leastRatio;
    private final double largestRatio;

    Diagnostics(Bridge problem, BridgeResult result) {
        divergence = problem.divergence();
        domain = divergence.domain();
        errors = result.errors();
        Matrix reference = problem.reference();
        kappa = conditionNumber(reference);
        Matrix density = result.density();
        reference.forEachStored((i, j, weight) -> {
            double z = density.get(i, j);
            if (weight > 0) {
                tameness =
                        Math.min(tameness, Math.min(1 / Math.abs(z), Math.min(z - domain.lower(), domain.upper() - z)));
            }
        });
        var ratios = DoubleStream.concat(
                        ratios(problem.rowSums(), Plan.of(reference).rowSums()),
                        ratios(problem.columnSums(), Plan.of(reference).columnSums()))
                .summaryStatistics();
        leastRatio = ratios.getMin();
        largestRatio = ratios.getMax();
    }

    private static DoubleStream ratios(double[] sums, double[] weights) {
        return IntStream.range(0, sums.length).filter(k -> weights[k] > 0).mapToDouble(k -> sums[k] / weights[k]);
    }

    /** Centres each row's and column's range of {@code log W} in turn (Diliberto and Straus), which never widens it. */
    private static double conditionNumber(Matrix reference) {
        int m = reference.rows();
        int n = reference.columns();
        if (reference.storedEntries() < (long) m * n) {
            return Double.POSITIVE_INFINITY;
        }
        double[][] logs = reference.map(Math::log).toArray();
        if (Arrays.stream(logs).flatMapToDouble(Arrays::stream).anyMatch(Double::isInfinite)) {
            return Double.POSITIVE_INFINITY;
        }
        double[] centres = new double[n];
        double range = 0;
        for (int sweep = 0; sweep < CENTRING_SWEEPS; sweep++) {
            double[] low = new double[n];
            double[] high = new double[n];
            Arrays.fill(low, Double.POSITIVE_INFINITY);
            Arrays.fill(high, Double.NEGATIVE_INFINITY);
            for (double[] row : logs) {
                var spread = IntStream.range(0, n)
                        .mapToDouble(j -> row[j] - centres[j])
                        .summaryStatistics();
                double centre = (spread.getMin() + spread.getMax()) / 2;
                for (int j = 0; j < n; j++) {
                    low[j] = Math.min(low[j], row[j] - centre);
                    high[j] = Math.max(high[j], row[j] - centre);
                }
            }
            Arrays.setAll(centres, j -> (low[j] + high[j]) / 2);
            range = IntStream.range(0, n)
                    .mapToDouble(j -> high[j] - low[j])
                    .max()
                    .orElseThrow();
        }
        return Math.exp(range);
    }

    /** The condition number {@code max C / min C} for {@code W = C * u v'}, with u and v chosen to make it small. */
    public double kappa() {
        return kappa;
    }

    /** The largest delta for which the margins are tame (Definition 2.5); zero for a bridge on the boundary. */
    public double tameness() {
        return Math.max(0, tameness);
    }

    /**
     * Theorem 2.6: in the end each plain iteration shrinks the dual gap by at least this factor,
     * {@code 1 - (min psi'' / (kappa max psi''))^2} over the densities that are delta / 2 tame.
     */
    public double guaranteedRate() {
        double margin = tameness() / 2;
        if (margin == 0) {
            return 1;
        }
        double from = Math.max(domain.lower() + margin, -1 / margin);
        double to = Math.min(domain.upper() - margin, 1 / margin);
        var slopes = IntStream.rangeClosed(0, GRID)
                .mapToDouble(
                        k -> divergence.inverseDerivativeSlope(divergence.derivative(from + (to - from) * k / GRID)))
                .summaryStatistics();
        double ratio = slopes.getMin() / (kappa * slopes.getMax());
        return Double.isNaN(ratio) ? 1 : 1 - ratio * ratio;
    }

    /**
     * The factor by which the dual gap shrank in the run's last iterations, which is that of the squared error; NaN if
     * the run was too short. It is comparable with {@link #guaranteedRate} for the plain iteration.
     */
    public double observedRate() {
        int last = (int) Arrays.stream(errors)
                        .takeWhile(error -> error > LEAST_ERROR)
                        .count()
                - 1;
        int first = Math.max(0, Math.min(last - 1, last - last / 3));
        return last < 1 ? Double.NaN : Math.pow(errors[last] / errors[first], 2.0 / (last - first));
    }

    /** The s of equation 20: the least ratio of a row's or column's sum to the reference's. */
    public double leastRatio() {
        return leastRatio;
    }

    /** The t of equation 20: the largest such ratio. */
    public double largestRatio() {
        return largestRatio;
    }

    /**
     * Theorem 2.7, for a divergence on {@code (0, B)}: whether {@code (s / kappa + kappa t)^2 < 4 B s / kappa}, which
     * makes such margins tame at every size. Empty for other divergences.
     */
    public Optional<Boolean> isTameAtEverySize() {
        if (domain.lower() != 0 || Double.isInfinite(domain.upper())) {
            return Optional.empty();
        }
        double sum = leastRatio / kappa + kappa * largestRatio;
        return Optional.of(sum * sum < 4 * domain.upper() * leastRatio / kappa);
    }

    /**
     * Theorem 2.8: bounds on every {@code alpha_i + beta_j} from s, t and kappa alone. Empty unless the divergence is on
     * {@code (0, inf)} with a derivative that takes every value, and the reference and sums are positive.
     */
    public Optional<Interval> potentialBounds() {
        if (!domain.equals(Interval.NON_NEGATIVE)
                || !divergence.levels().equals(Interval.ALL)
                || Double.isInfinite(kappa)
                || leastRatio <= 0) {
            return Optional.empty();
        }
        double s = leastRatio;
        double t = largestRatio;
        // Any share gives a valid bound, so the best of a fine grid does.
        double width = IntStream.range(1, GRID)
                .mapToDouble(k -> Math.pow((double) k / GRID, 2))
                .map(share -> divergence.derivative(kappa * kappa * t * (t - (1 - share) * s) / (share * s))
                        - divergence.derivative((1 - share) * t))
                .min()
                .orElseThrow();
        return Optional.of(new Interval(divergence.derivative(s) - width, divergence.derivative(t) + width));
    }
}
