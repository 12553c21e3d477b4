package io.monge.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.monge.api.Certificate;
import io.monge.api.Outcome;
import io.monge.api.SolveOptions;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The contracts catch parts that are deliberately wrong. */
class WrongPluginsTest {
    @Test
    void catchesAWrongInverse() {
        RegularizerContract contract = new RegularizerContract() {
            @Override
            protected Regularizer regularizer() {
                return new Regularizer() {
                    @Override
                    public double value(double entry) {
                        return entry * entry;
                    }

                    @Override
                    public double derivative(double entry) {
                        return 2 * entry;
                    }

                    @Override
                    public double inverseDerivative(double level) {
                        return level;
                    }

                    @Override
                    public double inverseDerivativeSlope(double level) {
                        return 1;
                    }
                };
            }
        };
        contract.derivativeIsTheSlopeOfTheValue();
        assertThatThrownBy(contract::inverseUndoesTheDerivative)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("the inverse at");
    }

    @Test
    void catchesAProjectionThatIsFeasibleButNotNearest() {
        EuclideanSet scaledDown = new EuclideanSet() {
            @Override
            public String name() {
                return "cap";
            }

            @Override
            public double violation(Plan plan) {
                return Math.max(
                        0,
                        Arrays.stream(plan.toArray())
                                        .flatMapToDouble(Arrays::stream)
                                        .max()
                                        .orElseThrow()
                                - 0.05);
            }

            @Override
            public void project(double[] plan) {
                double factor = Math.min(1, 0.05 / Arrays.stream(plan).max().orElseThrow());
                Arrays.setAll(plan, k -> plan[k] * factor);
            }
        };
        ConstraintContract contract = new CoreConstraintsTest.Of(geometry -> scaledDown) {};
        assertThatThrownBy(contract::euclideanProjectionIsRight)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("nearest");
    }

    @Test
    void catchesASolverThatLiesIgnoresCancellationAndDropsConstraints() {
        var contract = new CoreSolversTest.Of("") {
            @Override
            protected Solver<Transport, TransportResult> solver() {
                return new Liar();
            }
        };
        assertThatThrownBy(contract::certificateIsHonest)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("the plan's");
        assertThatThrownBy(contract::stopsWhenCancelled)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("went on");
        assertThatThrownBy(contract::refusesWhatItCannotDo)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("must refuse");
        assertThatThrownBy(contract::isDeterministic)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("runs differ");
    }

    @Test
    void catchesASolverThatLosesItsAnswerWhenStopped() {
        var contract = new CoreSolversTest.Of("") {
            @Override
            protected Solver<Transport, TransportResult> solver() {
                return new Forgetful();
            }
        };
        assertThatThrownBy(contract::stopsWhenCancelled)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("a cancellation", "lost the answer");
        assertThatThrownBy(contract::stopsWhenInterrupted)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("an interrupt", "lost the answer");
        assertThatThrownBy(contract::stopsAtADeadline)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("a deadline", "lost the answer");
    }

    /** It stops at once when told, but its last pass then throws. */
    private static final class Forgetful extends Liar {
        @Override
        public TransportResult solve(Transport problem, SolverContext context) {
            TransportResult result =
                    context.solve(problem, SolveOptions.defaults().withSolver("dykstra"));
            context.checkpoint();
            return result;
        }
    }

    private static class Liar implements Solver<Transport, TransportResult> {
        @Override
        public String name() {
            return "liar";
        }

        @Override
        public Class<Transport> problemType() {
            return Transport.class;
        }

        @Override
        public Support supports(Transport problem) {
            return Support.yes(Support.CLOSED_FORM);
        }

        @Override
        public TransportResult solve(Transport problem, SolverContext context) {
            IntStream.range(0, 10).forEach(step -> context.proceed(1, 0));
            Certificate invented = new Certificate(Math.random(), 0, 0, 0, 0, 0, 1);
            return TransportResult.of(
                    problem.geometry(),
                    Plan.of(Matrix.generate(5, 6, (i, j) -> 1.0 / 30)),
                    Potentials.of(new double[5], new double[6]),
                    Outcome.solved(invented, context.effort()));
        }
    }
}
