package io.monge.core.scaling;

import io.monge.api.InvalidInputException;
import io.monge.api.Obstacle;
import io.monge.api.Outcome;
import io.monge.api.Status;
import io.monge.api.compute.Sums;
import io.monge.api.driver.EpsilonSchedule;
import io.monge.api.driver.ScalingOptions;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.driver.StallWatch;
import io.monge.api.geometry.Geometry;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.TransportResult;
import io.monge.core.certificate.Conflicts;
import io.monge.core.certificate.DualBound;
import io.monge.core.interior.InteriorPoint;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The alternating-scaling driver. It solves a {@link ScalingProblem} through its dual: it looks for the potentials f
 * and g at which the plan
 *
 * <pre>
 * P_ij = W_ij psi'((f_i + g_j - C_ij) / epsilon)
 * </pre>
 *
 * <p>has the wanted row and column sums. Non-negativity and bounds are folded into the regularizer by clamping its
 * entries, so they need no correction.
 *
 * <p>The plain method solves every column for its g and then every row for its f, and repeats; it slows as epsilon
 * falls. The accelerated one lowers epsilon in stages and moves g by {@link NewtonAscent}, and a small problem on which
 * that crawls goes to the {@link InteriorPoint} method. Either way a step is a few passes over the cells. The plain
 * method holds only vectors, and Newton's also the slopes that fit in half of the memory left.
 *
 * <p>The plain method is the ASA and NASA of Dessein, Papadakis and Rouas, "Regularized Optimal Transport and the Rot
 * Mover's Distance" (2018), and the generalized Sinkhorn algorithm of Choudhary and Lyu, "Linear Convergence of
 * Sinkhorn's Algorithm for Generalized Static Schrödinger Bridge" (ICML 2025, PMLR 267).
 */
public final class AlternatingScaling {
    /** The relative error to which a line is solved when it is solved exactly. */
    static final double EXACT = 2e-15;

    /** The first stage's epsilon keeps the typical cost within this many level scales. */
    private static final double EASY_SPREAD = 60;

    private static final double STAGE_RATIO = 4;
    private static final double STAGE_ERROR = 3e-3;

    /** A start with more error than this is no better than none. */
    private static final double USELESS_START = 0.5;

    /** Newton's method takes far fewer steps than this over all stages, unless it is crawling. */
    private static final int USUAL_STEPS = 200;

    private final PreparedProblem prepared;
    private final ScalingOptions options;
    private final SolverContext context;

    private final double epsilon;
    private final EpsilonSchedule schedule;
    private @Nullable Iterate current;
    private @Nullable Obstacle obstacle;
    private int steps;

    /** A run of the driver. */
    public AlternatingScaling(ScalingProblem problem, ScalingOptions options, SolverContext context) {
        prepared = new PreparedProblem(problem, context);
        this.options = options;
        this.context = context;

        epsilon = problem.regularization().epsilon();
        schedule = new EpsilonSchedule(epsilon, STAGE_RATIO);
        if (!options.isAccelerated() && prepared.conditions.count() > 0) {
            throw new InvalidInputException(
                    "plain alternating scaling takes no linear conditions; accelerate it, or use Dykstra");
        }
    }

    /** Solves and certifies. */
    public TransportResult solve() {
        try {
            if (options.isAccelerated()) {
                accelerate();
            } else {
                alternate();
            }
        } catch (StoppedException e) {
            if (current == null && options.start().isEmpty()) {
                throw e;
            }
        }
        Geometry geometry = prepared.problem.geometry();
        if (obstacle != null) {
            return TransportResult.unanswered(geometry, Outcome.infeasible(obstacle, context.effort()));
        }
        Iterate last = current != null && current.stage.epsilon == epsilon ? current : measure(epsilon);
        TransportResult rescued =
                last.certificate().meets(context.tolerance()) || !options.isAccelerated() ? null : rescue();
        if (rescued != null
                && !(rescued.certificate().error() >= last.certificate().error())) {
            return rescued;
        }
        TransportResult result = TransportResult.of(
                geometry, new ImplicitPlan(last), last.potentials(), context.conclude(last.certificate()));
        return prepared.conditions.priced(result, last.variables, prepared.columns, epsilon);
    }

    /**
     * Newton's method on the dual stalls where few cells carry mass and the weights span many orders of magnitude, and
     * where potentials cannot express the plan in float64. The interior-point method has neither trouble.
     */
    private @Nullable TransportResult rescue() {
        try {
            if (!context.proceed(0, Double.NaN) || !InteriorPoint.suits(prepared.problem, context)) {
                return null;
            }
            TransportResult result = InteriorPoint.solve(prepared.problem, context);
            return result.status() == Status.STOPPED
                            && Double.isNaN(result.certificate().error())
                    ? null
                    : result;
        } catch (StoppedException e) {
            return null;
        }
    }

    private void alternate() {
        Potentials start =
                options.start().orElse(Potentials.of(new double[prepared.rows], new double[prepared.columns]));
        Stage stage = new Stage(prepared, epsilon, start.row(), start.column());
        StallWatch watch = new StallWatch(2000);
        double[] variables = ColumnSweep.fromZero(stage, EXACT, context);
        double[] guesses = new double[prepared.rows];
        while (true) {
            Iterate iterate =
                    RowPass.run(stage, variables, guesses, EXACT, null, context.workers(), context::checkpoint);
            if (!accept(iterate) || isSolved(iterate) || watch.isStalled(iterate.error)) {
                return;
            }
            variables = ColumnSweep.from(iterate, EXACT, context);
            guesses = iterate.rowShifts;
        }
    }

    private void accelerate() {
        double easy = prepared.reference != null
                ? 0
                : prepared.costs.scale() / (EASY_SPREAD * prepared.levelScale(prepared.meanDensity));
        double level = Math.max(epsilon, options.start().isPresent() ? options.startEpsilon() : easy);
        if (options.start().isPresent()) {
            boolean mayGoOn = context.proceed(0, Double.NaN);
            current = measure(mayGoOn ? level : epsilon);
            if (!mayGoOn || isSolved(current)) {
                return;
            } else if (current.error > USELESS_START) {
                level = Math.max(level, easy);
            }
        }
        NewtonAscent ascent = new NewtonAscent(prepared, context);
        while (true) {
            if (current == null || current.stage.epsilon != level) {
                current = ascent.evaluate(stageAt(level), multipliersAt(level), unknown(), 0.1);
            }
            if (!converge(ascent, current) || level == epsilon) {
                return;
            }
            level = schedule.next(level);
        }
    }

    /** Iterates within one stage; false if the whole run must end. */
    private boolean converge(NewtonAscent ascent, Iterate first) {
        boolean last = first.stage.epsilon == epsilon;
        StallWatch watch = new StallWatch(300);
        Iterate iterate = first;
        double goal =
                schedule.stageTolerance(first.stage.epsilon, STAGE_ERROR, Math.max(prepared.rows, prepared.columns));
        int idle = 0;
        while (last ? !isSolved(iterate) : iterate.error > goal) {
            double excess = iterate.certificate().error() / context.tolerance();
            Iterate next = ascent.improve(iterate, last ? iterate.error / excess : goal);
            boolean slow = !(next.error < 0.7 * iterate.error);
            idle = slow && !(next.merit > iterate.merit + iterate.noise) ? idle + 1 : 0;
            iterate = next;
            if (!accept(iterate) || (slow && provesInfeasible(iterate))) {
                return false;
            } else if (++steps == USUAL_STEPS + (prepared.rows + prepared.columns) / 4
                    && InteriorPoint.suits(prepared.problem, context)) {
                return false;
            } else if (idle > 5 || watch.isStalled(iterate.error)) {
                break;
            }
        }
        return true;
    }

    private boolean accept(Iterate iterate) {
        current = iterate;
        options.observer().accept(iterate.potentials(), iterate.dualValue(), iterate.error);
        return context.proceed(1, iterate.error);
    }

    private boolean isSolved(Iterate iterate) {
        return iterate.stage.epsilon == epsilon
                && iterate.relativeError() <= context.tolerance()
                && iterate.certificate().meets(context.tolerance());
    }

    /** One pass at the latest potentials that stores nothing, and that a deadline does not cut short. */
    private Iterate measure(double level) {
        double tolerance = Math.max(EXACT, 1e-4 * context.tolerance());
        return RowPass.run(
                stageAt(level),
                multipliersAt(level),
                unknown(),
                tolerance,
                null,
                context.workers(),
                context::lastCheckpoint);
    }

    /** The next stage. The part of a column's potential that only reflects its weight shrinks with epsilon. */
    private Stage stageAt(double level) {
        double[] potential = new double[prepared.columns];
        double from = 0;
        if (current != null) {
            potential = current.stage.target.potentials(current.variables);
            from = current.stage.epsilon;
        } else if (options.start().isPresent()) {
            potential = options.start().get().column();
            from = options.startEpsilon();
        }
        double[] weights = prepared.problem.margins().target();
        double mean = Sums.of(weights) / weights.length;
        double usual = prepared.levelOf(prepared.meanDensity);
        for (int j = 0; j < potential.length && level != from && prepared.regularizer.isEntropic(); j++) {
            potential[j] += (level - from) * (prepared.levelOf(prepared.meanDensity * weights[j] / mean) - usual);
        }
        return new Stage(prepared, level, unknown(), potential);
    }

    private double[] multipliersAt(double level) {
        double[] variables = new double[prepared.columns + prepared.conditions.count()];
        for (int k = prepared.columns; k < variables.length && current != null; k++) {
            variables[k] = current.variables[k] * (current.stage.epsilon / level);
        }
        return variables;
    }

    private double[] unknown() {
        double[] values = new double[prepared.rows];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    /** Where the linear conditions cannot be met the dual runs off along a ray, which Farkas' lemma can confirm. */
    private boolean provesInfeasible(Iterate iterate) {
        Stage stage = iterate.stage;
        if (prepared.conditions.count() == 0 || prepared.signed || !stage.source.isExact() || !stage.target.isExact()) {
            return false;
        }
        int n = prepared.columns;
        double bound = 0;
        for (int k = 0; k < prepared.conditions.count(); k++) {
            double multiplier = stage.epsilon * iterate.variables[n + k];
            bound -= multiplier * prepared.conditions.limit(k, multiplier, 0);
        }
        DualBound.Normal normal = (i, out) -> {
            double[] coefficients = new double[n];
            Arrays.fill(out, 0);
            for (int k : prepared.conditions.on(i)) {
                prepared.conditions.coefficients(k, i, coefficients);
                prepared.kernels.addScaled(-stage.epsilon * iterate.variables[n + k], coefficients, out, n);
            }
        };
        ScalingProblem problem = prepared.problem;
        if (new DualBound(problem.geometry(), problem.margins(), problem.constraints(), context, context::checkpoint)
                .provesInfeasible(stage.target.potentials(iterate.variables), normal, bound)) {
            obstacle = Conflicts.among(prepared.conditions.binding(iterate.variables, n), problem.constraints());
        }
        return obstacle != null;
    }
}
