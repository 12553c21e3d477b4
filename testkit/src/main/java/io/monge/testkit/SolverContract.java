package io.monge.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.monge.api.Cancellation;
import io.monge.api.Certificate;
import io.monge.api.InvalidInputException;
import io.monge.api.Problem;
import io.monge.api.Result;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.compute.Sums;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.Solver;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Checks that a solver is honest, deterministic, stops when told, and refuses what it cannot do. For {@link Transport}
 * the certificate is measured again from the plan and compared with Douglas-Rachford's answer.
 *
 * @param <P> the kind of problem
 * @param <R> its result
 */
public abstract class SolverContract<P extends Problem<R>, R extends Result> {
    /** For subclasses. */
    protected SolverContract() {}

    /** The solver under test. {@link #named} finds one that a plugin registers. */
    protected abstract Solver<P, R> solver();

    /** Small, feasible problems that it supports. */
    protected abstract List<P> problems();

    /** Problems that it must refuse. Transport problems with an unknown constraint are tried without being listed. */
    protected List<P> unsupported() {
        return List.of();
    }

    /** The registered solver with this name and parameters. */
    @SuppressWarnings("unchecked") // A wrong type fails every test with the engine's own message.
    protected final Solver<P, R> named(String spec) {
        try (Monge monge = Monge.create()) {
            return (Solver<P, R>) monge.catalog().solvers().create(spec);
        }
    }

    /** It solves each problem, and what it reports is true. */
    @Test
    public void certificateIsHonest() {
        assertTrue(!problems().isEmpty(), "list at least one problem");
        try (Monge monge = Monge.create()) {
            for (P problem : problems()) {
                R result = monge.solve(problem, solver(), SolveOptions.defaults());
                assertEquals(Status.SOLVED, result.status(), result.outcome().toString());
                assertTrue(result.certificate().meets(problem.defaultTolerance()), "solved means within the tolerance");
                if (problem instanceof Transport transport && result instanceof TransportResult answer) {
                    remeasure(transport, answer);
                    compare(
                            answer.certificate(),
                            monge.solve(
                                    transport,
                                    SolveOptions.defaults().withTolerance(1e-8).withSolver("douglas-rachford")));
                }
            }
        }
    }

    private static void remeasure(Transport problem, TransportResult result) {
        double[] cost = {0};
        result.plan()
                .forEachEntry(
                        (i, j, mass) -> cost[0] += mass * problem.geometry().cost(i, j));
        double mass = problem.margins().sourceTotal();
        double error = Sums.distance(result.plan().rowSums(), problem.margins().source())
                + Sums.distance(result.plan().columnSums(), problem.margins().target());
        assertEquals(cost[0], result.cost(), 1e-9 * Math.abs(cost[0]), "the cost must be the plan's");
        assertEquals(
                error / mass, result.certificate().marginalError(), 1e-11, "the marginal error must be the plan's");
        for (ConvexSet set : problem.constraints()) {
            assertTrue(
                    set.violation(result.plan()) / mass <= result.certificate().constraintViolation() + 1e-11,
                    "the plan breaks '" + set.name() + "' by more than is reported");
        }
    }

    private static void compare(Certificate claimed, TransportResult reference) {
        assertEquals(Status.SOLVED, reference.status(), "the reference solver needs an easier problem");
        double optimum = reference.certificate().objective();
        double size = Math.abs(optimum) + Math.abs(reference.cost());
        assertTrue(claimed.lowerBound() <= optimum + 1e-7 * size, "the lower bound is above the optimum");
        assertEquals(optimum, claimed.objective(), 1e-4 * size, "the objective is not the optimum");
    }

    /** The same input gives the same bits, also on a shared engine. */
    @Test
    public void isDeterministic() {
        try (Monge monge = Monge.create()) {
            for (P problem : problems()) {
                List<Certificate> answers = IntStream.range(0, 3)
                        .parallel()
                        .mapToObj(run -> monge.solve(problem, solver(), SolveOptions.defaults())
                                .certificate())
                        .distinct()
                        .toList();
                assertEquals(1, answers.size(), "runs differ: " + answers);
            }
        }
    }

    /** Once it is cancelled it reports at most one more step, and does not call an unfinished answer solved. */
    @Test
    public void stopsWhenCancelled() {
        try (Monge monge = Monge.create()) {
            for (P problem : problems()) {
                Cancellation cancellation = new Cancellation();
                AtomicInteger steps = new AtomicInteger();
                R result = monge.solve(
                        problem,
                        solver(),
                        SolveOptions.defaults().withCancellation(cancellation).withListener(progress -> {
                            steps.incrementAndGet();
                            cancellation.cancel();
                        }));
                assertTrue(steps.get() <= 2, "it went on for " + steps + " steps; stop when proceed() returns false");
                assertNotEquals(Status.INFEASIBLE, result.status(), "a cancelled problem is not infeasible");
                assertEquals(
                        result.certificate().meets(problem.defaultTolerance()),
                        result.status() == Status.SOLVED,
                        "the status must follow the certificate");
            }
        }
    }

    /** It refuses what it cannot do, and never drops a constraint that it does not understand. */
    @Test
    public void refusesWhatItCannotDo() {
        List<P> refused = new ArrayList<>(unsupported());
        for (P problem : problems()) {
            if (problem instanceof Transport transport) {
                refused.add(solver().problemType().cast(transport.subjectTo(geometry -> new Opaque())));
            }
        }
        try (Monge monge = Monge.create()) {
            for (P problem : refused) {
                assertTrue(
                        solver().supports(problem).refusal().isPresent(),
                        "it must refuse a problem that it cannot solve");
                assertThrows(
                        InvalidInputException.class, () -> monge.solve(problem, solver(), SolveOptions.defaults()));
            }
        }
    }

    /** A set that offers nothing by which a solver could honour it. */
    private record Opaque() implements ConvexSet {
        @Override
        public String name() {
            return "opaque";
        }

        @Override
        public double violation(Plan plan) {
            return Math.abs(plan.get(0, 0));
        }
    }
}
