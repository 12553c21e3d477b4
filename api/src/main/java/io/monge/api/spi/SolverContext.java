package io.monge.api.spi;

import io.monge.api.Certificate;
import io.monge.api.Effort;
import io.monge.api.InvalidInputException;
import io.monge.api.Obstacle;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.Result;
import io.monge.api.SolveOptions;
import io.monge.api.WarmStart;
import io.monge.api.compute.Kernels;
import io.monge.api.compute.Workers;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.driver.Drivers;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.LinearMap;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * All that the engine lends a solver, for one run. Its methods may be called from the workers' tasks, except for
 * {@link #proceed}. The engine implements this interface, and later releases may add methods to it.
 */
public interface SolverContext {
    /** The bound on the certificate's error. */
    double tolerance();

    /** The result that the user offered as a start, if it is of the given type. Its shape has not been checked. */
    <R extends Result> Optional<R> warmStart(Class<R> type);

    /** The guess of the given type that the user offered as a start, if any. Its shape has not been checked. */
    default <S extends WarmStart> Optional<S> start(Class<S> type) {
        return Optional.empty();
    }

    /** The potentials to start from, given alone or in a result, if they fit the geometry. Some may be infinite. */
    default Optional<Potentials> startingPotentials(Geometry geometry) {
        return start(Potentials.class)
                .filter(start -> start.row().length == geometry.rows()
                        && start.column().length == geometry.columns()
                        && Arrays.stream(start.row()).noneMatch(Double::isNaN)
                        && Arrays.stream(start.column()).noneMatch(Double::isNaN))
                .or(() -> startingResult(geometry).map(TransportResult::potentials));
    }

    /** The plan to start from, given alone or in a result, if it has the geometry's shape. It may not be feasible. */
    default Optional<Plan> startingPlan(Geometry geometry) {
        return start(Plan.class).filter(plan -> fits(plan, geometry)).or(() -> startingResult(geometry)
                .map(TransportResult::plan));
    }

    private Optional<TransportResult> startingResult(Geometry geometry) {
        return warmStart(TransportResult.class).filter(start -> start.hasPlan() && fits(start.plan(), geometry));
    }

    private static boolean fits(Plan plan, Geometry geometry) {
        return plan.rows() == geometry.rows() && plan.columns() == geometry.columns();
    }

    /** Array arithmetic. */
    Kernels kernels();

    /** Threads. */
    Workers workers();

    /** The general algorithms. */
    Drivers drivers();

    /** Fast access to a geometry's costs. What it stores is shared within the run, sub-problems included. */
    Costs costs(Geometry geometry);

    /** Costs that are computed whenever they are read and never stored, for a solver that reads them once. */
    Costs streamedCosts(Geometry geometry);

    /**
     * Products with a geometry's costs, in which a barred pair counts as 0. Squared Euclidean costs in d dimensions,
     * grids included, are multiplied through factors of rank d + 2, in time linear in the points; their rounding is then
     * relative to the largest costs. Others are read as {@link #costs} reads them, so slow ones may be stored until the run
     * ends: a loop over changing geometries should make each product in a sub-problem.
     */
    default LinearMap linearMap(Geometry geometry) {
        throw withoutProducts();
    }

    /** Products with a plan: its own if it is a {@link LinearMap}, and otherwise as it is stored or computed. */
    default LinearMap linearMap(Plan plan) {
        throw withoutProducts();
    }

    /**
     * Products with a matrix. Like those with costs and plans, they use this run's threads, throw a {@link
     * StoppedException} when it is cancelled or out of time, and reserve their memory only while they work.
     */
    default LinearMap linearMap(Matrix matrix) {
        throw withoutProducts();
    }

    private static UnsupportedOperationException withoutProducts() {
        return new UnsupportedOperationException("this context has no products; use one that the engine lends");
    }

    /** The bytes left of the run's memory budget. */
    long memoryAvailable();

    /**
     * Claims memory, before allocating it, until it is {@linkplain #release released} or the run ends.
     *
     * @param purpose what it is for, such as "a dense plan"
     * @throws InvalidInputException with the size needed, if the budget cannot cover it
     */
    void reserve(long bytes, String purpose);

    /**
     * Gives back reserved memory that the solver no longer refers to, so that a later step can have it. It needs API
     * revision 3.
     */
    default void release(long bytes) {}

    /**
     * Counts iterations and reports progress.
     *
     * @param iterations how many were done since the last call; 0 only asks
     * @param error the solver's estimate of its error
     * @return false once the run must stop: at the iteration or time limit, or when cancelled
     */
    boolean proceed(long iterations, double error);

    /** The iterations that the limit still allows. */
    long iterationsLeft();

    /**
     * A cheap check for use inside a long pass.
     *
     * @throws StoppedException if the run has been cancelled or is out of time
     */
    void checkpoint();

    /**
     * As {@link #checkpoint}, for the pass that certifies a stopped run's plan: a deadline lets it finish, and a
     * cancellation allows it half a second. It needs API revision 2.
     */
    default void lastCheckpoint() {
        checkpoint();
    }

    /**
     * Solves a sub-problem with the engine's best solver, or the one named. It inherits this run's deadline and
     * cancellation, and its tolerance unless the options set one. Its iterations count as this run's and are reported
     * as progress, unless the options are {@linkplain SolveOptions#uncounted uncounted} or give it an iteration limit
     * of its own.
     *
     * <p>It draws on this run's memory budget, and gives all of it back when it ends: reserve for a large result that
     * you keep. Sub-problems solved from the workers' tasks get an equal share for each thread.
     *
     * <p>Once this run has counted an iteration, a stop lets a counted sub-problem finish its first one, as {@link
     * #lastCheckpoint} does, so that an answer made of several parts is not lost for want of the last.
     */
    <R extends Result> R solve(Problem<R> problem, SolveOptions options);

    /**
     * As {@link #solve}, with the solver that comes after this one in the engine's order of preference for the problem.
     * A solver that cannot finish hands its own problem on this way, and never gets it back. A solver named in the
     * options is ignored.
     *
     * @return empty if no later solver can take the problem
     */
    default <R extends Result> Optional<R> solveWithNextBest(Problem<R> problem, SolveOptions options) {
        return Optional.empty();
    }

    /**
     * Looks for a proof that no plan has these margins. Barred pairs and bounds on entries are decided exactly, by a
     * maximum flow; other sets are asked for their own quick tests.
     */
    Optional<Obstacle> findObstacle(Geometry geometry, Margins margins, List<? extends ConvexSet> constraints);

    /** Measures a plan, bounds the optimum with the potentials, and judges the result against the tolerance. */
    TransportResult certify(Transport problem, Plan plan, Potentials potentials);

    /** As the other {@code certify}, with the multipliers of those constraints that are not bounds on entries. */
    TransportResult certify(Transport problem, Plan plan, Potentials potentials, Cut cut);

    /**
     * The verdict on a certificate: solved if it meets the tolerance, and otherwise stopped, with the cause. One that
     * measures nothing, such as {@link Certificate#ofValue}, cannot meet it; give that to {@link Outcome#solved}.
     */
    Outcome conclude(Certificate certificate);

    /** The work so far, for an outcome that the solver builds itself. */
    Effort effort();
}
