package io.monge.core;

import io.monge.api.constraint.BregmanSet;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.driver.Drivers;
import io.monge.api.driver.Iteration;
import io.monge.api.driver.ProximalMap;
import io.monge.api.driver.Restarts;
import io.monge.api.driver.ScalingOptions;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.driver.Splitting;
import io.monge.api.driver.SplittingState;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Margins;
import io.monge.api.transport.TransportResult;
import io.monge.core.projection.Dykstra;
import io.monge.core.projection.Projections;
import io.monge.core.scaling.AlternatingScaling;
import io.monge.core.splitting.DouglasRachford;
import io.monge.core.splitting.RestartSchedule;
import java.util.List;
import java.util.Optional;

/** The drivers, bound to one run. */
record RunDrivers(SolverContext context) implements Drivers {
    /** The vectors that alternating scaling keeps for each row and column: a few iterates, and Newton's system. */
    private static final long SCALING_VECTORS = 26;

    /** Those of a thread's pass over the rows, each as long as a row. */
    private static final long PASS_VECTORS = 14;

    @Override
    public TransportResult alternatingScaling(ScalingProblem problem, ScalingOptions options) {
        Costs costs = context.costs(problem.geometry());
        long bytes = Double.BYTES
                * (SCALING_VECTORS * costs.rows()
                        + (SCALING_VECTORS + PASS_VECTORS * context.workers().threads()) * costs.columns());
        context.reserve(bytes, "its vectors");
        try {
            return new AlternatingScaling(problem, options, context).solve();
        } finally {
            context.release(bytes);
        }
    }

    @Override
    public Iteration dykstra(double[] point, List<? extends EuclideanSet> sets) {
        return new Dykstra(point, sets, (EuclideanSet set, double[] values) -> set.project(values));
    }

    @Override
    public Iteration dykstra(Regularizer regularizer, double[] levels, List<? extends BregmanSet> sets) {
        return new Dykstra(
                levels, sets, (BregmanSet set, double[] values) -> set.project(regularizer, context.kernels(), values));
    }

    @Override
    public Splitting douglasRachford(
            double[] start, ProximalMap objective, List<? extends EuclideanSet> sets, double step) {
        return DouglasRachford.overSets(start, objective, sets, step, context.kernels());
    }

    @Override
    public Iteration douglasRachford(SplittingState state, double step) {
        return new DouglasRachford(state, step);
    }

    @Override
    @SuppressWarnings("deprecation") // Released, so still served.
    public Restarts restarts(double step) {
        return new RestartSchedule(step);
    }

    @Override
    public EuclideanSet margins(Margins margins) {
        return projections().margins(margins);
    }

    @Override
    public BregmanSet rowSums(Margins margins) {
        return projections().rowSums(margins);
    }

    @Override
    public BregmanSet columnSums(Margins margins) {
        return projections().columnSums(margins);
    }

    @Override
    public Optional<EuclideanSet> euclidean(ConvexSet set, Geometry geometry) {
        return projections().as(EuclideanSet.class, set, geometry);
    }

    @Override
    public Optional<BregmanSet> bregman(ConvexSet set, Geometry geometry) {
        return projections().as(BregmanSet.class, set, geometry);
    }

    private Projections projections() {
        return new Projections(context.kernels(), context.workers());
    }
}
