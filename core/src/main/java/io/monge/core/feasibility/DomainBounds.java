package io.monge.core.feasibility;

import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.regularizer.Interval;
import io.monge.api.transport.Transport;
import java.util.List;
import java.util.stream.Stream;

/**
 * The bounds that a regularizer's domain puts on every entry.
 *
 * @param domain the regularizer's domain
 */
public record DomainBounds(Interval domain) implements EntryBounds {
    /** A problem's constraints, with the regularizer's domain among them if it leaves out some non-negative entry. */
    public static List<ConvexSet> addedTo(Transport problem) {
        Interval domain = problem.regularization()
                .map(term -> term.regularizer().domain())
                .orElse(Interval.ALL);
        return domain.lower() <= 0 && domain.upper() == Double.POSITIVE_INFINITY
                ? problem.constraints()
                : Stream.concat(problem.constraints().stream(), Stream.of(new DomainBounds(domain)))
                        .toList();
    }

    @Override
    public String name() {
        return "the regularizer's domain";
    }

    @Override
    public double lower(int row, int column) {
        return domain.lower();
    }

    @Override
    public double upper(int row, int column) {
        return domain.upper();
    }

    @Override
    public boolean isUniform() {
        return true;
    }
}
