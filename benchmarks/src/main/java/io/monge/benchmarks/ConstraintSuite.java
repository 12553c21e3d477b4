package io.monge.benchmarks;

import io.monge.api.Messages;
import io.monge.api.Problem;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Regularization;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.robust.Quadratic;
import io.monge.sinkhorn.Entropy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Every built-in constraint under every common regularizer, and the linear programs among them beside HiGHS. */
final class ConstraintSuite {
    private static final SolveOptions LIMITED = SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(30));

    private ConstraintSuite() {}

    /** Each cell is one run, after the same problem at a quarter of the size has warmed the code. */
    static void grid(Monge monge, Settings settings) {
        int size = settings.integer("size", 1000);
        Comparison.header(
                "constraint, at " + size + " points a side", "no regularizer, s", "entropy, s", "quadratic, s");
        for (String name : Constrained.NAMES.stream().filter(settings::includes).toList()) {
            List<Object> row = new ArrayList<>(List.of(name));
            for (int term = 0; term < 3; term++) {
                monge.solve(problem(new Constrained(name, size / 4, 1), term), LIMITED);
                Problem<TransportResult> problem =
                        problem(new Constrained(name, size, settings.integer("seed", 2)), term);
                long start = System.nanoTime();
                Status status = monge.solve(problem, LIMITED).status();
                row.add(Messages.number((System.nanoTime() - start) / 1e9, 2)
                        + (status == Status.SOLVED ? "" : ", " + status));
            }
            Comparison.row(row.toArray());
        }
    }

    private static Problem<TransportResult> problem(Constrained workload, int term) {
        double mean = Workloads.meanCost(workload.points);
        mean = workload.points.metric().toString().equals("euclidean") ? Math.sqrt(mean) : mean;
        Optional<Regularization> regularization = term == 0
                ? Optional.empty()
                : Optional.of(term == 1 ? Entropy.of(0.01 * mean) : Quadratic.of(0.1 * workload.points.rows() * mean));
        return workload.with(regularization);
    }

    static void againstHighs(Monge monge, Settings settings) {
        int size = settings.integer("size", 300);
        Comparison table = new Comparison("HiGHS");
        for (String name : List.of("1 budget", "3 budgets", "10 budgets", "martingale", "quotas", "caps by column")) {
            if (!settings.includes(name)) {
                continue;
            }
            Constrained workload = new Constrained(name, size, settings.integer("seed", 2));
            Map<String, Matrix> arrays = new HashMap<>(Peer.arraysOf(workload.points));
            Map<String, Double> numbers = new HashMap<>(Map.of("patience", (double) settings.integer("patience", 30)));
            if (name.contains("budget")) {
                arrays.put("weights", Matrix.ofRows(workload.budgets.size() * size, size, (i, out) -> workload.budgets
                        .get(i / size)
                        .copyRow(i % size, out)));
                numbers.put("limit", Constrained.BUDGET);
            } else if (!name.equals("martingale")) {
                boolean byColumn = name.startsWith("caps");
                arrays.put("rows", groups(workload.points.sources(), false));
                arrays.put("columns", groups(workload.points.targets(), byColumn));
                numbers.put("limit", Constrained.QUOTA / Constrained.STRIPS / (byColumn ? size : Constrained.STRIPS));
            }
            String task = name.contains("budget") ? "budgets" : name.equals("martingale") ? name : "quotas";
            table.add(
                    name + ", " + size,
                    Timing.briefly(() -> monge.solve(workload.with(Optional.empty()))),
                    Peer.run(settings, task, arrays, numbers));
        }
    }

    private static Matrix groups(PointCloud cloud, boolean eachAlone) {
        int[] strips = Constrained.strips(cloud);
        return Matrix.generate(1, cloud.size(), (any, k) -> eachAlone ? k : strips[k]);
    }
}
