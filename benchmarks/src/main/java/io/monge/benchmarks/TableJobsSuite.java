package io.monge.benchmarks;

import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.data.Column;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.bridge.Rake;
import io.monge.core.Monge;
import io.monge.sliced.Drift;
import io.monge.sliced.Sliced;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Sliced distances, drift and raking at full size, and drift's rate of false alarms. */
final class TableJobsSuite {
    private static final int MILLION = 1_000_000;

    private TableJobsSuite() {}

    static void run(Monge monge, Settings settings) {
        Random random = new Random(settings.integer("seed", 7));
        Comparison.header("workload", "result");
        if (settings.includes("sliced")) {
            time("sliced, 100,000 a side in 30 dimensions", monge, Sliced.between(cloud(random), cloud(random)), 3);
        }
        if (settings.includes("rake")) {
            List<Column> people = IntStream.range(0, 10)
                    .mapToObj(c -> categories(c, MILLION, random))
                    .toList();
            List<Rake.Target> targets = IntStream.range(0, 50)
                    .mapToObj(k -> new Rake.Target("c" + k / 5, "level " + k % 5, (k % 5 + 3) / 25.0))
                    .toList();
            time("rake, a million by 10 margins", monge, Rake.of(people, targets), 1);
        }
        if (settings.includes("drift")) {
            time(
                    "drift, a million by 20",
                    monge,
                    Drift.between(table(MILLION, 20, random), table(MILLION, 20, random)),
                    1);
        }
        if (settings.includes("alarms")) {
            long alarms = IntStream.range(0, 1000)
                    .filter(k -> monge.solve(Drift.between(table(200, 8, random), table(120, 8, random))
                                    .withPermutations(199)
                                    .withSeed(k))
                            .drifted())
                    .count();
            Comparison.row("alarms in 1,000 unchanged pairs, at 0.05", alarms);
        }
    }

    /** Reports the last run. */
    private static void time(String name, Monge monge, Problem<?> problem, int runs) {
        for (int run = 1; run < runs; run++) {
            monge.solve(problem);
        }
        long start = System.nanoTime();
        Outcome outcome = monge.solve(problem).outcome();
        Comparison.row(name, Messages.number((System.nanoTime() - start) / 1e9, 3) + " s, " + outcome);
    }

    private static PointCloud cloud(Random random) {
        return PointCloud.of(Matrix.generate(100_000, 30, (i, k) -> random.nextGaussian()));
    }

    private static Column categories(int number, int rows, Random random) {
        List<String> levels = IntStream.range(0, 5).mapToObj(k -> "level " + k).toList();
        return Column.ofTexts(
                "c" + number, random.ints(rows, 0, 5).mapToObj(levels::get).toList());
    }

    private static List<Column> table(int rows, int columns, Random random) {
        return IntStream.range(0, columns)
                .mapToObj(c -> c % 4 == 3
                        ? categories(c, rows, random)
                        : Column.ofNumbers(
                                "c" + c,
                                random.doubles(rows)
                                        .map(u -> u < 0.02 ? Double.NaN : Math.log(1 - u))
                                        .toArray()))
                .toList();
    }
}
