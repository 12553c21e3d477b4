package io.monge.core.interior;

import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.constraint.ExplicitSet;
import io.monge.api.constraint.LinearSet;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;
import java.util.List;

/** Gives a result each set's multipliers, from those of the equations that the set wrote. */
final class SetPrices {
    private SetPrices() {}

    static TransportResult added(
            TransportResult result, List<ConvexSet> sets, TransportProgram transport, double[] multipliers) {
        TransportResult priced = result;
        for (ConvexSet set : sets) {
            if (!(set instanceof EntryBounds) && !(set instanceof LinearSet && set instanceof ExplicitSet)) {
                priced = priced.withMultipliers(set, of(set, transport, multipliers));
            }
        }
        return priced;
    }

    /** A condition on a single cell has become that cell's bound, and has no multiplier of its own. */
    private static double[] of(ConvexSet set, TransportProgram transport, double[] multipliers) {
        double[] byCondition = new double[set instanceof LinearSet linear ? linear.conditions() : 0];
        Arrays.fill(byCondition, Double.NaN);
        double[] normal = new double[set instanceof LinearSet ? 0 : transport.program.unknowns.count];
        for (int q = 0; q < multipliers.length; q++) {
            Equation equation = transport.program.equations.get(q);
            if (!set.equals(equation.set)) {
                continue;
            } else if (equation.radius > 0) {
                return new double[] {multipliers[q]};
            } else if (set instanceof LinearSet) {
                byCondition[equation.condition] = multipliers[q];
            }
            for (int e = 0; normal.length > 0 && e < equation.unknowns.length; e++) {
                normal[equation.unknowns[e]] += multipliers[q] * equation.coefficients[e];
            }
        }
        return set instanceof LinearSet
                ? byCondition
                : new double[] {
                    -Arrays.stream(normal, 0, transport.cells()).map(Math::abs).sum()
                };
    }
}
