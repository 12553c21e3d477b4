package io.monge.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.monge.api.Problem;
import io.monge.api.Result;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Matrix;
import io.monge.core.Monge;
import io.monge.differential.Rule.Limit;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** One drawn problem's run, and the checks that every kind shares. Every problem that is drawn is feasible. */
final class Trial {
    static final double TOLERANCE = 1e-6;

    /** A figure is right if it is within this many tolerances. */
    static final double ALLOWED = 10;

    static final SolveOptions LIMITED = SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(20));

    final Draw draw;
    final Monge monge;

    /** Whether a solver that shares no code with Monge, or a formula, confirmed that nothing is better. */
    boolean confirmed;

    Trial(long seed, Monge monge) {
        draw = new Draw(seed);
        this.monge = monge;
    }

    /** The problem's answer; it throws {@link Stopped} if there is none to the tolerance. */
    <R extends Result> R solve(Problem<R> problem) {
        R result = monge.solve(problem, LIMITED);
        draw.note("by " + result.outcome().effort().solver());
        assertThat(result.status()).as("%s", result.outcome()).isNotEqualTo(Status.INFEASIBLE);
        if (result.status() == Status.STOPPED) {
            throw new Stopped(result.outcome().toString());
        }
        return result;
    }

    /** A second answer at a thousandth of the tolerance, where it can be had. */
    <R extends Result> Optional<R> reference(Problem<R> problem, SolveOptions options) {
        return Optional.of(monge.solve(problem, options.withTolerance(problem.defaultTolerance() / 1000)))
                .filter(result -> result.status() == Status.SOLVED);
    }

    static void near(String what, double found, double expected, double allowed) {
        assertThat(Math.abs(found - expected))
                .as("%s is %s, and should be %s", what, found, expected)
                .isLessThanOrEqualTo(allowed);
    }

    /** No plan on the way to the rival's best at the objective's slopes is better by more than is allowed. */
    void nothingIsBetter(
            double[][] plan,
            ToDoubleFunction<double[][]> objective,
            Matrix.EntryFunction slopes,
            double slopeUnit,
            List<Limit> limits,
            ToDoubleFunction<double[][]> violation,
            double allowed) {
        Rival.best(plan, slopes, slopeUnit, limits).ifPresent(rival -> {
            double own = objective.applyAsDouble(plan);
            double excused = violation.applyAsDouble(plan) + 1e-9 * Figures.total(plan);
            for (double share = 0.999; share > 1e-7; share /= 2) {
                double[][] between = Figures.mix(plan, rival, share);
                if (violation.applyAsDouble(between) <= excused) {
                    assertThat(objective.applyAsDouble(between))
                            .as("a rival's objective")
                            .isGreaterThan(own - allowed);
                }
            }
            confirmed = true;
        });
    }

    /** A feasible problem that was not solved: a shortcoming, but not a wrong answer. */
    static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Stopped(String reason) {
            super(reason);
        }
    }
}
