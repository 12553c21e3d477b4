package io.monge.barycenter.internal;

import io.monge.api.compute.Sums;
import io.monge.api.compute.Workers;
import io.monge.api.driver.Restarts;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import java.util.List;

/** The method of averaged marginals for bounds, balls and sets on the barycenter, parallel across measures. */
final class SparseIterates implements Iterates {
    private final List<SparsePlan> plans;
    private final Consensus consensus;
    private final Restarts restarts;
    private final Workers workers;
    private double[] average = new double[0];

    SparseIterates(List<Part> parts, Consensus consensus, double costScale, double step, SolverContext context) {
        plans = parts.stream()
                .map(part -> new SparsePlan(part, costScale, context))
                .toList();
        this.consensus = consensus;
        restarts = context.drivers().restarts(step);
        workers = context.workers();
    }

    @Override
    public void step() {
        double[] barycenter = consensus.of(m -> plans.get(m).rowSums);
        average = barycenter;
        double step = restarts.step();
        double weight = restarts.anchorWeight();
        double[] squares = new double[plans.size()];
        workers.forEach(plans.size(), plans.get(0).work(), (from, to) -> {
            for (int m = from; m < to; m++) {
                squares[m] = plans.get(m).advance(barycenter, step, weight);
            }
        });
        if (restarts.callsForRestart(Math.sqrt(Sums.of(squares)))) {
            restarts.restart(
                    Math.sqrt(plans.stream()
                            .mapToDouble(SparsePlan::primalMovement)
                            .sum()),
                    Math.sqrt(Math.max(
                            0,
                            plans.stream().mapToDouble(SparsePlan::dualMovement).sum())));
            plans.forEach(plan -> plan.restart(restarts.step()));
        }
    }

    @Override
    public Plan plan(int measure) {
        return plans.get(measure).plan();
    }

    @Override
    public Duals duals(int measure) {
        return plans.get(measure).duals();
    }

    @Override
    public double[] average() {
        return average;
    }
}
