package io.monge.barycenter;

import static org.assertj.core.api.Assertions.assertThat;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.barycenter.Measure;
import io.monge.api.constraint.Constraint;
import io.monge.api.geometry.Geometry;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Sets for the barycenter that meet at so small an angle that projecting onto them all runs out of sweeps. */
class ThinSetsTest {
    private static final int SUPPORT = 3;

    private static Constraint halfSpace(String name, double most, double... normal) {
        return SupportSet.of(name, sums -> {
            double excess = IntStream.range(0, SUPPORT)
                            .mapToDouble(r -> normal[r] * sums[r])
                            .sum()
                    - most;
            double step =
                    Math.max(0, excess) / Arrays.stream(normal).map(x -> x * x).sum();
            Arrays.setAll(sums, r -> sums[r] - step * normal[r]);
        });
    }

    private static BarycenterResult solve(Constraint... sets) {
        Samples samples = new Samples(1);
        Barycenter problem =
                Barycenter.of(List.of(Measure.of(Geometry.of(samples.matrix(SUPPORT, 2)), samples.weights(2))));
        try (Monge monge = Monge.builder().threads(1).build()) {
            return monge.solve(problem.subjectTo(sets), SolveOptions.defaults().withMaxIterations(1));
        }
    }

    /** Both hold (0.1, 0.2, 0.7), and nearly share a boundary with the vectors that sum to 1. */
    @Test
    @Tag("slow")
    void setsThatBarelyMeetAreNotCalledInfeasible() {
        BarycenterResult result = solve(
                SupportSet.atMost(new double[] {0.1, 1, 1}),
                halfSpace("first", 1.0006 + 1e-9, 0.999, 1, 1.001),
                halfSpace("second", 0.9995 + 1e-9, 1, 1.001, 0.999));
        assertThat(result.status()).as("%s", result).isNotEqualTo(Status.INFEASIBLE);
    }

    /** The three overlap, but only in vectors that sum to 0.9 or less. */
    @Test
    void setsThatAreApartAreFoundOutBeforeAnyStep() {
        BarycenterResult result = solve(
                SupportSet.atMost(new double[] {0.1, 1, 1}),
                halfSpace("first", 0.4, 0, 1, 0),
                halfSpace("second", 0.4, 0, 0, 1));
        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.outcome().effort().iterations()).isZero();
    }
}
