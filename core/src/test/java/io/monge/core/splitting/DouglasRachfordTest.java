package io.monge.core.splitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.InvalidInputException;
import io.monge.api.driver.Iteration;
import io.monge.api.driver.Restarts;
import io.monge.api.driver.SplittingState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DouglasRachfordTest {
    /** The least of {@code (x - 3)^2 / 2} over {@code x <= 1} is at 1, with the multiplier 2. */
    private static final class OneNumber implements SplittingState {
        double point;
        double multiplier;
        private double iterate;
        private double anchor;
        private double anchorPoint;
        private double anchorMultiplier;

        @Override
        public double advance(double step, double anchorWeight) {
            point = (iterate + 3 * step) / (1 + step);
            double projected = Math.min(1, 2 * point - iterate);
            multiplier = (2 * point - iterate - projected) / step;
            iterate = anchorWeight * anchor + (1 - anchorWeight) * (iterate + 2 * (projected - point));
            return Math.pow(projected - point, 2);
        }

        @Override
        public Movement movement() {
            return new Movement(Math.pow(point - anchorPoint, 2), Math.pow(multiplier - anchorMultiplier, 2));
        }

        @Override
        public void restart(double step) {
            anchorPoint = point;
            anchorMultiplier = multiplier;
            anchor = point - step * multiplier;
            iterate = anchor;
        }
    }

    /** Anchoring alone would leave an error of about one over the number of steps. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1, 1e3})
    void aStateOfTheCallersConvergesFromAnyFirstStep(double step) {
        OneNumber state = new OneNumber();
        Iteration iteration = new DouglasRachford(state, step);
        for (int k = 0; k < 1000; k++) {
            iteration.step();
        }
        assertThat(iteration.step()).isLessThan(1e-9);
        assertThat(state.point).isCloseTo(1, within(1e-9));
        assertThat(state.multiplier).isCloseTo(2, within(1e-8));
    }

    @Test
    @SuppressWarnings("deprecation") // The deprecated schedule is what is tested.
    void aLoopOverTheScheduleAloneTakesTheSameSteps() {
        Iteration driven = new DouglasRachford(new OneNumber(), 50);
        OneNumber state = new OneNumber();
        Restarts restarts = new RestartSchedule(50);
        for (int k = 0; k < 100; k++) {
            double residual = Math.sqrt(state.advance(restarts.step(), restarts.anchorWeight()));
            if (restarts.callsForRestart(residual)) {
                SplittingState.Movement moved = state.movement();
                restarts.restart(Math.sqrt(moved.squaredPrimal()), Math.sqrt(moved.squaredDual()));
                state.restart(restarts.step());
            }
            assertThat(driven.step()).isEqualTo(residual);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
    void aBadStepIsRefused(double step) {
        assertThatThrownBy(() -> new DouglasRachford(new OneNumber(), step))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("positive, finite step");
    }
}
