package io.monge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.monge.api.Cancellation;
import io.monge.api.Certificate;
import io.monge.api.Problem;
import io.monge.api.ProgressListener;
import io.monge.api.Result;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.cli.Kind.Shape;
import io.monge.core.Monge;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a host may rely on, whatever the kind of problem. */
class HostPromisesTest {
    private static final Shape SMALL = new Shape(12, 14, 2);

    /** Every run of a solve leads to its switch, so a switch that has been collected proves that no run is held. */
    @Test
    void noResultHoldsItsRunOrItsWarmStart() {
        List<Result> results = new ArrayList<>();
        Map<String, WeakReference<?>> dropped = new LinkedHashMap<>();
        try (Monge monge = Monge.create()) {
            for (Kind kind : Kind.values()) {
                results.add(solveTwice(monge, kind, dropped));
            }
        }
        for (int tries = 0; tries < 5 && dropped.values().stream().anyMatch(held -> held.get() != null); tries++) {
            System.gc();
        }
        dropped.values().removeIf(held -> held.get() == null);
        assertThat(dropped.keySet()).isEmpty();
        // The results are read last, so that they were alive throughout.
        assertThat(results).extracting(Result::status).doesNotContain(Status.INFEASIBLE);
    }

    private static Result solveTwice(Monge monge, Kind kind, Map<String, WeakReference<?>> dropped) {
        SolveOptions options = kind.options().withMaxIterations(200);
        Result first = monge.solve(kind.problem(SMALL), options);
        Cancellation cancellation = new Cancellation();
        dropped.put(kind + "'s warm start", new WeakReference<>(first));
        dropped.put(kind + "'s run", new WeakReference<>(cancellation));
        return monge.solve(kind.problem(SMALL), options.withWarmStart(first).withCancellation(cancellation));
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void aStopAfterAnyStepKeepsTheAnswer(Kind kind) {
        Problem<?> problem = kind.problem(SMALL);
        try (Monge monge = Monge.create()) {
            for (int step : new int[] {1, 2, 7}) {
                checkEachStop(monge, problem, kind.options(), step);
            }
        }
    }

    /** From this size on the simplex begins with coarse problems, whose steps are reported too. */
    @ParameterizedTest
    @EnumSource(names = {"EXACT", "PARTIAL", "WASSERSTEIN"})
    void aStopInACoarseProblemKeepsAnAnswer(Kind kind) {
        try (Monge monge = Monge.create()) {
            checkEachStop(monge, kind.problem(new Shape(450, 420, 2)), kind.options(), 1);
        }
    }

    private static void checkEachStop(Monge monge, Problem<?> problem, SolveOptions options, int step) {
        Cancellation cancellation = new Cancellation();
        checkCancelled(monge, problem, options.withCancellation(cancellation), step, cancellation::cancel);
        try {
            checkCancelled(monge, problem, options, step, Thread.currentThread()::interrupt);
        } finally {
            Thread.interrupted();
        }
        Result result;
        long millis = 5;
        do {
            Duration limit = Duration.ofMillis(millis *= 2);
            result = monge.solve(
                    problem,
                    options.withTimeLimit(limit).withListener(at(step, () -> LockSupport.parkNanos(limit.toNanos()))));
        } while (result.status() == Status.STOPPED && result.outcome().effort().iterations() == 0);
        assertAnswered(result);
    }

    /** The answer is promised only if finishing takes under half a second, which a busy machine can miss. */
    private static void checkCancelled(
            Monge monge, Problem<?> problem, SolveOptions options, int step, Runnable cancel) {
        long[] cancelledAt = {System.nanoTime()};
        Result result = monge.solve(problem, options.withListener(at(step, () -> {
            cancelledAt[0] = System.nanoTime();
            cancel.run();
        })));
        if (System.nanoTime() - cancelledAt[0] < Duration.ofMillis(500).toNanos()) {
            assertAnswered(result);
        }
    }

    private static ProgressListener at(int step, Runnable action) {
        AtomicInteger steps = new AtomicInteger();
        return progress -> {
            if (steps.incrementAndGet() == step) {
                action.run();
            }
        };
    }

    private static void assertAnswered(Result result) {
        if (result.status() != Status.SOLVED) {
            assertThat(result.status()).isEqualTo(Status.STOPPED);
            assertThat(result.certificate()).as("%s", result.outcome()).isNotEqualTo(Certificate.NONE);
        }
    }
}
