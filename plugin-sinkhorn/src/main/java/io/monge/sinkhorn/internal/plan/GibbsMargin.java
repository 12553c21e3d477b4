package io.monge.sinkhorn.internal.plan;

import io.monge.api.Certificate;
import io.monge.api.compute.Sums;
import io.monge.sinkhorn.internal.kernel.LineRule;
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
