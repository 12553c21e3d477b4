package io.monge.barycenter.internal.splitting;

import io.monge.api.driver.Iteration;
import io.monge.api.driver.SplittingState;
import io.monge.api.spi.SolverContext;

/**
 * The splitting's state where the plans have only bounds and balls, and the barycenter any sets. The plans are in a
 * {@link PlanGroup}, on this machine or on many, and meet only in the averaged marginal.
 */
public final class SparseIterates implements SplittingState, Iterates {
    private final PlanGroup group;
    private final Consensus consensus;
    private final Iteration driver;
    private double[] average = new double[0];

    /** The iteration on all the measures, from a first step size. */
    public SparseIterates(PlanGroup group, Consensus consensus, double step, SolverContext context) {
        this.group = group;
        this.consensus = consensus;
        driver = context.drivers().douglasRachford(this, step);
    }

    @Override
    public void step() {
        driver.step();
    }

    @Override
    public double advance(double step, double anchorWeight) {
        average = consensus.of(group.weightedRowSums());
        return group.advance(average, step, anchorWeight);
    }

    @Override
    public Movement movement() {
        return group.movement();
    }

    @Override
    public void restart(double step) {
        group.restart(step);
    }

    @Override
    public double[] average() {
        return average;
    }
}
