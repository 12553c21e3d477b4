package io.monge.barycenter.distributed;

import io.monge.api.InvalidInputException;
import io.monge.api.Obstacle;
import io.monge.api.Outcome;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.spi.SolverContext;
import io.monge.barycenter.internal.certificate.CertifiedRun;
import io.monge.barycenter.internal.measure.MeasureTotals;
import io.monge.barycenter.internal.splitting.Consensus;
import io.monge.barycenter.internal.splitting.Iterates;
import io.monge.barycenter.internal.splitting.SparseIterates;
import java.util.Optional;

/**
 * The method of averaged marginals on shards. It is the run of one machine, with each sum over the measures taken
 * first within the shards. A step is one task on every shard, and a restart two more.
 */
public final class ShardedBarycenter {
    private ShardedBarycenter() {}

    /**
     * Solves for the barycenter. The result has no plans, since they stay in the shards.
     *
     * @param outline a problem with the shards' support and constraints, and any measures
     */
    public static BarycenterResult solve(Barycenter outline, MeasureShard.Runner shards, SolverContext context) {
        MeasureTotals totals = shards.onEach(MeasureShard::totals).stream()
                .reduce(MeasureTotals::plus)
                .orElseThrow(() ->
                        new InvalidInputException("there are no points without nulls; give at least one measure"));
        ShardedPlans plans = new ShardedPlans(shards, totals);
        Consensus consensus = new Consensus(outline, totals, context);
        Optional<Obstacle> obstacle = consensus.obstacle().or(plans::obstacle);
        if (obstacle.isPresent()) {
            return outline.unanswered(Outcome.infeasible(obstacle.get(), context.effort()));
        }
        Iterates iterates = new SparseIterates(plans, consensus, totals.firstStep(outline.supportSize()), context);
        return new CertifiedRun(outline, iterates, plans, consensus, totals, context).run();
    }
}
