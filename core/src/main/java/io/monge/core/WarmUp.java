package io.monge.core;

import io.monge.api.InvalidInputException;
import io.monge.api.SolveOptions;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.transport.Transport;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gets the kernels and the usual solvers loaded and compiled, on made-up problems that no listener hears of. */
final class WarmUp {
    private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);
    private static final int POINTS = 1100;

    /** Costs are computed in one way for few dimensions, and in another for many. */
    private static final List<Integer> DIMENSIONS = List.of(2, 3, 40, 2, 3, 40);

    private WarmUp() {}

    static void run(Environment environment, Duration limit) {
        long start = System.nanoTime();
        Environment unheard = environment.withoutListeners();
        boolean compiled = false;
        while (!compiled && hasTime(start, limit.dividedBy(2))) {
            compiled = environment.kernels().warmUpStep();
        }
        Random random = new Random(1);
        for (int dimension : DIMENSIONS) {
            Transport exact = Transport.between(cloud(dimension, random), cloud(dimension, random));
            for (Transport problem :
                    List.of(exact, exact.regularizedBy(Regularizer.entropy().times(0.02 * dimension)))) {
                if (hasTime(start, limit)) {
                    solve(unheard, problem, limit.minusNanos(System.nanoTime() - start));
                }
            }
        }
    }

    private static void solve(Environment environment, Transport problem, Duration left) {
        try {
            SolveOptions options = SolveOptions.defaults().withTimeLimit(left);
            Run.solve(environment, problem, environment.choice().choose(problem, options), options, null);
        } catch (InvalidInputException e) {
            LOG.debug("A problem was left out of the warm-up: {}", e.getMessage());
        }
    }

    private static boolean hasTime(long start, Duration limit) {
        return !Thread.currentThread().isInterrupted()
                && Duration.ofNanos(System.nanoTime() - start).compareTo(limit) < 0;
    }

    private static PointCloud cloud(int dimension, Random random) {
        return PointCloud.of(Matrix.generate(POINTS, dimension, (i, k) -> random.nextGaussian()));
    }
}
