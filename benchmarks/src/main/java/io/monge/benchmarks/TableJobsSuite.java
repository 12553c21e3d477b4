package io.monge.benchmarks;

import io.monge.api.Messages;
import io.monge.api.Problem;
import io.monge.api.data.Column;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.bridge.Rake;
import io.monge.core.Monge;
import io.monge.sliced.Drift;
import io.monge.sliced.Sliced;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Sliced distances, drift and raking at full size, and drift's rate of false alarms. */
final class TableJobsSuite {
    private static final int MILLION = 1_000_000;

    private TableJobsSuite() {}

    static void run(Monge monge, Settings settings) {
        Random random = new Random(settings.integer("seed", 7));
        if (settings.includes("sliced")) {
            Sliced problem = Sliced.between(cloud(random), cloud(random));
            new Comparison("POT")
                    .add(
                            "sliced, 100 directions, 100,000 a side in 30 dimensions",
                            Timing.of(() -> monge.solve(problem)),
                            Peer.run(
                                    settings,
                                    "sliced",
                                    Map.of(
                                            "x", problem.source().coordinates(),
                                            "y", problem.target().coordinates(),
                                            "directions", problem.directions()),
                                    Map.of()));
        }
        Comparison.header("workload", "result");
        if (settings.includes("rake")) {
            List<Column> people = IntStream.range(0, 10)
                    .mapToObj(c -> categories(c, MILLION, random))
                    .toList();
            List<Rake.Target> targets = IntStream.range(0, 50)
                    .mapToObj(k -> new Rake.Target("c" + k / 5, "level " + k % 5, (k % 5 + 3) / 25.0))
                    .toList();
            time("rake, a million by 10 margins", monge, Rake.of(people, targets));
        }
        if (settings.includes("drift")) {
            time(
                    "drift, a million by 20",
                    monge,
                    Drift.between(table(MILLION, 20, random), table(MILLION, 20, random)));
        }
        if (settings.includes("alarms")) {
            alarms("200 and 120 rows", monge, 1000, () -> Drift.between(table(200, 8, random), table(120, 8, random))
                    .withPermutations(199));
        }
        if (settings.includes("packets")) {
            alarms(
                    "17,000 and 20,000 rows, dealt in packets",
                    monge,
                    settings.integer("pairs", 1000),
                    () -> Drift.between(table(17_000, 2, random), table(20_000, 2, random))
                            .withPermutations(19));
        }
    }

    /** The pairs are drawn in turn, and each has deals of its own. */
    private static void alarms(String name, Monge monge, int pairs, Supplier<Drift> unchanged) {
        long alarms = IntStream.range(0, pairs)
                .filter(k -> monge.solve(unchanged.get().withSeed(k)).drifted())
                .count();
        Comparison.row("false alarms at 0.05, " + name, alarms + " of " + pairs);
    }

    /** Times one cold run, which must end as solved. */
    private static void time(String name, Monge monge, Problem<?> problem) {
        double seconds = Timing.ofOneRun(() -> monge.solve(problem)).seconds();
        Comparison.row(name, Messages.number(seconds, 3) + " s");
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
