package io.monge.sinkhorn.internal.iteration;

import io.monge.api.compute.Kernels;
import io.monge.api.compute.Sums;
import io.monge.api.driver.Backtracking;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.driver.StallWatch;
import io.monge.api.spi.SolverContext;
import io.monge.sinkhorn.internal.graph.Laplacian;
import io.monge.sinkhorn.internal.graph.Links;
import io.monge.sinkhorn.internal.graph.Multigrid;
import io.monge.sinkhorn.internal.near.Crew;
import io.monge.sinkhorn.internal.near.NearKernel;
import io.monge.sinkhorn.internal.near.PlanSample;
import io.monge.sinkhorn.internal.near.Sites;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method at one epsilon, with a sample of the plan in place of the dual's second derivative. With the sign of the
 * row levels reversed, that derivative is the Laplacian of the graph whose links are the plan's entries. A dozen links a
 * point get its smooth modes right, which are those that Sinkhorn's step barely moves, and at a small epsilon they are
 * the whole plan. Anderson's method makes up for the sampling, and the dual objective safeguards each step.
 */
final class GraphNewton {
    /** A column's links are stiffened by this share of what it lacks, so that no weak link is asked to carry all that. */
    private static final double STIFFNESS = 1;

    /** The share of the error by which each line is tied to its level, which bounds the move of a part without links. */
    private static final double GROUND = 1e-4;

    /** A graph is kept while the error is below this, and each step leaves less than {@link #SLOW} of it. */
    private static final double LINEAR = 0.01;

    private static final double SLOW = 0.5;

    /** Once no column misses this share, a new graph would differ only by chance, and Anderson's memory is worth more. */
    private static final double SETTLED = 0.05;

    private static final int SLOW_STEPS = 3;

    private static final double LEAST_GROUND = 1e-12;
    private static final int MOST_CUTS = 3;
    private static final int PATIENCE = 25;

    private final SolverContext context;
    private final Function<NearKernel, DualObjective> objectiveOn;
    private final PlanSample sample;
    private final double[] target;
    private final double rowSoftness;
    private final double columnSoftness;
    private final Anderson anderson;
    private DualObjective objective;
    private @Nullable Multigrid graph;
    private double graphError;
    private int slowStepsLeft;
    private double caution = 1;
    private DualObjective.Sweep best;

    /** Measures the given column levels, which takes a sweep. */
    GraphNewton(
            ScalingProblem problem,
            Sites sources,
            Sites targets,
            NearKernel kernel,
            double epsilon,
            double[] levels,
            SolverContext context) {
        this.context = context;
        target = targets.weights();
        rowSoftness = epsilon / problem.sourcePenalty();
        columnSoftness = epsilon / problem.targetPenalty();
        objectiveOn =
                on -> new DualObjective(problem, sources.weights(), targets.weights(), on, epsilon, context.kernels());
        objective = objectiveOn.apply(kernel);
        anderson = new Anderson(target, context);
        best = objective.sweep(levels);
        sample = new PlanSample(sources, targets, epsilon, rowSoftness, best.rowLevels, Crew.of(context));
    }

    /** The best sweep so far. */
    DualObjective.Sweep best() {
        return best;
    }

    /** Steps until a sweep's excess is at most 1; false if it stalls first, or the run must stop. */
    boolean converge(ToDoubleFunction<DualObjective.Sweep> excess) {
        StallWatch watch = new StallWatch(PATIENCE);
        while (context.proceed(1, best.error)) {
            double left = excess.applyAsDouble(best);
            if (left <= 1) {
                return true;
            } else if (!Double.isFinite(left) || watch.isStalled(left)) {
                return false;
            }
            step();
        }
        return false;
    }

    /** Steps on to a more accurate kernel. The two kernels' duals cannot be compared, so the error judges this step. */
    void continueOn(NearKernel kernel) {
        double[] next = anderson.next(best.levels, corrected(best.step()));
        objective = objectiveOn.apply(kernel);
        DualObjective.Sweep trial = objective.sweep(next);
        if (trial.error < best.error) {
            best = trial;
        } else {
            anderson.forget();
            best = objective.sweep(best.levels);
        }
    }

    private void step() {
        Kernels kernels = context.kernels();
        int n = target.length;
        double[] plain = best.step();
        double[] newton = corrected(plain);
        double[] move = anderson.next(best.levels, newton);
        kernels.addScaled(-1, best.levels, move, n);
        if (!(kernels.dot(best.missing, move, n) > 0)) {
            anderson.forget();
            move = newton;
        }
        double slope = kernels.dot(best.missing, move, n);
        double share = 1;
        for (int cuts = 0; cuts <= MOST_CUTS && slope > 0; cuts++) {
            DualObjective.Sweep trial = along(move, share);
            if (trial.isHigherThan(best, slope, kernels.dot(trial.missing, move, n))) {
                caution = cuts == 0 ? Math.max(1, caution / 2) : 4 * caution;
                boolean slow = trial.error > SLOW * best.error;
                if (cuts > 0 || graphError > LINEAR || (slow && --slowStepsLeft < 0)) {
                    graph = null;
                }
                best = trial;
                return;
            }
            share *= Backtracking.share(share * slope, trial.dual - best.dual);
        }
        caution *= 4;
        graph = null;
        best = along(plain, 1);
    }

    private DualObjective.Sweep along(double[] move, double share) {
        double[] levels = best.levels.clone();
        context.kernels().addScaled(share, move, levels, levels.length);
        return objective.sweep(levels);
    }

    /** A column's Newton step is its Sinkhorn step, plus the mean of what its neighbours in the graph move by. */
    private double[] corrected(double[] plain) {
        Multigrid solver = graph == null ? drawGraph() : graph;
        graph = solver;
        double[] moves = solver.solve(pulls(solver.matrix().size()), context::checkpoint);
        double[] step = new double[plain.length];
        Arrays.setAll(step, j -> plain[j] + solver.matrix().pull(j, moves));
        return step;
    }

    /** The right side of Newton's equation. Like the graph it is in shares of the mass, which suit float32. */
    private double[] pulls(int nodes) {
        double mass = Sums.of(best.sums);
        double[] right = new double[nodes];
        // What rounding leaves of the total would be taken for a pull on all the levels at once.
        double surplus = rowSoftness + columnSoftness == 0 ? Sums.of(best.missing) / mass : 0;
        for (int j = 0; j < target.length; j++) {
            right[j] = (best.missing[j] - surplus * best.sums[j]) / mass;
        }
        return right;
    }

    private Multigrid drawGraph() {
        anderson.forget();
        graphError = best.error;
        slowStepsLeft = best.worstShare() < SETTLED ? SLOW_STEPS : 0;
        double mass = Sums.of(best.sums);
        PlanSample.Graph drawn = sample.draw(best.rowLevels, best.levels, best.sums, mass);
        Links links = drawn.links();
        double tie = caution * GROUND * best.error + LEAST_GROUND;
        double[] flows = new double[links.nodes()];
        double[] ground = new double[flows.length];
        for (int j = 0; j < target.length; j++) {
            double sum = best.sums[j] / mass;
            double missing = best.missing[j] / mass;
            double wanted = Math.max(0, sum + missing);
            flows[j] = caution * STIFFNESS * (Math.abs(missing) + best.error * wanted);
            ground[j] = columnSoftness * wanted + tie * Math.max(wanted, sum);
        }
        for (int hub = 0; hub < drawn.hubSums().length; hub++) {
            ground[target.length + hub] = rowSoftness * drawn.hubSums()[hub];
        }
        links.expect(flows);
        return new Multigrid(Laplacian.of(links, ground), context.kernels(), context.workers());
    }
}
