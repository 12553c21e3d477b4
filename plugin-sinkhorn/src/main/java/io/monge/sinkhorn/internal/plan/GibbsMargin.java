package io.monge.sinkhorn.internal.plan;

import io.monge.api.Certificate;
import io.monge.api.compute.Sums;
import io.monge.sinkhorn.internal.kernel.LineRule;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One side of a plan {@code exp(row_i + column_j - C_ij / epsilon)}: its levels, and the sums that were measured. Since
 * the plan's logarithm is known, the two sides and the cost give its whole certificate.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record GibbsMargin(LineRule rule, double[] levels, double[] sums) {
    /** The plan's certificate, given its cost and the size of a typical cost. */
    public static Certificate certificate(
            GibbsMargin rows, GibbsMargin columns, double epsilon, double cost, double costScale) {
        double mass = Sums.of(rows.sums);
        double wanted = Math.max(rows.rule.mass(rows.levels), Double.MIN_NORMAL);
        double objective = epsilon * (rows.primal() + columns.primal() - mass);
        double bound = epsilon * (rows.rule.dual(rows.levels) + columns.rule.dual(columns.levels) - mass);
        double gap = Certificate.gap(objective, bound, costScale * wanted);
        return new Certificate(cost, objective, bound, gap, (rows.error() + columns.error()) / wanted, 0, mass);
    }

    /**
     * The same where the sums were approximated: each side's errors total at most the given share of the mass. The
     * figures are widened by the most that this, and the rounding of large levels, could hide.
     */
    public static Certificate certificate(
            GibbsMargin rows, GibbsMargin columns, double epsilon, double cost, double costScale, double error) {
        Certificate seen = certificate(rows, columns, epsilon, cost, costScale);
        double share = error + 4 * (rows.meanRounding() + columns.meanRounding());
        double hidden = share * seen.mass();
        double wanted = Math.max(rows.rule.mass(rows.levels), Double.MIN_NORMAL);
        double bound = seen.lowerBound() - epsilon * hidden;
        double doubt = epsilon * (hidden + error * seen.mass() * (rows.steepest() + columns.steepest()));
        double gap = Certificate.gap(seen.objective(), bound, costScale * wanted)
                + Certificate.gap(seen.objective(), seen.objective() + doubt, costScale * wanted);
        double marginalError = seen.marginalError() + 2 * hidden / wanted;
        return new Certificate(cost, seen.objective(), bound, gap, marginalError, 0, seen.mass());
    }

    private double meanRounding() {
        double total = Math.max(Sums.of(sums), Double.MIN_NORMAL);
        return IntStream.range(0, sums.length)
                .mapToDouble(k -> sums[k] == 0 ? 0 : sums[k] / total * Math.ulp(levels[k]))
                .sum();
    }

    /** The most that a unit of error in a sum changes the objective by, over epsilon. A penalty only offsets that. */
    private double steepest() {
        return Arrays.stream(levels)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    private double primal() {
        return IntStream.range(0, sums.length)
                .mapToDouble(k -> (sums[k] == 0 ? 0 : sums[k] * levels[k]) + rule.penalty(k, sums[k]))
                .sum();
    }

    private double error() {
        return IntStream.range(0, sums.length)
                .mapToDouble(k -> Math.abs(sums[k] - rule.wanted(k, levels[k])))
                .sum();
    }
}
