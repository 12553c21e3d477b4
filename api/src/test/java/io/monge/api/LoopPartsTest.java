package io.monge.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.driver.Backtracking;
import io.monge.api.driver.EpsilonSchedule;
import io.monge.api.driver.StallWatch;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.transport.MarginPenalty;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class LoopPartsTest {
    @Test
    void theFunctionsAgreeWithTheirFiniteDifferences() {
        for (Regularizer phi : List.of(
                Regularizer.entropy(),
                Regularizer.relativeEntropy(),
                Regularizer.quadratic(),
                Regularizer.signedQuadratic())) {
            for (double p : new double[] {0.03, 1, 7}) {
                double h = 1e-6;
                double level = phi.derivative(p);
                assertThat(level).isCloseTo((phi.value(p + h) - phi.value(p - h)) / (2 * h), within(1e-7));
                assertThat(phi.inverseDerivative(level)).isCloseTo(p, within(1e-14));
                assertThat(phi.inverseDerivativeSlope(level))
                        .isCloseTo(2 * h / (phi.derivative(p + h) - phi.derivative(p - h)), within(1e-6));
            }
        }
        assertThat(Regularizer.entropy().value(1)).isEqualTo(-1);
        assertThat(Regularizer.relativeEntropy().value(1 + 0x1p-30)).isCloseTo(0x1p-61, within(0x1p-80));
    }

    @Test
    void aPenaltysDualTermIsTheLeastOfItsLagrangian() {
        MarginPenalty penalty = new MarginPenalty(0.7);
        for (double potential : new double[] {-0.5, 0, 1.3}) {
            double least = IntStream.range(0, 100_000)
                    .mapToDouble(k -> penalty.primalTerm(2, 1e-4 * k) + potential * 1e-4 * k)
                    .min()
                    .orElseThrow();
            double sum = penalty.wantedSum(2, potential);
            assertThat(penalty.dualTerm(2, potential)).isCloseTo(least, within(1e-8));
            assertThat(penalty.primalTerm(2, sum) + potential * sum).isCloseTo(least, within(1e-8));
        }
        assertThat(new MarginPenalty(1e15).dualTerm(2, 3))
                .isCloseTo(new MarginPenalty(Double.POSITIVE_INFINITY).dualTerm(2, 3), within(1e-13));
        assertThat(penalty.wantedSum(0, Double.NEGATIVE_INFINITY)).isZero();
        assertThatThrownBy(() -> new MarginPenalty(Double.NaN)).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void aScheduleEndsExactlyAtItsGoal() {
        assertThat(new EpsilonSchedule(0.25, 4).stagesFrom(5)).containsExactly(16, 4, 1, 0.25);
        EpsilonSchedule inexact = new EpsilonSchedule(0.1, 3);
        assertThat(inexact.stagesFrom(20)).hasSize(6).endsWith(0.1);
        assertThat(inexact.stagesFrom(Double.POSITIVE_INFINITY)).endsWith(0.1);
        assertThat(inexact.stagesFrom(0)).containsExactly(0.1);
        assertThat(inexact.stageTolerance(0.9, 0.03, 100)).isCloseTo(0.01, within(1e-15));
        assertThat(inexact.stageTolerance(900, 0.03, 100)).isEqualTo(0.001);
        assertThatThrownBy(() -> new EpsilonSchedule(1, 1)).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void backtrackingFindsTheTopOfAParabola() {
        // t - 2 t^2 has its top at 1/4.
        assertThat(Backtracking.share(1, -1)).isEqualTo(0.25);
        assertThat(Backtracking.share(1, -1e9)).isEqualTo(0.1);
        assertThat(Backtracking.share(1, Double.NaN)).isEqualTo(0.1);
        assertThat(Backtracking.share(1, 0.4)).isEqualTo(0.5);
    }

    @Test
    void aWatchWaitsForSlowProgressAndNotForNone() {
        assertThat(firstStall(new StallWatch(10), step -> 1.0 / step)).isEqualTo(-1);
        assertThat(firstStall(new StallWatch(10), step -> Math.pow(0.5, Math.min((double) step, 20))))
                .isEqualTo(51);
        assertThat(firstStall(new StallWatch(10, 1, 1), step -> Math.pow(0.5, Math.min((double) step, 20))))
                .isEqualTo(31);
        assertThat(firstStall(new StallWatch(10), step -> Double.NaN)).isEqualTo(11);
    }

    private static long firstStall(StallWatch watch, LongToDoubleFunction error) {
        return LongStream.range(1, 10_000)
                .filter(step -> watch.isStalled(error.applyAsDouble(step)))
                .findFirst()
                .orElse(-1);
    }
}
