package io.monge.barycenter.internal;

import io.monge.api.driver.Restarts;
import io.monge.api.spi.SolverContext;

/** The method of averaged marginals for bounds, balls and sets on the barycenter. */
public final class SparseIterates implements Iterates {
    private final Group group;
    private final Consensus consensus;
    private final Restarts restarts;
    private double[] average = new double[0];

    /** The iteration on all the measures, from a first step size. */
    public SparseIterates(Group group, Consensus consensus, double step, SolverContext context) {
        this.group = group;
        this.consensus = consensus;
        restarts = context.drivers().restarts(step);
    }

    @Override
    public void step() {
        average = consensus.of(group.weightedRowSums());
        if (restarts.callsForRestart(Math.sqrt(group.advance(average, restarts.step(), restarts.anchorWeight())))) {
            double[] movement = group.movement();
            restarts.restart(Math.sqrt(movement[0]), Math.sqrt(Math.max(0, movement[1])));
            group.restart(restarts.step());
        }
    }

    @Override
    public double[] average() {
        return average;
    }
}
