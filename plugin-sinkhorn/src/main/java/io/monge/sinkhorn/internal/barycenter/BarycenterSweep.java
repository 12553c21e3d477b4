package io.monge.sinkhorn.internal.barycenter;

import io.monge.api.Certificate;
import io.monge.api.Outcome;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.compute.Kernels;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Plan;
import io.monge.api.regularizer.Regularization;
import io.monge.api.transport.Margins;
import io.monge.sinkhorn.internal.plan.GibbsPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The plans {@code exp(alpha_r + beta_s - C_rs / epsilon)} that have the measures' weights at given support levels
 * alpha, the step that makes their row sums agree, and their certificate.
 *
 * <p>With {@code K = exp(-C / epsilon)}, let d be the weighted geometric mean of the measures' {@code exp(alpha)}, and t
 * that of their {@code K exp(beta)}. The barycenter is {@code d t}. Without debiasing d is 1. With it, d is the scaling
 * of the barycenter's plan to itself, and {@code epsilon log(K d / t)} is the objective's gradient in the barycenter, so
 * optimality asks for {@code K d >= t} everywhere, with equality wherever there is mass.
 */
final class BarycenterSweep {
    /** Each plan's alpha, laid end to end. */
    final double[] levels;

    final double epsilon;

    /** The logarithm of d. */
    final double[] common;

    /** Each plan's beta. */
    final double[][] binLevels;

    /** The plain iteration's step in the levels. */
    final double[] residual;

    /** The worst plan's L1 distance from the barycenter, the plan to itself included. */
    final double error;

    /** The dual objective over epsilon, without debiasing. */
    final double dual;

    private final BarycenterKernels data;
    private final Kernels kernels;
    private final int size;
    private final double[][] rowSums;
    private final double[] barycenter;

    /** The logarithms of t and of {@code K d}. */
    private final double[] offered;

    private final double[] blurred;

    BarycenterSweep(BarycenterKernels data, double[] levels, double epsilon) {
        this.data = data;
        this.levels = levels;
        this.epsilon = epsilon;
        kernels = data.context.kernels();
        size = data.size;
        double[] shares = data.shares;
        binLevels = new double[shares.length][];
        rowSums = new double[shares.length][];
        double[][] logSums = new double[shares.length][];
        data.context.workers().forEach(shares.length, 8L * size * size / 10, (from, to) -> {
            for (int m = from; m < to; m++) {
                double[] logs = data.logWeights[m];
                double[] reached = data.toMeasures.get(m).toBins(supportLevels(m), epsilon);
                Arrays.setAll(reached, s -> logs[s] - reached[s]);
                binLevels[m] = reached;
                logSums[m] = data.toMeasures.get(m).toSupport(reached, epsilon);
                double[] sums = supportLevels(m);
                kernels.addScaled(1, logSums[m], sums, size);
                kernels.exp(sums, 0, sums, size);
                rowSums[m] = sums;
            }
        });
        common = new double[size];
        offered = new double[size];
        barycenter = new double[size];
        double value = 0;
        for (int m = 0; m < shares.length; m++) {
            kernels.addScaled(shares[m], supportLevels(m), common, size);
            kernels.addScaled(shares[m], logSums[m], offered, size);
            kernels.addScaled(shares[m], rowSums[m], barycenter, size);
            value += shares[m] * kernels.weightedSum(binLevels[m], data.weights[m], binLevels[m].length);
        }
        dual = value + Arrays.stream(common).min().orElseThrow() - 1;
        boolean debiased = data.toItself != null;
        blurred = data.toItself != null ? data.toItself.toSupport(common, epsilon) : offered;
        residual = new double[levels.length];
        Arrays.setAll(residual, k -> {
            int r = k % size;
            double scaling = debiased ? common[r] + (offered[r] - blurred[r]) / 2 : 0;
            return scaling + offered[r] - logSums[k / size][r] - levels[k];
        });
        double worst = 0;
        for (int r = 0; r < size && debiased; r++) {
            worst += Math.abs(Math.exp(common[r] + blurred[r]) - barycenter[r]);
        }
        for (double[] sums : rowSums) {
            worst = Math.max(worst, Sums.distance(sums, barycenter));
        }
        // The columns have their sums by construction, but only as exactly as the levels are rounded.
        double largest = 0;
        for (int k = 0; k < levels.length; k++) {
            largest = rowSums[k / size][k % size] > 0 ? Math.max(largest, Math.abs(levels[k])) : largest;
        }
        error = worst + Math.abs(Sums.of(barycenter) - 1) + 2 * Math.ulp(largest);
    }

    private double[] supportLevels(int m) {
        return Arrays.copyOfRange(levels, m * size, (m + 1) * size);
    }

    /** How much each unknown matters. */
    double[] weights() {
        return IntStream.range(0, levels.length)
                .mapToDouble(k -> data.shares[k / size] * (barycenter[k % size] + 1e-3 / size))
                .toArray();
    }

    /** Whether the certificate meets the tolerance. It needs no further pass unless it nearly does. */
    boolean meets(double tolerance) {
        return error <= tolerance && certificate(Double.NaN).meets(tolerance);
    }

    /** The share of the barycenter that its plan to itself leaves in place: near 1 unless epsilon blurs the support. */
    double sharpness() {
        Geometry within = Objects.requireNonNull(data.within);
        return IntStream.range(0, size)
                .mapToDouble(r -> barycenter[r] * Math.exp(common[r] - within.cost(r, r) / epsilon - blurred[r]))
                .sum();
    }

    /** The certificate, with the plans' cost measured. */
    Certificate certificate() {
        double cost = 0;
        for (int m = 0; m < data.shares.length; m++) {
            cost += data.shares[m] * data.toMeasures.get(m).cost(supportLevels(m), binLevels[m], epsilon);
        }
        return certificate(cost);
    }

    /** A run that stopped at a larger epsilon than the problem's is judged by the problem's, which needs the cost. */
    private Certificate certificate(double cost) {
        Regularization term = data.problem.regularization().orElseThrow();
        double objective = 0;
        double constant = 0;
        for (int m = 0; m < data.shares.length; m++) {
            // Since log P is the levels less C / epsilon, the cost cancels against the entropy.
            objective += data.shares[m]
                    * epsilon
                    * (kernels.dot(supportLevels(m), rowSums[m], size)
                            + kernels.weightedSum(binLevels[m], data.weights[m], binLevels[m].length)
                            - 1);
            constant += data.shares[m] * term.regularizer().value(0) * term.epsilon() * size * binLevels[m].length;
        }
        boolean reached = epsilon == term.epsilon();
        if (data.toItself != null) {
            double debiased = objective - epsilon * (kernels.dot(common, barycenter, size) - 0.5);
            double gap = Certificate.gap(debiased, debiased - epsilon * possibleGain(), data.costScale);
            return new Certificate(
                    cost, reached ? debiased : Double.NaN, Double.NaN, reached ? gap : Double.NaN, error, 0, 1);
        }
        // The entropy term of any plan is at most -1, so lowering epsilon raises the optimum by at least as much.
        double bound = epsilon * dual + (epsilon - term.epsilon());
        objective = reached ? objective : cost + (objective - cost) * (term.epsilon() / epsilon);
        double gap = Certificate.gap(objective, bound, data.costScale);
        return new Certificate(cost, objective + constant, bound + constant, gap, error, 0, 1);
    }

    /**
     * How much moving the barycenter could lower the debiased objective over epsilon, to first order. Where K is
     * positive definite, as for the distances and their squares, the objective is convex and this bounds the true gain.
     * The points with {@code K d < t} are paid for either by scaling all of d, or by adding to d just there.
     */
    private double possibleGain() {
        Geometry within = Objects.requireNonNull(data.within);
        double unevenness = 0;
        double steepest = 0;
        double[] added = new double[size];
        for (int r = 0; r < size; r++) {
            double shortfall = offered[r] - blurred[r];
            unevenness += barycenter[r] * Math.abs(shortfall);
            steepest = Math.max(steepest, shortfall);
            added[r] = shortfall > 0
                    ? offered[r] + Math.log(-Math.expm1(-shortfall)) + within.cost(r, r) / epsilon
                    : Double.NEGATIVE_INFINITY;
        }
        double[] spread = Objects.requireNonNull(data.toItself).toSupport(added, epsilon);
        double local = 0;
        for (int r = 0; r < size; r++) {
            local += Math.exp(added[r] + blurred[r]) + Math.exp(added[r] + spread[r]) / 2;
        }
        return unevenness + Math.min(steepest, local);
    }

    BarycenterResult result(Outcome outcome) {
        List<Plan> plans = new ArrayList<>();
        for (int m = 0; m < data.shares.length; m++) {
            plans.add(
                    new GibbsPlan(data.problem.measures().get(m).geometry(), supportLevels(m), binLevels[m], epsilon));
        }
        return data.problem.answered(
                Margins.ofSource(barycenter, 1).normalized().source(), plans, outcome);
    }
}
