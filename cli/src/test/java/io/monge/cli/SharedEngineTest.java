package io.monge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.monge.api.Certificate;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.core.constraint.Capacity;
import io.monge.robust.Quadratic;
import io.monge.sinkhorn.Entropy;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SharedEngineTest {
    private static double[][] points(long seed, int size) {
        Random random = new Random(seed);
        return Matrix.generate(size, 3, (i, k) -> random.nextDouble()).toArray();
    }

    @Test
    void aWarmUpChangesNoBitsAndTellsNoListener() {
        Transport problem = Transport.between(PointCloud.of(points(1, 300)), PointCloud.of(points(2, 250)))
                .regularizedBy(Entropy.of(0.02));
        AtomicInteger reports = new AtomicInteger();
        try (Monge monge =
                Monge.builder().listener(progress -> reports.incrementAndGet()).build()) {
            Certificate before = monge.solve(problem).certificate();
            reports.set(0);
            monge.warmUp();
            assertThat(reports).hasValue(0);
            assertThat(monge.solve(problem).certificate()).isEqualTo(before);
        }
    }

    @Test
    void eightThreadsGetTheBitsThatOneGets() throws Exception {
        List<Transport> problems = IntStream.range(0, 8)
                .mapToObj(k -> Transport.between(PointCloud.of(points(k, 300)), PointCloud.of(points(k + 8, 250))))
                .flatMap(exact -> Stream.of(
                        exact,
                        exact.regularizedBy(Entropy.of(0.02)),
                        exact.regularizedBy(Quadratic.of(50)).subjectTo(Capacity.atMost(2e-4))))
                .toList();
        ExecutorService callers = Executors.newFixedThreadPool(8);
        try (Monge monge = Monge.create()) {
            List<java.util.concurrent.Future<Certificate>> together = problems.stream()
                    .map(problem -> callers.submit(() -> monge.solve(problem).certificate()))
                    .toList();
            for (int k = 0; k < problems.size(); k++) {
                assertThat(together.get(k).get())
                        .isEqualTo(monge.solve(problems.get(k)).certificate());
            }
        } finally {
            callers.shutdown();
        }
    }

    @Test
    void changingAnInputAfterwardsChangesNoResult() {
        double[][] sources = points(1, 20);
        double[] weights = Margins.uniform(20, 20).source();
        try (Monge monge = Monge.create()) {
            TransportResult result = monge.solve(Transport.between(PointCloud.of(sources), PointCloud.of(points(2, 20)))
                    .withWeights(weights, weights)
                    .regularizedBy(Entropy.of(0.1)));
            double[][] before = result.plan().toArray();
            Arrays.fill(sources[0], 99);
            Arrays.fill(weights, 99);
            Arrays.fill(result.potentials().row(), 99);
            assertThat(result.plan().toArray()).isDeepEqualTo(before);
        }
    }
}
