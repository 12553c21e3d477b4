package io.monge.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.Status;
import io.monge.api.geometry.Geometry;
import io.monge.api.spi.Solver;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.core.constraint.Capacity;
import io.monge.testing.LinearProgram;
import io.monge.testing.Samples;
import io.monge.testing.Textbook;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PartialTransportTest extends SolverContract<PartialTransport, TransportResult> {
    @Override
    protected Solver<PartialTransport, TransportResult> solver() {
        return named("partial-simplex");
    }

    @Override
    protected Optional<Audit> audit(PartialTransport problem, TransportResult result) {
        return Optional.of(Audit.ofObjective(Textbook.cost(problem.geometry(), result.plan()))
                .withOptimum(optimum(problem).orElseThrow()));
    }

    private static OptionalDouble optimum(PartialTransport problem) {
        double[] a = problem.margins().source();
        double[] b = problem.margins().target();
        LinearProgram program = new LinearProgram(problem.geometry());
        IntStream.range(0, a.length)
                .forEach(row -> program.sum((i, j) -> i == row ? 1 : 0).upper(a[row]));
        IntStream.range(0, b.length)
                .forEach(column -> program.sum((i, j) -> j == column ? 1 : 0).upper(b[column]));
        program.sum((i, j) -> 1).level(problem.mass());
        problem.constraints().forEach(program::add);
        return program.optimum();
    }

    @Override
    protected List<PartialTransport> problems() {
        Transport base = new Samples(1).transport(7, 9);
        return List.of(
                PartialTransport.of(base.geometry(), base.margins(), 0.6),
                PartialTransport.of(base.geometry(), base.margins(), 1));
    }

    @Property(seed = "1", tries = 120)
    void agreesWithTheLinearProgram(@ForAll long seed) {
        Samples samples = new Samples(seed);
        int m = samples.size(12);
        int n = samples.size(12);
        Geometry geometry =
                Geometry.of(samples.matrix(m, n).map(cost -> cost > 0.6 ? Double.POSITIVE_INFINITY : cost - 0.2));
        double[] a = samples.weightsWithZeros(m);
        double[] b = Arrays.stream(samples.weights(n)).map(weight -> 2 * weight).toArray();
        double mass = 0.05 + 0.95 * samples.random.nextDouble();
        PartialTransport problem =
                PartialTransport.of(seed % 3 == 0 ? Samples.sparse(geometry) : geometry, Margins.of(a, b), mass);
        problem = seed % 2 == 0 ? problem : problem.subjectTo(Capacity.atMost(3.0 / m / n));
        OptionalDouble optimum = optimum(problem);
        try (Monge monge = Monge.create()) {
            TransportResult result = monge.solve(problem);
            assertThat(result.status())
                    .as("%s", result)
                    .isEqualTo(optimum.isPresent() ? Status.SOLVED : Status.INFEASIBLE);
            optimum.ifPresent(cost -> assertThat(
                            new double[] {result.cost(), result.certificate().lowerBound()})
                    .containsExactly(new double[] {cost, cost}, within(1e-9)));
        }
    }
}
