package io.monge.barycenter.internal;

import io.monge.api.Obstacle;
import io.monge.api.Outcome;
import io.monge.api.Status;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.barycenter.internal.certificate.CertifiedRun;
import io.monge.barycenter.internal.certificate.LocalCertificateTerms;
import io.monge.barycenter.internal.measure.MeasureTotals;
import io.monge.barycenter.internal.measure.PlanObstacles;
import io.monge.barycenter.internal.measure.PreparedMeasure;
import io.monge.barycenter.internal.multiscale.CoarseToFine;
import io.monge.barycenter.internal.splitting.Consensus;
import io.monge.barycenter.internal.splitting.DenseIterates;
import io.monge.barycenter.internal.splitting.SparseGroup;
import io.monge.barycenter.internal.splitting.SparseIterates;
import java.util.List;
import java.util.Optional;

/**
 * The exact barycenter on a fixed support of R points, by the method of averaged marginals. For measures q_m with S_m
 * occupied bins, weights w_m and costs C_m, it solves the linear or convex program
 *
 * <pre>
 * minimise    sum_m w_m &lt;C_m, P_m&gt;
 * subject to  P_m &gt;= 0,   columns of P_m sum to q_m,   rows of every P_m sum to the same p,
 *             each P_m and p within their constraints
 * </pre>
 *
 * <p>The method is Douglas-Rachford splitting between the conditions on the sums, which tie the plans together, and
 * each plan's own cost and constraints. Projecting onto the first needs only a weighted average of the plans' row sums
 * ({@link Consensus}). Plans that have only bounds and Frobenius balls are kept sparse ({@link SparseIterates}), and
 * any others dense ({@link DenseIterates}). A {@link CertifiedRun} decides when to stop.
 *
 * <p>The costs take {@code R sum_m S_m} numbers. A dense step visits them all; a sparse one visits the cells that may
 * be in use and {@code R + S_m} sums for each measure, and all the cells only now and then. Expect about a thousand
 * steps.
 *
 * <p>That projection spreads each correction over all the cells, so the steps needed grow with the problem. A large one
 * whose only constraints are caps goes to {@link CoarseToFine}, which averages the marginals over the cells in use.
 *
 * <p>The method is from Mimouni, Malisani, Zhu and de Oliveira, "Computing Wasserstein barycenter via operator
 * splitting: the method of averaged marginals", SIAM Journal on Mathematics of Data Science 6(4), 2024. The
 * constraints are from section 2 of Mendoza Roncancio, "Notes WB project", 2026.
 */
final class AveragedMarginalsSolver implements Solver<Barycenter, BarycenterResult> {
    @Override
    public String name() {
        return "averaged-marginals";
    }

    @Override
    public Class<Barycenter> problemType() {
        return Barycenter.class;
    }

    @Override
    public Support supports(Barycenter problem) {
        return problem.regularization().isPresent() || problem.isDebiased()
                ? Support.no("it takes no regularizer, and has no bias to remove")
                : Support.yes(Support.SPECIALIZED)
                        .ifEach(
                                problem.constraints(),
                                set -> set instanceof EuclideanSet || ScalingProblem.isScalable(set));
    }

    @Override
    public BarycenterResult solve(Barycenter problem, SolverContext context) {
        return CoarseToFine.suits(problem, context) ? coarseToFine(problem, context) : split(problem, context);
    }

    private static BarycenterResult coarseToFine(Barycenter problem, SolverContext context) {
        MeasureTotals totals = MeasureTotals.of(problem, context);
        Consensus consensus = new Consensus(problem, totals, context);
        return consensus
                .obstacle()
                .map(obstacle -> problem.unanswered(Outcome.infeasible(obstacle, context.effort())))
                .orElseGet(() -> new CoarseToFine(problem, consensus, totals, context).run());
    }

    private static BarycenterResult split(Barycenter problem, SolverContext context) {
        List<PreparedMeasure> measures = PreparedMeasure.of(problem, 1, context);
        MeasureTotals totals = MeasureTotals.of(problem, context);
        Consensus consensus = new Consensus(problem, totals, context);
        Optional<Obstacle> obstacle = consensus.obstacle().or(() -> PlanObstacles.find(measures));
        if (obstacle.isPresent()) {
            return problem.unanswered(Outcome.infeasible(obstacle.get(), context.effort()));
        }
        double step = totals.firstStep(problem.supportSize());
        if (measures.stream().allMatch(measure -> measure.others.isEmpty())) {
            SparseGroup group = new SparseGroup(measures, totals, context);
            BarycenterResult result = new CertifiedRun(
                            problem,
                            new SparseIterates(group, consensus, step, context),
                            new LocalCertificateTerms(measures, group, totals, context),
                            consensus,
                            totals,
                            context)
                    .run();
            return result.status() == Status.STOPPED && result.hasBarycenter() && group.wasCramped()
                    ? problem.answered(
                            result.barycenter(),
                            result.plans(),
                            result.outcome()
                                    .withWarning(
                                            "the memory budget limited the plans' cells, which slows the method; give Java a larger heap (-Xmx), or raise the budget"))
                    : result;
        }
        DenseIterates iterates = new DenseIterates(measures, consensus, step, context);
        return new CertifiedRun(
                        problem,
                        iterates,
                        new LocalCertificateTerms(measures, iterates, totals, context),
                        consensus,
                        totals,
                        context)
                .run();
    }
}
