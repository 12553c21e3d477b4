package io.monge.gromov.internal;

import io.monge.api.Certificate;
import io.monge.api.Claim;
import io.monge.api.Outcome;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.Row;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.gromov.Aligned;
import io.monge.gromov.Alignment;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;

/** Every form of alignment that holds whole matrices, by a {@link Search} among {@link Descent}s. */
final class AlignmentSolver implements Solver<Alignment, Aligned> {
    /** Two descents' gradients and plans, the features' costs, a step's costs, and the products. */
    private static final int MATRICES = 9;

    @Override
    public String name() {
        return "conditional-gradient";
    }

    @Override
    public Class<Alignment> problemType() {
        return Alignment.class;
    }

    @Override
    public Support supports(Alignment problem) {
        return problem.rank() > 0 ? Support.no("it takes no limit on the rank") : Support.yes(Support.SPECIALIZED);
    }

    @Override
    public Aligned solve(Alignment problem, SolverContext context) {
        int m = problem.sources().size();
        int n = problem.targets().size();
        context.reserve((long) MATRICES * Double.BYTES * m * n, "the gradient and the plan (a rank would need less)");
        Distortion distortion = new Distortion(
                Relations.of(problem.sources(), problem.loss(), true, context),
                Relations.of(problem.targets(), problem.loss(), false, context),
                problem.alpha(),
                context);
        double[][] features = problem.features()
                .map(costs -> weighted(costs, 1 - problem.alpha(), context))
                .orElse(null);
        Search search =
                new Search(problem, distortion, features, problem.margins(), new SplittableRandom(problem.seed()));
        Matrix given = context.start(Plan.class)
                .or(() -> context.warmStart(Aligned.class)
                        .filter(Aligned::hasPlan)
                        .map(Aligned::plan))
                .filter(plan -> plan.rows() == m && plan.columns() == n)
                .map(plan -> plan.stored().orElseGet(() -> Matrix.ofRows(m, n, plan::copyRow)))
                .or(problem::start)
                .map(start -> start.requireEach(
                        mass -> mass >= 0 && Double.isFinite(mass), "start's entry", "give a number of at least 0"))
                .orElse(null);
        Descent best = search.run(given, context.tolerance());
        if (!best.hasPlan()) {
            Outcome failure = Objects.requireNonNull(best.failure);
            return problem.unanswered(failure.obstacle()
                    .map(obstacle -> Outcome.infeasible(obstacle, context.effort()))
                    .orElseGet(() -> context.conclude(Certificate.NONE)));
        }
        boolean bounded = problem.loss() == Alignment.Loss.SQUARE
                && problem.form() == Alignment.Form.BALANCED
                && problem.regularization().isEmpty()
                && features == null;
        double bound = bounded ? Math.min(best.objective(), search.starts().lowerBound()) : Double.NaN;
        return Aligned.of(
                Plan.of(best.plan()), context.conclude(best.certificate(bound)).withClaim(Claim.STATIONARY));
    }

    /** A barred pair stays barred, even at a share of zero. */
    private static double[][] weighted(Geometry geometry, double share, SolverContext context) {
        Costs.Cursor cursor = context.streamedCosts(geometry).cursor();
        double[][] costs = new double[geometry.rows()][geometry.columns()];
        for (int i = 0; i < costs.length; i++) {
            Arrays.fill(costs[i], Double.POSITIVE_INFINITY);
            Row row = cursor.read(i);
            for (int k = 0; k < row.length(); k++) {
                costs[i][row.column(k)] = Double.isFinite(row.values()[k]) ? share * row.values()[k] : row.values()[k];
            }
        }
        return costs;
    }
}
