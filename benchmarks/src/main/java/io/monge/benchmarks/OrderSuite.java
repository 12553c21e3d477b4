package io.monge.benchmarks;

import io.monge.api.Messages;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.transport.Transport;
import io.monge.core.Monge;
import io.monge.order.Alternatives;
import io.monge.order.Cell;
import io.monge.order.Explanation;
import io.monge.order.Order;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Order constraints on uniform random costs against HiGHS, and the search at sentence size. */
final class OrderSuite {
    private OrderSuite() {}

    static void run(Monge monge, Settings settings) {
        Comparison table = new Comparison("HiGHS");
        for (int size : new int[] {300, 1000}) {
            for (int count : new int[] {1, 4}) {
                String name = "order " + size + ", " + count + (count == 1 ? " cell" : " cells");
                if (settings.includes(name)) {
                    Matrix cost = random(size);
                    Cell[] cells = IntStream.range(0, count)
                            .mapToObj(k -> new Cell(k, k))
                            .toArray(Cell[]::new);
                    table.add(
                            name,
                            Timing.of(() -> monge.solve(
                                    Transport.over(Geometry.of(cost)).subjectTo(Order.largest(cells)))),
                            Peer.run(settings, "order", Map.of("cost", cost), Map.of("count", (double) count)));
                }
            }
        }
        if (settings.includes("search")) {
            Explanation search = Explanation.of(Transport.over(Geometry.of(random(20))))
                    .withCandidates(20)
                    .withPlans(21)
                    .withThresholds(1, 1)
                    .withDepth(2);
            Comparison.header("workload", "Monge, s", "nodes solved");
            Comparison.row(
                    "20-candidate search, 20 by 20",
                    Messages.number(Timing.median(() -> monge.solve(search)), 3),
                    monge.solve(search).tree().stream()
                                    .filter(node -> node.fate() != Alternatives.Fate.PRUNED)
                                    .count()
                            - 1);
        }
    }

    private static Matrix random(int size) {
        Random random = new Random(1);
        return Matrix.generate(size, size, (i, j) -> random.nextDouble());
    }
}
