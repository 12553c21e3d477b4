package io.monge.exact.internal;

import io.monge.api.Certificate;
import io.monge.api.SolveOptions;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;

/**
 * The Wasserstein distance of infinite order: the least, over all plans, of the longest move. It bisects on that length.
 * A {@link ThresholdFlow} that moves everything gives a plan, and one that does not proves a lower bound, by Hall's theorem.
 * On a line the sorted plan is the answer.
 */
final class Bottleneck {
    /** So small a share of the mass may be rounding in the weights, and need not move. */
    private static final double NEGLIGIBLE = 1e-11;

    private static final int MOST_ROUNDS = 200;

    private final Transport problem;
    private final SolverContext context;
    private final double total;

    private Bottleneck(Transport problem, SolverContext context) {
        this.problem = problem;
        this.context = context;
        total = problem.margins().sourceTotal();
    }

    /** Solves for a problem whose costs are the ground metric's. */
    static TransportResult solve(Transport problem, SolverContext context) {
        Bottleneck search = new Bottleneck(problem, context);
        return problem.geometry().points().orElseThrow().isConvexOnLine() ? search.sort() : search.bisect();
    }

    private TransportResult sort() {
        TransportResult sorted = context.solve(problem, SolveOptions.defaults().withSolver(SortingSolver.NAME));
        return sorted.hasPlan() ? judged(sorted.plan(), longest(sorted.plan())) : sorted;
    }

    private TransportResult bisect() {
        Costs costs = context.costs(problem.geometry());
        ThresholdFlow flow =
                new ThresholdFlow(problem.margins().source(), problem.margins().target(), context);
        flow.maximise(costs, Double.POSITIVE_INFINITY);
        Plan best = flow.plan();
        double high = longest(best);
        double low = 0;
        try {
            for (int round = 0;
                    round < MOST_ROUNDS && high - low > 1e-12 * high && context.proceed(1, 1 - low / high);
                    round++) {
                double threshold = low == 0 ? high / 4 : Math.sqrt(low) * Math.sqrt(high);
                flow.maximise(costs, threshold);
                if (flow.stranded() > NEGLIGIBLE * total) {
                    low = Math.min(high, flow.cheapestWayOut(costs));
                } else {
                    best = flow.plan();
                    high = Math.min(threshold, longest(best));
                }
            }
        } catch (StoppedException e) {
            // The best plan and the bound so far stand.
        }
        return judged(best, low);
    }

    /** The longest move, leaving out crumbs that together are negligible. */
    private double longest(Plan plan) {
        Geometry geometry = problem.geometry();
        double crumb = NEGLIGIBLE * total / (geometry.rows() + geometry.columns());
        double[] source = problem.margins().source();
        double[] target = problem.margins().target();
        double[] longest = {0};
        plan.forEachEntry((i, j, mass) -> {
            if (mass > Math.max(crumb, 1e-9 * Math.min(Math.min(source[i], target[j]), total / source.length))) {
                longest[0] = Math.max(longest[0], geometry.cost(i, j));
            }
        });
        return longest[0];
    }

    private TransportResult judged(Plan plan, double bound) {
        double longest = longest(plan);
        double error = Sums.distance(plan.rowSums(), problem.margins().source())
                + Sums.distance(plan.columnSums(), problem.margins().target());
        Certificate certificate = new Certificate(
                longest,
                longest,
                Math.min(bound, longest),
                longest > bound ? 1 - bound / longest : 0,
                error / total,
                0,
                total);
        return TransportResult.of(
                problem.geometry(),
                plan,
                Potentials.of(new double[plan.rows()], new double[plan.columns()]),
                context.conclude(certificate));
    }
}
