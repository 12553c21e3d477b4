package io.monge.sliced;

import static org.assertj.core.api.Assertions.assertThat;

import io.monge.api.data.Column;
import io.monge.api.spi.Solver;
import io.monge.core.Monge;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DriftTest extends SolverContract<Drift, DriftResult> {
    private static List<Column> table(int rows, double correlation, Random random) {
        double[] x =
                IntStream.range(0, rows).mapToDouble(i -> random.nextGaussian()).toArray();
        return List.of(
                Column.ofNumbers("x", x),
                Column.ofNumbers(
                        "y",
                        Arrays.stream(x)
                                .map(v -> random.nextInt(10) == 0
                                        ? Double.NaN
                                        : 1e6 * (correlation * v + 0.4 * random.nextGaussian()))
                                .toArray()),
                Column.ofTexts(
                        "tier", random.ints(rows, 0, 3).mapToObj(k -> "t" + k).toList()));
    }

    @Override
    protected Solver<Drift, DriftResult> solver() {
        return named("drift");
    }

    @Override
    protected List<Drift> problems() {
        List<Column> table = table(50, 1, new Random(1));
        return List.of(Drift.between(table, table).withPermutations(99));
    }

    /** A table is at no distance from itself. */
    @Override
    protected Optional<Audit> audit(Drift problem, DriftResult result) {
        assertThat(result.byColumn()).allMatch(column -> column.distance() == 0 && column.pValue() == 1);
        return Optional.of(Audit.ofObjective(0));
    }

    @Test
    void onlyTheJointTestSeesAReversedCorrelation() {
        Random random = new Random(2);
        try (Monge monge = Monge.create()) {
            for (int rows : new int[] {400, 17_000}) {
                DriftResult result = monge.solve(Drift.between(table(rows + 77, 1, random), table(rows, -1, random))
                        .withPermutations(199)
                        .withLevel(0.01));
                assertThat(result.drifted()).isTrue();
                assertThat(result.driftedColumns()).isEmpty();
            }
        }
    }

    /** 50 alarms are expected, with a standard deviation of 7. */
    @Test
    void falseAlarmsMatchTheLevel() {
        Random random = new Random(3);
        try (Monge monge = Monge.create()) {
            long alarms = IntStream.range(0, 1000)
                    .filter(k -> monge.solve(Drift.between(table(60, 1, random), table(40, 1, random))
                                    .withPermutations(39)
                                    .withSeed(k))
                            .drifted())
                    .count();
            assertThat(alarms).isBetween(30L, 70L);
        }
    }
}
