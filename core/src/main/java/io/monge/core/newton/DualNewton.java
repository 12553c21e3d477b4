package io.monge.core.newton;

import io.monge.api.Certificate;
import io.monge.api.driver.Backtracking;
import io.monge.api.driver.StallWatch;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.transport.TransportResult;
import io.monge.core.program.CellProgram;
import io.monge.core.program.Judge;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Maximises the dual of a regularized {@link CellProgram} in all its multipliers at once, by damped Newton steps, while
 * epsilon falls in stages. A multiplier stops at a kink, as an inequality's does at zero, and the others go on, so hundreds
 * of limits can begin or cease to bind in one step (Bertsekas, "Projected Newton methods for optimization problems with
 * simple constraints", SIAM Journal on Control and Optimization, 1982).
 *
 * <p>A ball without a regularizer is a quadratic one whose strength is the ball's multiplier. The caller has seen that it binds.
 */
public final class DualNewton {
    private static final double STAGE_RATIO = 4;
    private static final double STAGE_ERROR = 0.03;
    private static final int BACKTRACKS = 12;
    private static final double MOST_REACH = 1e3;
    private static final int SKETCH_STEPS = 80;
    private static final int SKETCH_CELLS = 4;
    private static final int PATIENCE = 40;
    private static final double SUFFICIENT_GAIN = 1e-4;
    private static final double TRUSTED_GAIN = 0.3;

    /** The cost errs by more than the objective, so the error is taken to this share of the tolerance. */
    private static final double MARGIN = 0.1;

    private final CellProgram program;
    private final @Nullable ExtraSet extra;
    private final SolverContext context;
    private final DualFunction dual;
    private final Judge judge;
    private final double epsilon;
    private final int ball;
    private final double firstReach;

    /** About the most that a step may move a multiplier that meets no curvature. */
    private double reach;

    private double[][] probes = new double[0][];
    private Point point;

    /** Measures the first point. */
    public DualNewton(CellProgram program, @Nullable ExtraSet extra, SolverContext context) {
        this.program = program;
        this.extra = extra;
        this.context = context;
        context.reserve(bytes(program.rows, program.columns), "the plan and its slopes");
        dual = new DualFunction(program, extra, context);
        judge = new Judge(program, context);
        epsilon = program.regularization == null ? 0 : program.regularization.epsilon();
        ball = dual.limits.length - 1;
        double density =
                Math.min(program.mass / program.costs.cells(), dual.phi.domain().upper() / 4);
        double spread = dual.phi.derivative(2 * density) - dual.phi.derivative(density);
        double first = Math.max(epsilon, program.costs.scale() / spread / STAGE_RATIO);
        firstReach = first * spread;
        reach = firstReach;
        point = dual.at(first, evenStart(first), context::checkpoint);
    }

    /** The memory that it needs, beyond the Newton equations'. */
    public static long bytes(int rows, int columns) {
        return (long) DualFunction.BYTES_PER_CELL * rows * columns;
    }

    /** Each row's cheapest cell carries a few times what it would if the row were spread evenly. */
    private double[] evenStart(double first) {
        double[] multipliers = new double[dual.limits.length];
        CellProgram.Cursor row = program.cursor();
        double sizes = Arrays.stream(dual.limits, 0, program.rows)
                .mapToDouble(each -> each.size())
                .sum();
        for (int i = 0; i < program.rows; i++) {
            row.load(i);
            double cheapest = Arrays.stream(row.cost).min().orElseThrow();
            double entry = 3 * dual.limits[i].size() * Math.min(1, program.mass / sizes) / program.columns;
            double level = dual.phi.derivative(Math.min(entry, dual.phi.domain().upper() / 2));
            boolean open = Double.isFinite(cheapest) && Double.isFinite(level) && !dual.limits[i].isSmooth();
            multipliers[i] = open ? dual.limits[i].allowed(cheapest + first * level) : 0;
        }
        return multipliers;
    }

    /** The certified result. */
    public TransportResult solve() {
        try {
            StallWatch watch = new StallWatch(PATIENCE, 0.7, 1);
            for (int step = 0; !isSolved() && !watch.isStalled(step, point.error); step++) {
                double before = point.error;
                if (point.epsilon > epsilon && point.error < STAGE_ERROR) {
                    nextStage();
                    watch = new StallWatch(PATIENCE, 0.7, 1);
                    step = 0;
                } else if (!improve()) {
                    break;
                }
                Optional<TransportResult> infeasible = step > 2 && point.error > 0.7 * before
                        ? judge.provenInfeasible(linearMultipliers())
                        : Optional.empty();
                if (infeasible.isPresent()) {
                    return infeasible.get();
                } else if (!context.proceed(1, point.error)) {
                    break;
                }
            }
            if (isSolved()) {
                return result();
            }
        } catch (StoppedException e) {
            // The last point that was accepted is measured again below.
        }
        double[] multipliers = point.multipliers.clone();
        multipliers[ball] -= epsilon == 0 ? point.epsilon * dual.radius : 0;
        point = dual.at(epsilon, multipliers, context::lastCheckpoint);
        return result();
    }

    /**
     * For a program without a regularizer, rough multipliers under a quadratic one that leaves a few cells for each total.
     * Those cells gain under them, and nearly hold a plan. Empty if it finds none.
     */
    public Optional<Sketch> sketch() {
        for (int step = 0; step < SKETCH_STEPS && context.proceed(0, Double.NaN); step++) {
            if (point.error < STAGE_ERROR) {
                long used = Arrays.stream(dual.entries)
                        .flatMapToDouble(Arrays::stream)
                        .filter(entry -> entry > 0)
                        .count();
                if (used <= (long) SKETCH_CELLS * ball) {
                    return Optional.of(new Sketch(linearMultipliers(), 2 * point.regularizer / program.mass));
                }
                nextStage();
            } else if (!improve()) {
                break;
            }
        }
        return Optional.empty();
    }

    private boolean isSolved() {
        return point.epsilon == epsilon
                && point.error <= MARGIN * context.tolerance()
                && certificate(0).meets(context.tolerance());
    }

    /** Each row's multiplier moves so that its typical entry stays as it is. */
    private void nextStage() {
        double[] multipliers = point.multipliers.clone();
        double next = Math.max(epsilon, point.epsilon / STAGE_RATIO);
        if (multipliers[ball] < 0 && Response.isQuadratic(dual.phi)) {
            // The ball takes over the strength that the regularizer gives up, and the plan stays as it is.
            multipliers[ball] -= (point.epsilon - epsilon) * dual.radius;
            next = epsilon;
        } else {
            for (int i = 0; i < program.rows; i++) {
                double[] entries = dual.entries[i];
                double[] slopes = dual.slopes[i];
                double typical = context.kernels().dot(entries, slopes, slopes.length)
                        / context.kernels().sum(slopes, slopes.length);
                double move = typical > 0 ? (next - point.epsilon) * dual.phi.derivative(typical) : 0;
                boolean free = Double.isFinite(move) && !dual.limits[i].isAtKink(multipliers[i]);
                multipliers[i] =
                        free ? dual.limits[i].stopAtKink(multipliers[i], multipliers[i] + move) : multipliers[i];
            }
        }
        reach = Math.min(reach, program.costs.scale());
        point = dual.at(next, multipliers, context::checkpoint);
    }

    /** False if no step gains. */
    private boolean improve() {
        double reduction =
                Math.min(0.1, Math.max(Math.sqrt(point.error) / 3, 0.3 * MARGIN * context.tolerance() / point.error));
        NewtonStep step = new NewtonStep(dual, point, reach, reduction, probes, context);
        probes = step.probes;
        double length = 1;
        for (int attempt = 0; attempt < BACKTRACKS; attempt++) {
            double[] multipliers = new double[ball + 1];
            double promised = 0;
            for (int k = 0; k <= ball; k++) {
                double from = point.multipliers[k];
                boolean wrongWay = dual.limits[k].isAtKink(from) && step.direction[k] * point.lacking[k] <= 0;
                multipliers[k] = wrongWay ? from : dual.limits[k].stopAtKink(from, from + length * step.direction[k]);
                multipliers[k] = k == ball && point.epsilon == 0 ? Math.min(multipliers[k], from / 4) : multipliers[k];
                promised += (multipliers[k] - from) * point.lacking[k];
            }
            Point trial = dual.at(point.epsilon, multipliers, context::checkpoint);
            double gain = trial.dual - point.dual;
            double noise = 1e-14 * point.size;
            if (gain >= SUFFICIENT_GAIN * Math.max(0, promised) + noise
                    || (gain >= -noise && trial.error < point.error)) {
                boolean trusted = attempt == 0 && gain + noise >= TRUSTED_GAIN * promised;
                reach *= trusted && reach < MOST_REACH * Math.max(program.costs.scale(), firstReach) ? 3 : 1;
                point = trial;
                return true;
            }
            double cut = promised > 0 && Double.isFinite(gain) ? Backtracking.share(promised, gain) : 0.25;
            length *= cut;
            reach *= attempt < 3 ? cut : 1;
        }
        return false;
    }

    private double[] linearMultipliers() {
        return Arrays.copyOf(point.multipliers, ball);
    }

    private Certificate certificate(double violation) {
        double bound = point.capped ? Double.NEGATIVE_INFINITY : point.dual;
        return judge.certificate(point.totals, point.multipliers, point.cost, point.regularizer, bound, violation);
    }

    /** Multipliers, and what a unit of mass typically gains under them. */
    @SuppressWarnings("ArrayRecordComponent") // Handed on once, and never compared.
    public record Sketch(double[] multipliers, double gain) {}

    private TransportResult result() {
        Plan plan = dual.plan();
        if (extra == null) {
            return judge.result(plan, point.multipliers, certificate(0));
        }
        return judge.result(plan, point.multipliers, certificate(extra.set().violation(plan)))
                .withMultipliers(extra.set(), extra.isBall() ? point.multipliers[ball] : -point.projected);
    }
}
