package io.monge.exact.internal;

import io.monge.api.Certificate;
import io.monge.api.Messages;
import io.monge.api.Obstacle;
import io.monge.api.Outcome;
import io.monge.api.compute.Sums;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.Row;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.spi.Support;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.TransportResult;
import io.monge.exact.PartialTransport;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Partial transport as balanced transport with a spare row and column, which take at no cost what does not move. The
 * cell where they meet is barred, so exactly the given mass moves. It costs what exact transport with one more row and
 * column does.
 *
 * <p>The reduction follows Chapel, Alaya and Gasso, "Partial Optimal Transport with Applications on Positive-Unlabeled
 * Learning" (NeurIPS 2020, arXiv:2002.08276).
 */
final class PartialSolver implements Solver<PartialTransport, TransportResult> {
    @Override
    public String name() {
        return "partial-simplex";
    }

    @Override
    public Class<PartialTransport> problemType() {
        return PartialTransport.class;
    }

    @Override
    public Support supports(PartialTransport problem) {
        return Support.yes(Support.SPECIALIZED).ifEach(problem.constraints(), EntryBounds.class::isInstance);
    }

    @Override
    public TransportResult solve(PartialTransport problem, SolverContext context) {
        Costs costs = context.costs(problem.geometry());
        int m = costs.rows();
        int n = costs.columns();
        Instance whole = new Instance(
                costs,
                problem.margins().source(),
                problem.margins().target(),
                EntryBounds.among(problem.constraints()).orElse(null));
        Instance padded = padded(whole, problem.mass());
        if (!floorsFit(problem, padded)) {
            return infeasible(problem, context);
        }
        Reservation memory = new Reservation(context);
        ColumnGeneration solver = new ColumnGeneration(padded, memory, context);
        // No path through the tree costs more than this, so mass that stays behind even then cannot be moved.
        double reach = Math.min(1e305, 32.0 * (m + n) * largestCost(costs, context));
        if (solver.solve(Guess.of(padded, Optional.empty(), memory, context), reach) && !solver.isShipped()) {
            return infeasible(problem, context);
        }
        Matrix.SparseBuilder entries = Matrix.sparse(m, n);
        solver.plan().forEachStored((i, j, mass) -> {
            if (i < m && j < n) {
                entries.add(i, j, mass);
            }
        });
        Plan plan = Plan.of(entries.build());
        Potentials found = solver.potentials();
        double[] f = found.row();
        double[] g = found.column();
        Potentials potentials = Potentials.of(
                IntStream.range(0, m).mapToDouble(i -> Math.min(0, f[i] + g[n])).toArray(),
                IntStream.range(0, n).mapToDouble(j -> Math.min(0, g[j] + f[m])).toArray());
        double bound;
        try {
            bound = lowerBound(whole, problem.mass(), potentials, -f[m] - g[n], context);
        } catch (StoppedException e) {
            bound = Double.NaN;
        }
        return TransportResult.of(
                problem.geometry(), plan, potentials, context.conclude(certificate(problem, plan, bound, costs)));
    }

    private static Instance padded(Instance whole, double mass) {
        int m = whole.source().length;
        int n = whole.target().length;
        double[] source = Arrays.copyOf(whole.source(), m + 1);
        double[] target = Arrays.copyOf(whole.target(), n + 1);
        source[m] = Sums.of(whole.target()) - mass;
        target[n] = Sums.of(whole.source()) - mass;
        Costs costs = new DerivedCosts(whole.costs(), m + 1, n + 1, (cursor, i, out) -> {
            Arrays.fill(out, i < m ? Double.POSITIVE_INFINITY : 0);
            out[n] = i < m ? 0 : Double.POSITIVE_INFINITY;
            if (i < m) {
                Row row = cursor.read(i);
                for (int k = 0; k < row.length(); k++) {
                    out[row.column(k)] = row.values()[k];
                }
            }
        });
        return new Instance(
                costs, source, target, whole.bounds() == null ? null : new PaddedBounds(whole.bounds(), m, n));
    }

    private static boolean floorsFit(PartialTransport problem, Instance padded) {
        double[] source = padded.source().clone();
        double[] target = padded.target().clone();
        boolean[] fit = {true};
        padded.forEachFloor((i, j, floor) -> {
            source[i] -= floor;
            target[j] -= floor;
            fit[0] &=
                    padded.room(i, j) >= 0 && Double.isFinite(problem.geometry().cost(i, j));
        });
        return fit[0]
                && DoubleStream.concat(Arrays.stream(source), Arrays.stream(target))
                        .allMatch(left -> left >= -1e-13 * problem.mass());
    }

    private static TransportResult infeasible(PartialTransport problem, SolverContext context) {
        Obstacle obstacle = Obstacle.of("the allowed pairs and bounds cannot carry a mass of exactly "
                + Messages.number(problem.mass()) + "; change it, or relax them");
        return problem.unanswered(Outcome.infeasible(obstacle, context.effort()));
    }

    private static double largestCost(Costs costs, SolverContext context) {
        double largest = costs.scale();
        Costs.Cursor cursor = costs.cursor();
        for (int i = 0; i < costs.rows(); i++) {
            context.checkpoint();
            Row row = cursor.read(i);
            for (int k = 0; k < row.length(); k++) {
                double size = Math.abs(row.values()[k]);
                largest = size > largest && size < Double.POSITIVE_INFINITY ? size : largest;
            }
        }
        return largest;
    }

    /** The Lagrangian's least value within the bounds, for potentials at most zero and a price for the mass. */
    private static double lowerBound(
            Instance whole, double mass, Potentials potentials, double price, SolverContext context) {
        double[] f = potentials.row();
        double[] g = potentials.column();
        double[] terms = new double[f.length];
        context.workers().forEach(f.length, 2L * g.length, (from, to) -> {
            Costs.Cursor cursor = whole.costs().cursor();
            for (int i = from; i < to; i++) {
                context.lastCheckpoint();
                Row row = cursor.read(i);
                terms[i] = f[i] * whole.source()[i];
                for (int k = 0; k < row.length(); k++) {
                    int j = row.column(k);
                    double reduced = row.values()[k] - f[i] - g[j] - price;
                    double entry = whole.floor(i, j);
                    if (reduced < 0) {
                        entry = Math.min(entry + whole.room(i, j), Math.min(whole.source()[i], whole.target()[j]));
                    }
                    terms[i] += entry > 0 ? entry * reduced : 0;
                }
            }
        });
        return Sums.of(terms) + context.kernels().dot(g, whole.target(), g.length) + price * mass;
    }

    private static Certificate certificate(PartialTransport problem, Plan plan, double bound, Costs costs) {
        double[] cost = {0};
        plan.forEachEntry((i, j, mass) -> cost[0] += mass * problem.geometry().cost(i, j));
        double[] sent = plan.rowSums();
        double moved = Sums.of(sent);
        double error = Math.abs(moved - problem.mass())
                + excess(sent, problem.margins().source())
                + excess(plan.columnSums(), problem.margins().target());
        double violation = problem.constraints().stream()
                .mapToDouble(set -> set.violation(plan))
                .max()
                .orElse(0);
        double gap = Certificate.gap(cost[0], bound, costs.scale() * problem.mass());
        return new Certificate(cost[0], cost[0], bound, gap, error / problem.mass(), violation / problem.mass(), moved);
    }

    private static double excess(double[] sums, double[] limits) {
        return IntStream.range(0, sums.length)
                .mapToDouble(k -> Math.max(0, sums[k] - limits[k]))
                .sum();
    }

    /** Bounds that leave the spare row and column free. */
    private record PaddedBounds(EntryBounds inner, int rows, int columns) implements EntryBounds {
        @Override
        public String name() {
            return inner.name();
        }

        @Override
        public double lower(int row, int column) {
            return row < rows && column < columns ? inner.lower(row, column) : 0;
        }

        @Override
        public double upper(int row, int column) {
            return row < rows && column < columns ? inner.upper(row, column) : Double.POSITIVE_INFINITY;
        }

        @Override
        public boolean hasFloor() {
            return inner.hasFloor();
        }
    }
}
