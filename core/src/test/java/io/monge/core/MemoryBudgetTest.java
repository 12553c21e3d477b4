package io.monge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.monge.api.InvalidInputException;
import io.monge.api.SolveOptions;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Transport;
import io.monge.testing.Samples;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class MemoryBudgetTest {
    private static final long BUDGET = 4_000_000;
    private static final int THREADS = 4;

    private final Transport problem = new Samples(1).transport(2, 2);

    /** Runs an experiment whose sub-problems go to the other one. */
    private void run(Consumer<SolverContext> outer, Consumer<SolverContext> inner) {
        try (Monge monge = Monge.builder()
                .threads(THREADS)
                .memoryBudget(BUDGET)
                .solver(Probe.running((any, context) -> inner.accept(context)))
                .build()) {
            outer.accept(monge.context("probe", SolveOptions.defaults()));
        }
    }

    private static void onEveryThreadAtOnce(SolverContext context, Runnable task) {
        CountDownLatch together = new CountDownLatch(THREADS);
        context.workers().forEach(THREADS, 1_000_000, (from, to) -> {
            together.countDown();
            while (together.getCount() > 0) {
                Thread.onSpinWait();
            }
            task.run();
        });
    }

    @Test
    void releasedMemoryCanBeReservedAgainButNeverExceedsTheBudget() {
        run(
                context -> {
                    context.reserve(BUDGET - 10, "nearly all");
                    assertThatThrownBy(() -> context.reserve(11, "more")).isInstanceOf(InvalidInputException.class);
                    context.release(1);
                    context.reserve(11, "more");
                    context.release(2 * BUDGET);
                    assertThat(context.memoryAvailable()).isEqualTo(BUDGET);
                },
                context -> {});
    }

    @Test
    void aSubSolveDrawsOnItsParentsBudgetAndGivesItBackEvenWhenRefused() {
        SolverContext[] parent = new SolverContext[1];
        run(
                context -> {
                    parent[0] = context;
                    context.reserve(1000, "the parent's");
                    assertThatThrownBy(() -> context.solve(problem, SolveOptions.defaults()))
                            .hasMessageContaining("too much");
                    assertThat(context.memoryAvailable()).isEqualTo(BUDGET - 1000);
                },
                context -> {
                    context.reserve(500, "the child's");
                    assertThat(parent[0].memoryAvailable()).isEqualTo(BUDGET - 1500);
                    context.reserve(BUDGET - 1499, "too much");
                });
    }

    @Test
    void subSolvesSideBySideGetEqualSharesWhicheverComesFirst() {
        Queue<Long> shares = new ConcurrentLinkedQueue<>();
        run(context -> onEveryThreadAtOnce(context, () -> context.solve(problem, SolveOptions.defaults())), context -> {
            shares.add(context.memoryAvailable());
            context.reserve(context.memoryAvailable(), "all of its share");
        });
        assertThat(shares).hasSize(THREADS).containsOnly(BUDGET / THREADS);
    }

    @Test
    void threadsThatAskForTheSameCostsShareOneMatrix() {
        AtomicLong computed = new AtomicLong();
        PointCloud cloud = new Samples(2).points(300, 1);
        Geometry geometry = Geometry.between(cloud, cloud, (x, y) -> {
            computed.incrementAndGet();
            return x[0] * y[0];
        });
        Queue<Costs> given = new ConcurrentLinkedQueue<>();
        run(context -> onEveryThreadAtOnce(context, () -> given.add(context.costs(geometry))), context -> {});
        assertThat(given).hasSize(THREADS).containsOnly(given.element());
        assertThat(computed).hasValue(300 * 300);
    }

    @Test
    void longRowsGetFewerThreadsAndSmallerTilesButTheSameCosts() {
        Samples samples = new Samples(3);
        Geometry wide = Geometry.between(samples.points(110, 20), samples.points(5000, 20), Metric.euclidean());
        double[][] rows = new double[2][];
        run(
                context -> {
                    rows[0] = context.streamedCosts(wide).cursor().read(101).values();
                    assertThat(context.workers().threads()).isEqualTo(1);
                },
                context -> {});
        try (Monge monge = Monge.create()) {
            rows[1] = monge.context("reader", SolveOptions.defaults())
                    .streamedCosts(wide)
                    .cursor()
                    .read(101)
                    .values();
        }
        assertThat(rows[0]).hasSize(5000).isEqualTo(rows[1]);
    }
}
