package io.monge.barycenter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.SolveOptions;
import io.monge.api.constraint.Constraint;
import io.monge.api.geometry.Geometry;
import io.monge.api.transport.Transport;
import io.monge.core.Monge;
import io.monge.testkit.ConstraintContract;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class ProjectorsTest {
    @Nested
    class Ball extends ConstraintContract {
        @Override
        protected Constraint constraint() {
            return Frobenius.atMost(0.2);
        }
    }

    @Nested
    class Caps extends ConstraintContract {
        @Override
        protected Constraint constraint() {
            return SupportSet.atMost(new double[] {0.1, 0.3, 0, Double.POSITIVE_INFINITY});
        }
    }

    @Nested
    class OwnSet extends ConstraintContract {
        @Override
        protected Constraint constraint() {
            return SupportSet.of("floor", sums -> sums[1] = Math.max(sums[1], 0.5));
        }
    }

    @Test
    void theBallAlsoConstrainsTransport() {
        Transport problem = Transport.over(Geometry.of(new double[][] {{0, 1}, {1, 0}}));
        try (Monge monge = Monge.create()) {
            // The plans are (1/2 - t, t; t, 1/2 - t), whose squared norm is 0.34 at t = 0.1.
            assertThat(monge.solve(
                                    problem.subjectTo(Frobenius.atMost(Math.sqrt(0.34))),
                                    SolveOptions.defaults().withTolerance(1e-9))
                            .cost())
                    .isCloseTo(0.2, within(1e-7));
            assertThat(monge.solve(problem.subjectTo(Frobenius.atMost(0.49)))
                            .outcome()
                            .toString())
                    .contains("infeasible", "below 0.5");
        }
    }
}
