package io.monge.barycenter.internal.splitting;

import io.monge.api.compute.Sums;
import io.monge.api.driver.SplittingState;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import io.monge.barycenter.internal.measure.MeasureTotals;
import io.monge.barycenter.internal.measure.PlanSize;
import io.monge.barycenter.internal.measure.PreparedMeasure;
import java.util.List;

/** Measures in this process whose plans have only bounds and balls, stepped in parallel. */
public final class SparseGroup implements PlanGroup, Plans {
    private final List<PreparedMeasure> measures;
    private final List<SparsePlan> plans;
    private final SolverContext context;

    public SparseGroup(List<PreparedMeasure> measures, MeasureTotals totals, SolverContext context) {
        this.measures = measures;
        this.context = context;
        context.reserve(
                measures.stream().mapToLong(measure -> measure.size.bytes()).sum(), "the plans");
        // The shares are fixed now, since the plans grow on several threads. A quarter stays for the exact plans.
        double spareCells = 0.75 * (double) context.memoryAvailable() / PlanSize.BYTES_PER_CELL;
        double bins =
                measures.stream().mapToDouble(measure -> measure.bins.length).sum();
        plans = measures.stream()
                .map(measure -> new SparsePlan(
                        measure,
                        totals.costScale(),
                        measure.size.cells() + (long) (spareCells * measure.bins.length / bins),
                        context))
                .toList();
    }

    /** Whether memory has kept some plan from a cell that it would have used. */
    public boolean wasCramped() {
        return plans.stream().anyMatch(SparsePlan::wasCramped);
    }

    @Override
    public double[] weightedRowSums() {
        double[] sums = new double[measures.get(0).supportSize];
        for (int m = 0; m < measures.size(); m++) {
            context.kernels().addScaled(1.0 / measures.get(m).bins.length, plans.get(m).rowSums, sums, sums.length);
        }
        return sums;
    }

    @Override
    public double advance(double[] barycenter, double step, double anchorWeight) {
        double[] squares = new double[plans.size()];
        context.workers().forEach(plans.size(), plans.get(0).work(), (from, to) -> {
            for (int m = from; m < to; m++) {
                squares[m] = plans.get(m).advance(barycenter, step, anchorWeight);
            }
        });
        return Sums.of(squares);
    }

    @Override
    public SplittingState.Movement movement() {
        return new SplittingState.Movement(
                plans.stream().mapToDouble(SparsePlan::primalMovement).sum(),
                plans.stream().mapToDouble(SparsePlan::dualMovement).sum());
    }

    @Override
    public void restart(double step) {
        plans.forEach(plan -> plan.restart(step));
    }

    @Override
    public Plan plan(int index) {
        return plans.get(index).plan();
    }

    @Override
    public Duals duals(int index) {
        return plans.get(index).duals();
    }
}
