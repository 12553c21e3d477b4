package io.monge.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.monge.api.SolveOptions;
import io.monge.api.driver.Drivers;
import io.monge.api.driver.Iteration;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.Solver;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.core.constraint.Capacity;
import io.monge.testing.Samples;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** The drivers, as solvers, under the same contract as any plugin's. */
class CoreSolversTest {
    abstract static class Of extends SolverContract<Transport, TransportResult> {
        private final String name;

        Of(String name) {
            this.name = name;
        }

        @Override
        protected Solver<Transport, TransportResult> solver() {
            return named(name);
        }

        @Override
        protected List<Transport> problems() {
            Transport free = new Samples(1).transport(5, 6).regularizedBy(new PowerPotential(0.5).times(1));
            return List.of(free, free.subjectTo(Capacity.atMost(0.06)));
        }
    }

    @Nested
    class Scaling extends Of {
        Scaling() {
            super("alternating-scaling");
        }
    }

    @Nested
    class PlainScaling extends Of {
        PlainScaling() {
            super("alternating-scaling:accelerated=false");
        }
    }

    @Nested
    class Dykstra extends Of {
        Dykstra() {
            super("dykstra");
        }
    }

    @Nested
    class Splitting extends Of {
        Splitting() {
            super("douglas-rachford");
        }
    }

    @Test
    void euclideanDykstraFindsTheNearestPlan() {
        Transport problem = new Samples(2).transport(4, 5).subjectTo(Capacity.between(0, 0.09));
        double[] point = IntStream.range(0, 20)
                .mapToDouble(k -> -problem.geometry().cost(k / 5, k % 5))
                .toArray();
        Lab.run(context -> {
            Drivers drivers = context.drivers();
            Iteration iteration = drivers.dykstra(
                    point,
                    List.of(
                            drivers.margins(problem.margins()),
                            drivers.euclidean(problem.constraints().get(0), problem.geometry())
                                    .orElseThrow()));
            assertThat(DoubleStream.generate(iteration::step).limit(100_000).anyMatch(movement -> movement < 1e-12))
                    .isTrue();
        });
        // The nearest plan to -C is the one that the quadratic regularizer gives.
        try (Monge monge = Monge.create()) {
            Plan expected = monge.solve(
                            problem.regularizedBy(new PowerPotential(1).times(1)),
                            SolveOptions.defaults().withTolerance(1e-11))
                    .plan();
            assertThat(Samples.distance(Plan.of(Matrix.ofRowMajor(4, 5, point)), expected))
                    .isLessThan(1e-9);
        }
    }
}
