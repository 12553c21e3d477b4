package io.monge.gromov.internal;

import io.monge.api.Certificate;
import io.monge.api.Outcome;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.compute.Sums;
import io.monge.api.driver.StallWatch;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The conditional gradient method from one start. Each step solves the transport problem whose costs are the gradient, and
 * moves towards its plan as far as pays. That problem's lower bound also measures how far the present plan is from stationary.
 */
final class Descent {
    private static final int PATIENCE = 60;
    private static final int HALVINGS = 30;

    /** The objective is flat near a regularized answer, so the plan itself must also settle, to this many tolerances. */
    private static final double SETTLED = 300;

    private final Distortion distortion;
    private final Steps steps;
    private final SolverContext context;

    /** The features' part of the costs. */
    private final double @Nullable [][] features;

    private final Atoms atoms = new Atoms();

    /** The distortion's gradient at the plan. */
    private final double[][] gradient;

    private Matrix plan;
    private double convexPart;
    private boolean feasible;
    private @Nullable Potentials potentials;

    /** What the next step could gain; NaN until that has been measured for this plan. */
    private double gain = Double.NaN;

    private double scale;
    private double moved = 1;
    private double lastGoal = Double.POSITIVE_INFINITY;

    /** Why there is no plan, if a step has shown that. */
    @Nullable
    Outcome failure;

    /** From any matrix. Unless that is a feasible plan, the first step goes all the way. */
    Descent(Distortion distortion, double @Nullable [][] features, Steps steps, Matrix start, boolean mayBeKept) {
        this.distortion = distortion;
        this.features = features;
        this.steps = steps;
        context = distortion.context();
        gradient = new double[distortion.rows()][distortion.columns()];
        plan = start;
        distortion.addGradient(start, gradient);
        double rounding = 1e-3 * context.tolerance();
        feasible = mayBeKept
                && steps.marginalError(Plan.of(start)) <= rounding
                && steps.violation(Plan.of(start)) <= rounding
                && Double.isFinite(linear(start));
        if (feasible) {
            convexPart = steps.convexPart(start);
            atoms.reset(start, gradient, linear(start));
        }
    }

    boolean hasRunTo(double goal) {
        return lastGoal <= goal;
    }

    boolean hasPlan() {
        return feasible;
    }

    Matrix plan() {
        return plan;
    }

    private double linear(Matrix entries) {
        return features == null ? 0 : Distortion.inner(features, entries);
    }

    /** Rounding can take a loss of zero a little below it. */
    double cost() {
        return Math.max(0, Distortion.inner(gradient, plan) / 2) + linear(plan);
    }

    double objective() {
        return feasible ? cost() + convexPart : Double.POSITIVE_INFINITY;
    }

    /** Steps until the gap is within the goal, or it stalls; false if the run must stop. */
    boolean run(double goal) {
        lastGoal = goal;
        StallWatch watch = new StallWatch(PATIENCE, 0.9, 1);
        for (int step = 0; ; step++) {
            double accuracy =
                    steps.isQuadratic() ? context.tolerance() : Math.min(1e-3, Math.max(0.01 * goal, 0.003 * moved));
            TransportResult next = solveStep(accuracy);
            if (next.status() == Status.INFEASIBLE
                    || !next.hasPlan()
                    || Double.isNaN(next.certificate().gap())) {
                failure = next.outcome();
                return false;
            }
            potentials = next.potentials();
            Matrix target = next.plan()
                    .stored()
                    .orElseGet(() -> Matrix.ofRows(plan.rows(), plan.columns(), next.plan()::copyRow));
            Matrix direction = Distortion.combine(new double[] {1, -1}, target, plan);
            double[] distance = {0};
            direction.forEachStored((i, j, change) -> distance[0] += Math.abs(change));
            moved = distance[0] / steps.mass();
            double gap = feasible ? measure(next) : Double.POSITIVE_INFINITY;
            boolean settled =
                    steps.isQuadratic() || (moved <= SETTLED * goal && steps.marginalError(Plan.of(plan)) <= goal);
            if ((gap <= goal && settled) || watch.isStalled(step, steps.isQuadratic() ? gap : Math.min(1, moved))) {
                return true;
            }
            double before = objective();
            advance(target, direction);
            if (objective() < before - 1e-3 * Math.abs(before)) {
                watch = new StallWatch(PATIENCE, 0.9, 1);
                step = 0;
            }
            if (!context.proceed(1, Math.min(1, gap))) {
                return false;
            }
        }
    }

    private TransportResult solveStep(double accuracy) {
        double[][] own = features;
        Matrix costs = Matrix.ofRows(plan.rows(), plan.columns(), (i, out) -> {
            System.arraycopy(gradient[i], 0, out, 0, out.length);
            if (own != null) {
                context.kernels().addScaled(1, own[i], out, out.length);
            }
        });
        SolveOptions options = SolveOptions.defaults().uncounted().withTolerance(accuracy);
        return context.solve(
                steps.over(Geometry.of(costs)), potentials == null ? options : options.startingFrom(potentials));
    }

    private double measure(TransportResult next) {
        double sum = 0;
        for (int i = 0; i < gradient.length; i += 1 + gradient.length / 16) {
            sum += Math.abs(context.kernels().sum(gradient[i], gradient[i].length)) / gradient[i].length;
        }
        scale = sum / Math.min(16, gradient.length) * steps.mass();
        gain = Math.max(
                0,
                Distortion.inner(gradient, plan)
                        + linear(plan)
                        + convexPart
                        - next.certificate().lowerBound());
        return gap();
    }

    private double gap() {
        return Certificate.gap(cost(), cost() - gain, scale);
    }

    /** The gradient changes with the plan, or not at all if the run is stopped meanwhile. */
    private void advance(Matrix target, Matrix direction) {
        double slope = Distortion.inner(gradient, direction);
        distortion.addGradient(direction, gradient);
        Matrix from = plan;
        plan = target;
        gain = Double.NaN;
        if (!feasible) {
            feasible = true;
            convexPart = steps.convexPart(plan);
            atoms.reset(plan, gradient, linear(plan));
        } else if (steps.isQuadratic()) {
            atoms.add(target, gradient, linear(target));
            moveTo(atoms.remix(1e-3 * context.tolerance() * Math.max(cost(), 1e-4 * scale)));
            if (atoms.isFull()) {
                atoms.reset(plan, gradient, linear(plan));
            }
        } else {
            search(from, slope + linear(target) - linear(from), (Distortion.inner(gradient, direction) - slope) / 2);
        }
    }

    /** Halves the step until the objective falls. Where the distortion is concave along it, the whole step always does. */
    private void search(Matrix from, double slope, double curvature) {
        Matrix target = plan;
        double before = convexPart;
        convexPart = steps.convexPart(target);
        Matrix best = target;
        double lowest = slope + curvature + convexPart - before;
        double length = 1;
        for (int halving = 0; halving < HALVINGS && curvature > 0; halving++) {
            length /= 2;
            Matrix trial = Distortion.combine(new double[] {length, 1 - length}, target, from);
            double part = steps.convexPart(trial);
            double change = length * slope + length * length * curvature + part - before;
            if (change < lowest) {
                lowest = change;
                best = trial;
                convexPart = part;
            } else {
                break;
            }
        }
        moveTo(best);
    }

    private void moveTo(Matrix mixture) {
        if (!mixture.equals(plan)) {
            distortion.addGradient(Distortion.combine(new double[] {1, -1}, mixture, plan), gradient);
            plan = mixture;
        }
    }

    /** Its gap is infinite if the plan has changed since it was measured. */
    Certificate certificate(double lowerBound) {
        Plan answer = Plan.of(plan);
        return new Certificate(
                cost(),
                objective(),
                lowerBound,
                Double.isNaN(gain) ? Double.POSITIVE_INFINITY : gap(),
                steps.marginalError(answer),
                steps.violation(answer),
                Sums.of(answer.rowSums()));
    }

    static double[][] select(double[][] values, int[] rows, int[] columns) {
        return Arrays.stream(rows)
                .mapToObj(i ->
                        Arrays.stream(columns).mapToDouble(j -> values[i][j]).toArray())
                .toArray(double[][]::new);
    }
}
