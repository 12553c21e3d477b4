package io.monge.api.driver;

import io.monge.api.constraint.BregmanSet;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.geometry.Geometry;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.util.List;
import java.util.Optional;

/**
 * The drivers, bound to one run: they use its threads, memory budget and tolerance. The engine implements this
 * interface, and later releases may add methods to it.
 */
public interface Drivers {
    /**
     * Solves by alternating scaling, reporting progress as it goes, and certifies the answer. If the start is already
     * within the tolerance, or the run has been told to stop, this takes one pass over the costs.
     *
     * <p>Margins that the pattern and bounds cannot carry should be ruled out first, with the context's
     * {@code findObstacle}; the engine does so for every {@link Transport}.
     */
    TransportResult alternatingScaling(ScalingProblem problem, ScalingOptions options);

    /** Starts Dykstra's algorithm for the nearest point of the sets' intersection. It updates the array in place. */
    Iteration dykstra(double[] point, List<? extends EuclideanSet> sets);

    /**
     * Starts Dykstra's algorithm for the Bregman projection of {@code psi'(levels)} onto the sets' intersection. It
     * updates the array in place.
     */
    Iteration dykstra(Regularizer regularizer, double[] levels, List<? extends BregmanSet> sets);

    /**
     * Starts Douglas-Rachford splitting for the minimum of a convex function over the sets' intersection.
     *
     * @param step the first step size, which is then adapted: about a typical entry over a typical cost
     */
    Splitting douglasRachford(double[] start, ProximalMap objective, List<? extends EuclideanSet> sets, double step);

    /**
     * Starts the same splitting on an iterate that the caller holds in a form of its own. Each step of the iteration
     * advances the state once, restarts it when that is due, and returns the Euclidean norm of {@code T(z) - z}.
     *
     * @param step the first step size, which is then adapted
     */
    default Iteration douglasRachford(SplittingState state, double step) {
        throw new UnsupportedOperationException("these drivers cannot step a SplittingState; use the engine's");
    }

    /**
     * Douglas-Rachford's anchoring, restarts and adaptive step alone, starting from the given step size.
     *
     * @deprecated {@link #douglasRachford(SplittingState, double)} runs the whole iteration on any state
     */
    @Deprecated
    Restarts restarts(double step);

    /** The matrices, of any sign, whose row and column sums are the given balanced margins. */
    EuclideanSet margins(Margins margins);

    /** The plans whose row sums are the source weights. */
    BregmanSet rowSums(Margins margins);

    /** The plans whose column sums are the target weights. */
    BregmanSet columnSums(Margins margins);

    /** A set's Euclidean projection: its own, or one derived from its bounds or linear conditions. */
    Optional<EuclideanSet> euclidean(ConvexSet set, Geometry geometry);

    /** A set's Bregman projection: its own, or one derived from its bounds or linear conditions. */
    Optional<BregmanSet> bregman(ConvexSet set, Geometry geometry);
}
