package io.monge.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.constraint.Constraint;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.spi.Solver;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.core.constraint.Capacity;
import io.monge.core.constraint.Forbid;
import io.monge.core.constraint.Linear;
import io.monge.testing.Samples;
import io.monge.testkit.SolverContract;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class OrderSolversTest {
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
            Transport base = Transport.over(Geometry.of(new Samples(1).matrix(5, 6)));
            return List.of(
                    base.subjectTo(Order.largest(new Cell(1, 1))),
                    base.subjectTo(Order.largest(new Cell(0, 3), new Cell(4, 1)), Capacity.atMost(0.1)));
        }
    }

    @Nested
    class CuttingPlanes extends Of {
        CuttingPlanes() {
            super("order-cutting-planes");
        }
    }

    @Nested
    class Subgradient extends Of {
        Subgradient() {
            super("order-subgradient");
        }
    }

    @Property(seed = "1", tries = 400)
    void cuttingPlanesAgreeWithTheLinearProgramAndTheBoundStaysBelow(@ForAll long seed) {
        Samples samples = new Samples(seed);
        Random random = samples.random;
        int m = 1 + samples.size(7);
        int n = 1 + samples.size(7);
        boolean ties = random.nextBoolean();
        double barred = random.nextInt(4) == 0 ? 0.1 : 0;
        Transport base = Transport.over(Geometry.of(samples.matrix(m, n)
                .map(cost -> random.nextDouble() < barred
                        ? Double.POSITIVE_INFINITY
                        : ties ? Math.floor(9 * cost) - 2 : cost)));
        base = random.nextBoolean() ? base : base.withWeights(samples.weights(m), samples.weights(n));
        base = random.nextInt(3) > 0
                ? base
                : base.subjectTo(Capacity.between(barred > 0 ? 0 : 0.2 / m / n, 3.0 / m / n));
        List<Cell> cells = Ordered.cells(samples, base, samples.size(4));
        OptionalDouble optimum = Ordered.optimum(base, cells);
        try (Monge monge = Monge.create()) {
            TransportResult result = monge.solve(
                    base.subjectTo(Order.largest(cells)),
                    SolveOptions.defaults().withTolerance(1e-9));
            assertThat(result.status())
                    .as("%s", result)
                    .isEqualTo(optimum.isPresent() ? Status.SOLVED : Status.INFEASIBLE);
            assertThat(result.outcome().effort().solver()).isEqualTo("order-cutting-planes");
            if (optimum.isPresent()) {
                assertThat(result.cost()).isCloseTo(optimum.getAsDouble(), within(1e-7));
                assertThat(PackingBound.of(base).lowerBound(cells)).isLessThanOrEqualTo(optimum.getAsDouble() + 1e-9);
            }
        }
    }

    @Test
    void theBoundHoldsWhereThePapersDoesNot() {
        Transport base =
                Transport.over(Geometry.of(new double[][] {{0, 0, 9, 5}, {5, 6, 3, 5}, {5, 9, 2, 6}, {8, 1, 0, 9}}));
        List<Cell> cells = List.of(new Cell(0, 0), new Cell(1, 1));
        assertThat(Ordered.optimum(base, cells).orElseThrow()).isCloseTo(2.5, within(1e-9));
        assertThat(PackingBound.of(base).lowerBound(cells)).isBetween(1.5, 2.5 + 1e-12);
    }

    @Test
    void aLinearConstraintBesideTheOrderGoesToTheDriver() {
        Samples samples = new Samples(2);
        Transport base =
                Transport.over(Geometry.of(samples.matrix(5, 6))).subjectTo(Linear.atMost(samples.matrix(5, 6), 0.45));
        List<Cell> cells = List.of(new Cell(2, 2), new Cell(0, 1));
        try (Monge monge = Monge.create()) {
            assertThat(monge.solve(base.subjectTo(Order.largest(cells))).cost())
                    .isCloseTo(Ordered.optimum(base, cells).orElseThrow(), within(1e-5));
            Constraint forbidden = Forbid.where(Matrix.sparse(5, 6).add(2, 2, 1).build());
            assertThat(monge.solve(base.subjectTo(Order.largest(cells), forbidden))
                            .outcome()
                            .toString())
                    .contains("infeasible", "2@2");
        }
    }
}
