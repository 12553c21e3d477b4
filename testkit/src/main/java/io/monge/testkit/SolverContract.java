package io.monge.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.monge.api.Cancellation;
import io.monge.api.Certificate;
import io.monge.api.Claim;
import io.monge.api.InvalidInputException;
import io.monge.api.Problem;
import io.monge.api.Progress;
import io.monge.api.ProgressListener;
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
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Checks that a solver is honest, deterministic, stops when told, and refuses what it cannot do. For {@link Transport}
 * the certificate is measured again from the plan and compared with Douglas-Rachford's answer. For any other kind of
 * problem, override {@link #audit}.
 *
 * @param <P> the kind of problem
 * @param <R> its result
 */
public abstract class SolverContract<P extends Problem<R>, R extends Result> {
    private static final Duration FIRST_LIMIT = Duration.ofMillis(15);
    private static final Duration GRACE = Duration.ofMillis(500);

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

    /**
     * Measures an answer again, without the solver's code. It is given solved results, and stopped ones that have a
     * certificate. Without it, a claim about any kind of problem but {@link Transport} cannot be checked.
     */
    protected Optional<Audit> audit(P problem, R result) {
        return Optional.empty();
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
        Set<Certificate> certificates = new HashSet<>();
        boolean unchecked = false;
        try (Monge monge = Monge.create()) {
            for (P problem : problems()) {
                R result = monge.solve(problem, solver(), SolveOptions.defaults());
                assertEquals(Status.SOLVED, result.status(), result.outcome().toString());
                assertTrue(
                        isCompleted(result) || result.certificate().meets(problem.defaultTolerance()),
                        "an optimal or stationary result is within the tolerance");
                audit(problem, result).ifPresent(audit -> audit.check(result.outcome(), problem.defaultTolerance()));
                certificates.add(result.certificate());
                unchecked |= !(problem instanceof Transport)
                        && !isCompleted(result)
                        && audit(problem, result).isEmpty();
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
        assertFalse(
                unchecked
                        && certificates.size() == 1
                        && certificates.stream()
                                .allMatch(certificate -> certificate.objective() == 0 && certificate.error() == 0),
                "every certificate is zero, as an invented one is; leave out what was not measured, or override audit() to show that it is true");
    }

    /** Each kind of problem but transport has an {@link #audit}. Without one this test is skipped, and says so. */
    @Test
    public void claimIsAudited() {
        try (Monge monge = Monge.create()) {
            for (P problem : problems()) {
                assumeTrue(
                        problem instanceof Transport
                                || audit(problem, monge.solve(problem, solver(), SolveOptions.defaults()))
                                        .isPresent(),
                        "nothing has checked what the results claim; override audit()");
            }
        }
    }

    private static boolean isCompleted(Result result) {
        return result.outcome().claim().orElse(null) == Claim.COMPLETED;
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

    /** Once it is cancelled it reports at most one more step, keeps its answer, and is honest about it. */
    @Test
    public void stopsWhenCancelled() {
        atSeveralSteps((monge, problem, step) -> {
            Cancellation cancellation = new Cancellation();
            Stopper stopper = new Stopper(step, cancellation::cancel);
            SolveOptions options =
                    SolveOptions.defaults().withCancellation(cancellation).withListener(stopper);
            checkStopped(
                    problem,
                    monge.solve(problem, solver(), options),
                    stopper,
                    "a cancellation",
                    stopper.isWithinGrace());
        });
    }

    /** Likewise when its thread is interrupted, which it leaves so. */
    @Test
    public void stopsWhenInterrupted() {
        atSeveralSteps((monge, problem, step) -> {
            Stopper stopper = new Stopper(step, Thread.currentThread()::interrupt);
            R result;
            boolean interrupted;
            try {
                result = monge.solve(problem, solver(), SolveOptions.defaults().withListener(stopper));
            } finally {
                interrupted = Thread.interrupted();
            }
            assertEquals(stopper.hasActed(), interrupted, "the thread must stay interrupted");
            checkStopped(problem, result, stopper, "an interrupt", stopper.isWithinGrace());
        });
    }

    /** Likewise when its time limit passes. The listener waits the limit out, so the machine's speed does not matter. */
    @Test
    public void stopsAtADeadline() {
        atSeveralSteps((monge, problem, step) -> {
            for (Duration limit = FIRST_LIMIT; ; limit = limit.multipliedBy(3)) {
                Duration wait = limit;
                Stopper stopper = new Stopper(step, () -> waitOut(wait));
                R result = monge.solve(
                        problem,
                        solver(),
                        SolveOptions.defaults().withTimeLimit(limit).withListener(stopper));
                checkStopped(problem, result, stopper, "a deadline", true);
                if (stopper.hasActed() || result.outcome().effort().elapsed().compareTo(limit) < 0) {
                    return;
                }
            }
        });
    }

    private static void waitOut(Duration time) {
        long end = System.nanoTime() + time.toNanos();
        for (long left = time.toNanos(); left >= 0; left = end - System.nanoTime()) {
            LockSupport.parkNanos(left);
        }
    }

    /** Tries each problem at the first, middle and last but one of the steps that it reports when left alone. */
    private void atSeveralSteps(Trial<P> trial) {
        try (Monge monge = Monge.create()) {
            for (P problem : problems()) {
                Stopper counter = new Stopper(0, () -> {});
                monge.solve(problem, solver(), SolveOptions.defaults().withListener(counter));
                IntStream.of(1, counter.steps / 2, counter.steps - 1)
                        .filter(step -> step > 0)
                        .distinct()
                        .forEach(step -> trial.run(monge, problem, step));
            }
        }
    }

    /** Whether the problem's answer has any figures, whose absence would show that it was lost. */
    private boolean hasFigures(P problem) {
        try (Monge monge = Monge.create()) {
            return !monge.solve(problem, solver(), SolveOptions.defaults())
                    .certificate()
                    .equals(Certificate.NONE);
        }
    }

    private void checkStopped(P problem, R result, Stopper stopper, String cause, boolean hadTimeToFinish) {
        int more = stopper.steps - stopper.at;

        assertTrue(
                more <= 1, "it went on for " + more + " steps after " + cause + "; stop when proceed() returns false");
        assertNotEquals(Status.INFEASIBLE, result.status(), "a stopped problem is not infeasible");
        assertEquals(
                isCompleted(result) || result.certificate().meets(problem.defaultTolerance()),
                result.status() == Status.SOLVED,
                "the status must follow the certificate");
        if (!result.certificate().equals(Certificate.NONE)) {
            audit(problem, result).ifPresent(audit -> audit.check(result.outcome(), problem.defaultTolerance()));
        }
        if (stopper.steps > 0 && hadTimeToFinish) {
            assertFalse(
                    result.certificate().equals(Certificate.NONE) && hasFigures(problem),
                    cause + " after step " + stopper.steps + " lost the answer (" + result.outcome()
                            + "); catch StoppedException, and use lastCheckpoint() in the passes that finish");
            if (problem instanceof Transport transport && result instanceof TransportResult answer) {
                remeasure(transport, answer);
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

    @FunctionalInterface
    private interface Trial<P> {
        void run(Monge monge, P problem, int step);
    }

    /** Counts the reported steps, and acts at one of them. */
    private static final class Stopper implements ProgressListener {
        private final int at;
        private final Runnable action;
        private int steps;
        private long actedAt;

        Stopper(int at, Runnable action) {
            this.at = at;
            this.action = action;
        }

        @Override
        public void onProgress(Progress progress) {
            if (++steps == at) {
                actedAt = System.nanoTime();
                action.run();
            }
        }

        /** A cancelled run is given half a second to finish, which a busy machine can miss. */
        boolean isWithinGrace() {
            return !hasActed() || System.nanoTime() - actedAt < GRACE.toNanos();
        }

        boolean hasActed() {
            return steps >= at;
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
