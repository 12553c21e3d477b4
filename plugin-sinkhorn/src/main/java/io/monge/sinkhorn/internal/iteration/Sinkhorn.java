package io.monge.sinkhorn.internal.iteration;

import io.monge.api.Status;
import io.monge.api.driver.EpsilonSchedule;
import io.monge.api.driver.ScalingOptions;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.GridGeometry;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.geometry.PointTree;
import io.monge.api.geometry.SparseGeometry;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.TransportResult;
import io.monge.sinkhorn.internal.coarse.CoarseModel;
import io.monge.sinkhorn.internal.kernel.FloatKernel;
import io.monge.sinkhorn.internal.kernel.GibbsKernel;
import io.monge.sinkhorn.internal.kernel.GridKernel;
import io.monge.sinkhorn.internal.kernel.StreamedKernel;
import io.monge.sinkhorn.internal.plan.GridPlan;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Entropic transport by Sinkhorn's iteration, made fast and stable for any epsilon. For costs C and weights a and b it
 * solves
 *
 * <pre>
 * minimise &lt;C, P&gt; + epsilon sum_ij P_ij (log P_ij - 1)   where P's rows sum to a and its columns to b
 * </pre>
 *
 * <p>or the same with a penalty in place of either condition. The answer is {@code P_ij = exp(u_i + v_j - C_ij /
 * epsilon)} for some <em>levels</em> u and v, which are the potentials over epsilon. A sweep sets u so that the rows
 * are right, and measures the columns to move v.
 *
 * <p>It lowers epsilon in stages, takes accelerated {@link Steps} that the {@link DualObjective} safeguards, and uses
 * the fastest kernel that fits. It ends by handing its potentials to the alternating-scaling driver, which certifies
 * them in float64 and, where they fall short, goes on by Newton's method. On a grid that pass would cost more than all
 * the sweeps, so it tries the separable certificate first.
 *
 * <p>Large clouds in up to three dimensions go to {@link Multiscale} instead.
 *
 * <p>A sweep visits each of the m n cells once; on a grid it takes the number of points times the sum of the sides.
 * The iteration needs {@code O(m + n)} memory, and stores the kernel in four bytes a cell only if that fits.
 *
 * <p>See Cuturi, "Sinkhorn distances: lightspeed computation of optimal transport", Advances in Neural Information
 * Processing Systems 26, 2013; and Peyré and Cuturi, "Computational optimal transport", Foundations and Trends in
 * Machine Learning 11(5-6), 2019.
 */
public final class Sinkhorn {
    /** The first stage's epsilon is at least the typical cost over this. */
    private static final double EASY_SPREAD = 30;

    private static final double STAGE_RATIO = 4;
    private static final double STAGE_ERROR = 0.02;
    /** Iterations over which the rate of convergence is judged. */
    private static final int WINDOW = 12;
    /** A sweep's estimate must beat the tolerance by this factor, to leave room for its own rounding. */
    private static final double MARGIN = 0.7;

    /** The kernel is stored if it takes at most this share of the memory that is left. */
    static final double STORED_SHARE = 0.8;

    private static final long LEAST_COARSENED_CELLS = 50_000_000;

    /** Vectors as long as a grid: the margins, two sweeps, a step, the blurs, and Anderson's shortest memory. */
    private static final long GRID_VECTORS = 28;

    /**
     * Vectors for each row and column off a grid, and as long as a row for each thread. The finish needs these, and the
     * sweeps no more, so a problem that would not fit to the end is refused before the first.
     */
    private static final long LINE_VECTORS = 26;

    private static final long THREAD_VECTORS = 14;

    private final ScalingProblem problem;
    private final SolverContext context;
    private final double costScale;
    private final GibbsKernel kernel;
    private final double[] target;
    private final double goalEpsilon;
    private final EpsilonSchedule schedule;
    private final Steps steps;
    private double epsilon;
    /** The best column potential so far, over {@link #epsilon}. */
    private double[] levels;

    private Sinkhorn(
            ScalingProblem problem,
            GibbsKernel kernel,
            double costScale,
            Coarsening coarsening,
            SolverContext context) {
        this.problem = problem;
        this.context = context;
        this.kernel = kernel;
        this.costScale = costScale;
        target = problem.margins().target();
        goalEpsilon = problem.regularization().epsilon();
        schedule = new EpsilonSchedule(goalEpsilon, STAGE_RATIO);
        double[] stages = schedule.stagesFrom(costScale / EASY_SPREAD);
        Optional<CoarseModel> model = DualObjective.isBalanced(problem) ? coarsening.model(stages) : Optional.empty();
        steps = new Steps(target, model.orElse(null), context);
        Optional<double[]> start =
                context.startingPotentials(problem.geometry()).map(Potentials::column);
        if (start.isEmpty() && model.isPresent()) {
            epsilon = model.get().epsilon();
            levels = model.get().levels(target);
            return;
        }
        epsilon = start.isPresent() ? goalEpsilon : stages[0];
        levels = new double[target.length];
        Arrays.setAll(
                levels,
                j -> target[j] > 0 && start.isPresent() && Double.isFinite(start.get()[j])
                        ? start.get()[j] / epsilon
                        : Math.log(target[j]));
    }

    public static TransportResult solve(ScalingProblem problem, SolverContext context) {
        double epsilon = problem.regularization().epsilon();
        if (!problem.regularization().regularizer().isEntropic()
                || !problem.constraints().isEmpty()
                || problem.geometry() instanceof SparseGeometry) {
            return finish(problem, context.startingPotentials(problem.geometry()), epsilon, context);
        }
        Costs costs = context.costs(problem.geometry());
        long available = context.memoryAvailable();
        // The scale takes rows of costs, which a problem that is about to be refused may have no room for.
        Optional<TransportResult> large = problem.geometry()
                .points()
                .filter(PointTree::suits)
                .flatMap(points -> Multiscale.solve(problem, costs.scale(), context));
        context.release(available - context.memoryAvailable());
        if (large.isPresent()) {
            return isFinal(large.get(), costs, context)
                    ? large.get()
                    : finish(problem, Optional.of(large.get().potentials()), epsilon, context);
        }
        Reached reached = iterate(problem, costs, context);
        // The kernel and the vectors are garbage now, and Newton's method can use their room.
        context.release(available - context.memoryAvailable());
        TransportResult blurred = reached.certified();
        if (blurred != null && isFinal(blurred, costs, context)) {
            return blurred;
        }
        return finish(problem, Optional.of(reached.potentials()), reached.epsilon(), context);
    }

    /** Whether a result is good enough, or the driver could not go on from it. */
    private static boolean isFinal(TransportResult result, Costs costs, SolverContext context) {
        return result.status() == Status.SOLVED
                || !context.proceed(0, Double.NaN)
                || vectorBytes(costs, context) > context.memoryAvailable();
    }

    private static Reached iterate(ScalingProblem problem, Costs costs, SolverContext context) {
        context.reserve(
                problem.geometry() instanceof GridGeometry
                        ? Double.BYTES * GRID_VECTORS * costs.columns()
                        : vectorBytes(costs, context),
                "its vectors");
        Sinkhorn sinkhorn = onThisMachine(problem, costs, context);
        Potentials potentials = sinkhorn.run();
        sinkhorn.steps.forget();
        return new Reached(
                potentials,
                sinkhorn.epsilon,
                problem.geometry() instanceof GridGeometry grid
                        ? GridPlan.certify(problem, grid, sinkhorn.levelsAt(sinkhorn.goalEpsilon), context)
                        : null);
    }

    private static long vectorBytes(Costs costs, SolverContext context) {
        return Double.BYTES
                * (LINE_VECTORS * costs.rows()
                        + (LINE_VECTORS + THREAD_VECTORS * context.workers().threads()) * costs.columns());
    }

    private static TransportResult finish(
            ScalingProblem problem, Optional<Potentials> start, double startEpsilon, SolverContext context) {
        ScalingOptions options = ScalingOptions.accelerated();
        return context.drivers()
                .alternatingScaling(
                        problem, start.isPresent() ? options.startingFrom(start.get(), startEpsilon) : options);
    }

    /** The column potentials that the iteration reaches on a kernel of the caller's, who must certify them. */
    public static double[] columnPotentials(
            ScalingProblem problem,
            GibbsKernel kernel,
            double costScale,
            Coarsening coarsening,
            SolverContext context) {
        return new Sinkhorn(problem, kernel, costScale, coarsening, context)
                .run()
                .column();
    }

    /** A coarse model's step costs as much as a sweep on a stored kernel, and then pays only in a large problem. */
    private static Sinkhorn onThisMachine(ScalingProblem problem, Costs costs, SolverContext context) {
        GibbsKernel kernel;
        if (problem.geometry() instanceof GridGeometry grid) {
            kernel = new GridKernel(grid, context, context::checkpoint);
        } else if (FloatKernel.bytes(costs) <= STORED_SHARE * context.memoryAvailable()) {
            kernel = new FloatKernel(costs, problem.margins().sourceTotal(), context);
        } else {
            kernel = new StreamedKernel(costs, context);
        }
        boolean worthwhile = kernel instanceof StreamedKernel || costs.cells() >= LEAST_COARSENED_CELLS;
        Coarsening coarsening = stages -> worthwhile && problem.geometry() instanceof PointGeometry points
                ? CoarseModel.of(points, problem.margins(), stages, context)
                : Optional.empty();
        return new Sinkhorn(problem, kernel, costs.scale(), coarsening, context);
    }

    private Potentials run() {
        try {
            while (converge() && epsilon != goalEpsilon) {
                double next = schedule.next(epsilon);
                levels = levelsAt(next);
                epsilon = next;
            }
        } catch (StoppedException e) {
            if (context.effort().iterations() == 0) {
                throw e;
            }
        }
        return Potentials.of(
                new double[problem.geometry().rows()],
                Arrays.stream(levels).map(level -> epsilon * level).toArray());
    }

    /** The part of a level that only reflects its column's weight does not grow as epsilon shrinks. */
    private double[] levelsAt(double next) {
        double[] moved = new double[levels.length];
        Arrays.setAll(
                moved, j -> levels[j] + (target[j] > 0 ? (levels[j] - Math.log(target[j])) * (epsilon / next - 1) : 0));
        return moved;
    }

    /** Iterates at the current epsilon; false if this method should not go on to the next. */
    private boolean converge() {
        DualObjective objective = new DualObjective(problem, kernel, epsilon, context.kernels());
        steps.forget();
        double[] trial = levels;
        DualObjective.Sweep accepted = null;
        double windowStart = Double.POSITIVE_INFINITY;
        double best = Double.POSITIVE_INFINITY;
        int bestAt = 0;
        for (int iteration = 1; ; iteration++) {
            DualObjective.Sweep sweep = objective.sweep(trial);
            if (accepted == null || steps.wasPlain() || sweep.isNoWorseThan(accepted)) {
                if (!Double.isFinite(sweep.error)) {
                    return false;
                }
                accepted = sweep;
                levels = sweep.levels;
                double excess = excess(sweep);
                bestAt = excess < best ? iteration : bestAt;
                best = Math.min(best, excess);
            }
            // The floor is an estimate, so a halt somewhat above it is taken for rounding too.
            double floor = kernel.errorFloor() * (iteration - bestAt < WINDOW / 2 ? 1 : 10);
            boolean done = best <= 1 || accepted.error <= floor;
            if (!context.proceed(1, accepted.error) || done) {
                return done && context.proceed(0, accepted.error);
            } else if (iteration % WINDOW == 0) {
                // At the window's rate, the sweeps still needed would cost more than Newton's method.
                if (WINDOW * Math.log(best) > kernel.newtonCost() * Math.log(windowStart / best)
                        && !canWait(iteration)) {
                    return false;
                }
                windowStart = best;
            }
            trial = accepted == sweep ? steps.onwardFrom(accepted) : steps.backFrom(sweep, accepted);
        }
    }

    /** A sweep's error over what its stage aims for. */
    private double excess(DualObjective.Sweep sweep) {
        return epsilon == goalEpsilon
                ? Math.max(sweep.error, sweep.gap(costScale)) / (MARGIN * context.tolerance())
                : sweep.error
                        / schedule.stageTolerance(
                                epsilon,
                                STAGE_ERROR,
                                Math.max(problem.geometry().rows(), target.length));
    }

    /** Anderson's progress comes in bursts, so it gets a share of what Newton's method would cost before it is judged. */
    private boolean canWait(int iteration) {
        return iteration < kernel.newtonCost() / 6;
    }

    /** Where the sweeps ended and, on a grid, the result that the separable certificate makes of that. */
    private record Reached(
            Potentials potentials, double epsilon, @Nullable TransportResult certified) {}

    /** Makes the coarse model of a problem. */
    @FunctionalInterface
    public interface Coarsening {
        /** The model for one of the given values of epsilon, or none. */
        Optional<CoarseModel> model(double[] stages);
    }
}
