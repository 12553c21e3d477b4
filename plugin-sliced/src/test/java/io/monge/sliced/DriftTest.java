package io.monge.sliced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import org.junit.jupiter.api.Tag;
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

    /** Repeating each value by the other table's size gives equal sizes, where the best plan pairs the sorted values. */
    @Test
    void columnDistancesMatchTheirDefinitions() {
        Random random = new Random(4);
        double[] x = random.doubles(300, 0, 1e5).map(Math::rint).toArray();
        double[] y = random.doubles(170, 2e4, 3e5).toArray();
        double[] xs = IntStream.range(0, 300 * 170)
                .mapToDouble(k -> x[k % 300])
                .sorted()
                .toArray();
        double[] ys = IntStream.range(0, 300 * 170)
                .mapToDouble(k -> y[k % 170])
                .sorted()
                .toArray();
        double moved = IntStream.range(0, xs.length)
                .mapToDouble(k -> Math.abs(xs[k] - ys[k]))
                .average()
                .orElseThrow();
        double mean = Arrays.stream(x).average().orElseThrow();
        double deviation = Math.sqrt(
                Arrays.stream(x).map(v -> (v - mean) * (v - mean)).average().orElseThrow());
        double[] gappy = Arrays.copyOf(y, 200);
        Arrays.fill(gappy, 170, 200, Double.NaN);
        List<String> tiers = IntStream.range(0, 300)
                .mapToObj(k -> k < 150 ? "a" : k < 240 ? "b" : "")
                .toList();
        List<String> later = IntStream.range(0, 200)
                .mapToObj(k -> k < 50 ? "a" : k < 150 ? "b" : "c")
                .toList();
        try (Monge monge = Monge.create()) {
            List<DriftResult.Change> changes = monge.solve(Drift.between(
                            List.of(Column.ofNumbers("x", x), Column.ofTexts("tier", tiers)),
                            List.of(Column.ofTexts("tier", later), Column.ofNumbers("x", gappy))))
                    .byColumn();
            assertThat(changes.get(0).distance()).isCloseTo(moved / deviation + 0.15, within(1e-12));
            assertThat(changes.get(1).distance()).isCloseTo((0.25 + 0.2 + 0.2 + 0.25) / 2, within(1e-12));
            assertThat(changes.get(1).missingBefore()).isCloseTo(0.2, within(1e-12));
        }
    }

    /** At a level of a half, 60 pairs say most: 30 alarms are expected, with a standard deviation of 4. */
    @Test
    @Tag("slow")
    void dealingInPacketsKeepsTheLevel() {
        Random random = new Random(5);
        try (Monge monge = Monge.create()) {
            long alarms = IntStream.range(0, 60)
                    .filter(k -> monge.solve(Drift.between(table(16_500, 1, random), table(17_100, 1, random))
                                    .withPermutations(9)
                                    .withLevel(0.5)
                                    .withSeed(k))
                            .drifted())
                    .count();
            assertThat(alarms).isBetween(18L, 42L);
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
