package io.monge.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.monge.api.Certificate;
import io.monge.api.Effort;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.Result;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

/** The contract on a kind of problem that it knows nothing of: to minimise {@code 1 + (x - 3)^2} over x from 0 to 5. */
class ClaimsTest {
    private static final double UNKNOWN = Double.NaN;

    record Parabola() implements Problem<Point> {
        @Override
        public Point unanswered(Outcome outcome) {
            return new Point(UNKNOWN, outcome);
        }
    }

    record Point(double x, Outcome outcome) implements Result {}

    private record Saying(double x, Certificate certificate) implements Solver<Parabola, Point> {
        @Override
        public String name() {
            return "saying";
        }

        @Override
        public Class<Parabola> problemType() {
            return Parabola.class;
        }

        @Override
        public Support supports(Parabola problem) {
            return Support.yes(Support.CLOSED_FORM);
        }

        @Override
        public Point solve(Parabola problem, SolverContext context) {
            return new Point(x, Outcome.solved(certificate, context.effort()));
        }
    }

    private static Audit value(Point point) {
        return Audit.ofObjective(1 + Math.pow(point.x - 3, 2));
    }

    private static Audit whole(Point point) {
        double slope = 2 * (point.x - 3);
        return value(point).withOptimum(1).withFirstOrderGain(Math.max(slope * point.x, slope * (point.x - 5)));
    }

    private static SolverContract<Parabola, Point> contract(
            double x, Certificate certificate, Function<Point, Audit> audit) {
        return new SolverContract<>() {
            @Override
            protected Solver<Parabola, Point> solver() {
                return new Saying(x, certificate);
            }

            @Override
            protected List<Parabola> problems() {
                return List.of(new Parabola());
            }

            @Override
            protected Optional<Audit> audit(Parabola problem, Point result) {
                return Optional.ofNullable(audit.apply(result));
            }
        };
    }

    private static void fails(SolverContract<Parabola, Point> contract, String reason) {
        assertThatThrownBy(contract::certificateIsHonest)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(reason);
    }

    @Test
    void honestClaimsPassAndTheSameClaimsOfAWorsePointFail() {
        for (double bound : new double[] {1, UNKNOWN}) {
            contract(3, new Certificate(1, 1, bound, 0, 0, 0, 1), ClaimsTest::whole)
                    .certificateIsHonest();
        }
        fails(contract(4, new Certificate(2, 2, 2, 0, 0, 0, 1), ClaimsTest::whole), "above the optimum");
        fails(contract(4, new Certificate(2, 2, 1, 0, 0, 0, 1), ClaimsTest::whole), "claims to be optimal");
        fails(contract(4, new Certificate(2, 2, UNKNOWN, 0, 0, 0, 1), ClaimsTest::whole), "could fall by 8");
        fails(contract(3, new Certificate(1, 1, 1, 0, 0, 0, 1), ClaimsTest::value), "give the audit the optimum");
    }

    @Test
    void aResultThatClaimsNothingNeedsNoFiguresButItsValueMustBeTrue() {
        SolverContract<Parabola, Point> modest = contract(4, Certificate.NONE, point -> null);
        modest.certificateIsHonest();
        modest.stopsWhenCancelled();
        modest.stopsAtADeadline();
        contract(4, Certificate.ofValue(2), ClaimsTest::value).certificateIsHonest();
        fails(contract(4, Certificate.ofValue(1), ClaimsTest::value), "must be the answer's");
    }

    @Test
    void roundingBesideAnOptimumOfZeroPassesAtAScale() {
        Outcome outcome = Outcome.solved(
                new Certificate(1e-17, 1e-17, 0, 0, 0, 0, 1), new Effort("any", "scalar", 1, Duration.ZERO));
        Audit audit = Audit.ofObjective(1e-17).withOptimum(0);
        assertThatThrownBy(() -> audit.check(outcome, 1e-6)).hasMessageContaining("claims to be optimal");
        audit.withScale(1).check(outcome, 1e-6);
    }

    @Test
    void anInventedCertificateFailsWithAnAuditAndWithout() {
        Certificate invented = new Certificate(0, 0, 0, 0, 0, 0, 1);
        fails(contract(3, invented, ClaimsTest::whole), "must be the answer's");
        fails(contract(3, invented, point -> null), "invented");
        assertThatThrownBy(contract(3, invented, point -> null)::claimIsAudited)
                .isInstanceOf(TestAbortedException.class);
    }
}
