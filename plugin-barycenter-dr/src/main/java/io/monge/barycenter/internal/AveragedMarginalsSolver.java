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
import java.util.List;
import java.util.Optional;

/** The method of averaged marginals (Mimouni, Malisani, Zhu and de Oliveira), with the notes' constraints. */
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
        List<Part> parts = Part.of(problem, 1, context);
        Census census = Census.of(problem, context);
        Consensus consensus = new Consensus(problem, census, context);
        Optional<Obstacle> obstacle = consensus.obstacle().or(() -> Limits.obstacle(parts));
        if (obstacle.isPresent()) {
            return problem.unanswered(Outcome.infeasible(obstacle.get(), context.effort()));
        }
        double step = census.firstStep(problem.supportSize());
        if (parts.stream().allMatch(part -> part.others.isEmpty())) {
            SparseGroup group = new SparseGroup(parts, census, context);
            BarycenterResult result = new Descent(
                            problem,
                            new SparseIterates(group, consensus, step, context),
                            group.evidence(),
                            consensus,
                            census,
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
        DenseIterates iterates = new DenseIterates(parts, consensus, step, context);
        return new Descent(
                        problem,
                        iterates,
                        new LocalEvidence(parts, iterates, census, context),
                        consensus,
                        census,
                        context)
                .run();
    }
}
