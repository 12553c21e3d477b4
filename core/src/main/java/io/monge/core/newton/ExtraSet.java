package io.monge.core.newton;

import io.monge.api.constraint.BregmanSet;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.constraint.ExplicitSet;
import io.monge.api.spi.Cut;
import io.monge.api.transport.TransportResult;
import io.monge.core.program.CellProgram;
import java.util.List;
import java.util.Optional;

/**
 * The one set of a problem that is neither linear nor bounds: a ball, which takes one multiplier, or a set that projects
 * the levels, such as an order.
 *
 * @param radius the ball's; 0 for a set that projects
 */
public record ExtraSet(ConvexSet set, double radius) {
    /** The sets that are neither linear nor bounds. */
    public static List<ConvexSet> among(List<ConvexSet> constraints) {
        return constraints.stream()
                .filter(set -> !(set instanceof EntryBounds) && !CellProgram.isLinear(set))
                .toList();
    }

    /** The set, if the method can take it beside the others. Projecting and then clamping would meet neither exactly. */
    public static Optional<ExtraSet> of(List<ConvexSet> constraints) {
        List<ConvexSet> extra = among(constraints);
        if (extra.size() != 1) {
            return Optional.empty();
        } else if (extra.get(0) instanceof BregmanSet) {
            return Optional.of(new ExtraSet(extra.get(0), 0))
                    .filter(any -> EntryBounds.among(constraints).isEmpty());
        }
        Probe probe = new Probe();
        if (extra.get(0) instanceof ExplicitSet explicit) {
            explicit.writeTo(probe);
        }
        return Optional.of(new ExtraSet(extra.get(0), probe.radius))
                .filter(any -> probe.formulas == 1 && probe.radius > 0);
    }

    /** The result with the price of the set that a cut comes from, if only one set can have had a part in it. */
    public static TransportResult priced(TransportResult result, List<ConvexSet> constraints, Cut cut) {
        List<ConvexSet> extra = among(constraints);
        if (extra.size() != 1 || constraints.stream().anyMatch(CellProgram::isLinear)) {
            return result;
        }
        double[] sums = new double[2];
        cut.normal().forEachStored((i, j, value) -> {
            sums[0] += Math.abs(value);
            // A ball's own normal is a multiple of the plan, and anything negative comes from clipping at zero.
            sums[1] += value > 0 ? value * value : 0;
        });
        boolean ball = of(extra).filter(ExtraSet::isBall).isPresent();
        return result.withMultipliers(extra.get(0), ball ? -Math.sqrt(sums[1]) : -sums[0]);
    }

    /** Whether it is a ball. */
    public boolean isBall() {
        return radius > 0;
    }

    private static final class Probe implements ExplicitSet.Formulas {
        long formulas;
        double radius;

        @Override
        public void linear(int[] rows, int[] columns, double[] coefficients, double lower, double upper) {
            formulas++;
        }

        @Override
        public void normAtMost(double limit) {
            formulas++;
            radius = limit;
        }
    }
}
