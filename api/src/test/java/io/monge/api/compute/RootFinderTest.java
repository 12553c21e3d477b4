package io.monge.api.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RootFinderTest {
    private static double solve(
            DoubleUnaryOperator f, DoubleUnaryOperator slope, double guess, double low, double high) {
        RootFinder finder = new RootFinder();
        finder.start(guess, low, high, 1);
        while (finder.step(f.applyAsDouble(finder.point()), slope.applyAsDouble(finder.point()))) {
            assertThat(finder.point()).isStrictlyBetween(low, high);
        }
        return finder.point();
    }

    @Property(seed = "1")
    void findsALogarithmFromFarAway(
            @ForAll @IntRange(min = -200, max = 200) int root,
            @ForAll @IntRange(min = -100_000, max = 100_000) int guess) {
        double found = solve(
                x -> Math.exp(x) - Math.exp(root),
                Math::exp,
                guess,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY);
        assertThat(found).isCloseTo(root, within(1e-12));
    }

    @Property(seed = "2")
    void staysBelowAPole(
            @ForAll @IntRange(min = -12, max = 12) int power, @ForAll @IntRange(min = -1000, max = 1000) int guess) {
        double target = Math.pow(10, power);
        double found = solve(x -> -1 / x - target, x -> 1 / (x * x), guess, Double.NEGATIVE_INFINITY, 0);
        assertThat(found).isCloseTo(-1 / target, withinPercentage(1e-11));
    }

    @Test
    void crossesAPlateauWithoutSlope() {
        double found = solve(
                x -> Math.max(0, x - 500) - 1,
                x -> x > 500 ? 1 : 0,
                0,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY);
        assertThat(found).isEqualTo(501);
    }
}
