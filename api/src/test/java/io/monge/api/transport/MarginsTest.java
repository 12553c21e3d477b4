package io.monge.api.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.InvalidInputException;
import org.junit.jupiter.api.Test;

class MarginsTest {
    @Test
    void makesNearlyEqualTotalsEqual() {
        Margins margins =
                Margins.of(new double[] {1, 2}, new double[] {3.000001}).balanced();
        assertThat(margins.targetTotal()).isCloseTo(3, within(1e-15));
    }

    @Test
    void refusesOtherTotalsWithBoth() {
        assertThatThrownBy(() ->
                        Margins.of(new double[] {40, 37}, new double[] {91}).balanced())
                .hasMessageContainingAll("77", "91", "partial");
    }

    @Test
    void refusesWeightsThatAreNoMasses() {
        for (double bad : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY, 0}) {
            assertThatThrownBy(() -> Margins.ofSource(new double[] {bad}, 2)).isInstanceOf(InvalidInputException.class);
        }
    }

    @Test
    void theOtherSideIsUniformWithTheSameTotal() {
        assertThat(Margins.ofTarget(4, new double[] {2, 6}).source()).containsExactly(2, 2, 2, 2);
    }
}
