package io.monge.exact.internal;

import io.monge.api.Certificate;
import io.monge.api.Messages;
import io.monge.api.Obstacle;
import io.monge.api.Outcome;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.compute.Sums;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.Row;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.FlexibleTransport;
import io.monge.api.transport.MarginRule;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Exact transport with ranges for its margins, as ordinary transport with one more source and one more target, which take
 * what each point leaves of its upper limit. The plan is a vertex, so whole limits give whole entries.
 */
final class RangeSolver implements Solver<FlexibleTransport, TransportResult> {
    @Override
    public String name() {
        return "margin-ranges";
    }

    @Override
    public Class<FlexibleTransport> problemType() {
        return FlexibleTransport.class;
    }

    @Override
    public Support supports(FlexibleTransport problem) {
        if (problem.regularization().isPresent()) {
            return Support.no("it takes no regularizer");
        }
        return problem.sources().kind() == MarginRule.Kind.RANGE
                        && problem.targets().kind() == MarginRule.Kind.RANGE
                ? Support.yes(Support.SPECIALIZED).ifEach(problem.constraints(), EntryBounds.class::isInstance)
                : Support.no("it takes no penalties");
    }

    @Override
    public TransportResult solve(FlexibleTransport problem, SolverContext context) {
        Costs costs = context.streamedCosts(problem.geometry());
        Spare spare = new Spare(problem);
        if (spare.supplies[spare.m] + spare.demands[spare.n] == 0) {
            return context.solveWithNextBest(problem, SolveOptions.defaults()).orElseThrow();
        }
        TransportResult whole = context.solve(
                Transport.over(withSpareLines(costs, context))
                        .withWeights(spare.supplies, spare.demands)
                        .subjectTo(geometry -> spare),
                SolveOptions.defaults());
        if (whole.status() == Status.INFEASIBLE) {
            return problem.unanswered(Outcome.infeasible(spare.obstacle(), context.effort()));
        } else if (!whole.hasPlan()) {
            return problem.unanswered(whole.outcome());
        }
        Matrix.SparseBuilder entries = Matrix.sparse(spare.m, spare.n);
        whole.plan().forEachEntry((i, j, mass) -> {
            if (i < spare.m && j < spare.n) {
                entries.add(i, j, mass);
            }
        });
        Plan plan = Plan.of(entries.build());
        double[] f = whole.potentials().row();
        double[] g = whole.potentials().column();
        return TransportResult.of(
                problem.geometry(),
                plan,
                Potentials.of(
                        Arrays.stream(f, 0, spare.m)
                                .map(value -> value + g[spare.n])
                                .toArray(),
                        Arrays.stream(g, 0, spare.n)
                                .map(value -> value + f[spare.m])
                                .toArray()),
                context.conclude(certificate(problem, plan, whole.certificate(), costs.scale())));
    }

    private static Geometry withSpareLines(Costs costs, SolverContext context) {
        int m = costs.rows();
        int n = costs.columns();
        Costs.Cursor cursor = costs.cursor();
        if (costs.cells() == (long) m * n) {
            context.reserve(Double.BYTES * costs.cells(), "the costs");
            return Geometry.of(Matrix.ofRows(m + 1, n + 1, (i, out) -> {
                context.checkpoint();
                Arrays.fill(out, 0);
                if (i < m) {
                    System.arraycopy(cursor.read(i).values(), 0, out, 0, n);
                }
            }));
        }
        Matrix.SparseBuilder allowed = Matrix.sparse(m + 1, n + 1);
        for (int i = 0; i < m; i++) {
            Row row = cursor.read(i);
            for (int k = 0; k < row.length(); k++) {
                allowed.add(i, row.column(k), row.values()[k]);
            }
            allowed.add(i, n, 0);
        }
        for (int j = 0; j <= n; j++) {
            allowed.add(m, j, 0);
        }
        return Geometry.of(allowed.build());
    }

    /** The spare cells cost nothing, so the cost and the bound carry over. Errors are relative to the mass that moves. */
    private static Certificate certificate(FlexibleTransport problem, Plan plan, Certificate whole, double scale) {
        double[] sent = plan.rowSums();
        double mass = Sums.of(sent);
        double unit = Math.max(
                mass,
                1e-4
                        * Math.min(
                                Sums.of(problem.sources().most()),
                                Sums.of(problem.targets().most())));
        double error = outside(sent, problem.sources())
                + outside(plan.columnSums(), problem.targets())
                + Math.abs(mass - problem.total().orElse(mass));
        double violation = problem.constraints().stream()
                .mapToDouble(set -> set.violation(plan))
                .max()
                .orElse(0);
        return new Certificate(
                whole.cost(),
                whole.cost(),
                whole.lowerBound(),
                Certificate.gap(whole.cost(), whole.lowerBound(), scale * unit),
                error == 0 ? 0 : error / unit,
                violation == 0 ? 0 : violation / unit,
                mass);
    }

    private static double outside(double[] sums, MarginRule rule) {
        double[] least = rule.least();
        double[] most = rule.most();
        double error = 0;
        for (int k = 0; k < sums.length; k++) {
            error += Math.max(0, Math.max(least[k] - sums[k], sums[k] - most[k]));
        }
        return error;
    }

    /** The weights and bounds with the spare lines. The cell where those two meet carries as much as the plan moves. */
    private static final class Spare implements EntryBounds {
        final int m;
        final int n;
        final double[] supplies;
        final double[] demands;
        private final FlexibleTransport problem;
        private final double[] leastSent;
        private final double[] leastReceived;
        private final @Nullable EntryBounds own;

        Spare(FlexibleTransport problem) {
            this.problem = problem;
            leastSent = problem.sources().least();
            leastReceived = problem.targets().least();
            m = leastSent.length;
            n = leastReceived.length;
            own = EntryBounds.among(problem.constraints()).orElse(null);
            supplies = usable(problem.sources(), problem.targets());
            demands = usable(problem.targets(), problem.sources());
            supplies[m] = Sums.of(demands);
            demands[n] = Sums.of(Arrays.copyOf(supplies, m));
        }

        /** The upper limits, cut to twice what the other side allows, and a place for the spare line. */
        private static double[] usable(MarginRule rule, MarginRule other) {
            double beyond = 2 * Sums.of(other.most());
            double[] least = rule.least();
            double[] most = Arrays.copyOf(rule.most(), least.length + 1);
            for (int k = 0; k < least.length; k++) {
                most[k] = Math.max(least[k], Math.min(most[k], beyond));
            }
            return most;
        }

        @Override
        public String name() {
            return "the ranges";
        }

        @Override
        public double lower(int row, int column) {
            if (row < m && column < n) {
                return own == null ? 0 : own.lower(row, column);
            }
            return row == m && column == n ? problem.total().orElse(0) : 0;
        }

        @Override
        public double upper(int row, int column) {
            if (row < m && column < n) {
                return own == null ? Double.POSITIVE_INFINITY : own.upper(row, column);
            }
            return row < m
                    ? supplies[row] - leastSent[row]
                    : column < n
                            ? demands[column] - leastReceived[column]
                            : problem.total().orElse(Double.POSITIVE_INFINITY);
        }

        @Override
        public boolean hasFloor() {
            return problem.total().isPresent() || (own != null && own.hasFloor());
        }

        Obstacle obstacle() {
            return Obstacle.of("no plan keeps every amount in its range: the sources must send "
                    + totals(problem.sources())
                    + " and the targets must receive " + totals(problem.targets())
                    + (problem.total().isPresent()
                            ? ", with " + Messages.number(problem.total().getAsDouble()) + " moved in all"
                            : "")
                    + (own != null || problem.geometry().hasBarredPairs() ? ", on the pairs that are open" : "")
                    + "; widen the ranges");
        }

        private static String totals(MarginRule rule) {
            return Messages.number(Sums.of(rule.least())) + " to " + Messages.number(Sums.of(rule.most()));
        }
    }
}
