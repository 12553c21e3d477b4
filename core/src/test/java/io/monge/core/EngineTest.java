package io.monge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import io.monge.api.Cancellation;
import io.monge.api.Certificate;
import io.monge.api.InvalidInputException;
import io.monge.api.Result;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Solver;
import io.monge.api.spi.Support;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.guice.MongeModule;
import io.monge.testing.LinearProgram;
import io.monge.testing.Samples;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class EngineTest {
    private final Transport problem = new Samples(1).transport(6, 7);

    private static Probe refusing(String name, int rank) {
        return new Probe(
                name,
                problem -> rank < 0 ? Support.no("it is tired") : Support.yes(rank),
                (problem, context) -> problem.unanswered(context.conclude(Certificate.NONE)));
    }

    @Test
    void takesTheBestSolverAndSaysWhyNotTheOthers() {
        try (Monge monge = Monge.builder()
                .solver(refusing("tired", -1))
                .solver(refusing("keen", 250))
                .solver(refusing("shy", 0))
                .build()) {
            assertThat(monge.solve(problem).outcome().effort().solver()).isEqualTo("keen");
            assertThat(monge.candidates(problem))
                    .extracting(Candidate::solver)
                    .startsWith("keen", "interior-point", "douglas-rachford", "column-generation", "shy");
            assertThat(monge.solve(problem, SolveOptions.defaults().withSolver("shy"))
                            .outcome()
                            .effort()
                            .solver())
                    .isEqualTo("shy");
            assertThatThrownBy(
                            () -> monge.solve(problem, SolveOptions.defaults().withSolver("tired")))
                    .hasMessageContainingAll("it is tired", "keen");
            assertThatThrownBy(
                            () -> monge.solve(problem, SolveOptions.defaults().withSolver("dikstra")))
                    .hasMessageContaining("Did you mean 'dykstra'");
        }
    }

    @Test
    void parametersAreCheckedAgainstTheirDeclaration() {
        try (Monge monge = Monge.create()) {
            Registry<Metric> metrics = monge.catalog().metrics();
            assertThat(metrics.create("hinge: radius=1, q=3")).isEqualTo(Metric.hinge(1, 1, 3));
            assertThatThrownBy(() -> metrics.create("hinge:radious=1")).hasMessageContaining("Did you mean 'radius'");
            assertThatThrownBy(() -> metrics.create("power:p=-1")).hasMessageContainingAll("'-1'", "above 0");
            assertThatThrownBy(() -> metrics.create("power")).hasMessageContaining("add p=");
            assertThatThrownBy(() -> metrics.create("power:p=1,p=2")).hasMessageContaining("twice");
        }
    }

    @Test
    void aWrongPlanIsNeverCalledSolved() {
        Probe lazy = new Probe(
                "lazy",
                p -> Support.yes(1),
                (p, context) -> context.certify(
                        p,
                        Plan.of(Matrix.generate(
                                6,
                                7,
                                (i, j) -> p.margins().source()[i] * p.margins().target()[j])),
                        Potentials.of(new double[6], new double[7])));
        try (Monge monge = Monge.create()) {
            TransportResult result = monge.solve(problem, lazy, SolveOptions.defaults());
            assertThat(result.status()).isEqualTo(Status.STOPPED);
            assertThat(result.outcome().reason().orElseThrow()).contains("gap");
            assertThat(result.certificate().lowerBound())
                    .isLessThanOrEqualTo(LinearProgram.of(problem).optimum().orElseThrow());
        }
    }

    @Test
    void limitsStopTheRunAndSayWhich() {
        Probe endless = Probe.running((p, context) -> {
            while (context.proceed(1, 1)) {
                Thread.onSpinWait();
            }
        });
        try (Monge monge = Monge.create()) {
            assertThat(monge.solve(problem, endless, SolveOptions.defaults().withMaxIterations(7))
                            .outcome()
                            .toString())
                    .contains("limit of 7");
            assertThat(monge.solve(problem, endless, SolveOptions.defaults().withTimeLimit(Duration.ofMillis(20)))
                            .outcome()
                            .toString())
                    .contains("time limit");
            Thread.currentThread().interrupt();
            TransportResult interrupted = monge.solve(problem, endless, SolveOptions.defaults());
            assertThat(Thread.interrupted()).isTrue();
            assertThatThrownBy(interrupted::plan)
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("cancelled");
        }
    }

    @Test
    void cancellingEndsACostComputation() {
        Cancellation cancellation = new Cancellation();
        AtomicLong computed = new AtomicLong();
        PointCloud cloud = new Samples(1).points(3000, 1);
        Transport large = Transport.between(cloud, cloud, (x, y) -> {
            if (computed.incrementAndGet() == 10_000) {
                cancellation.cancel();
            }
            return x[0] * y[0];
        });
        try (Monge monge = Monge.create()) {
            TransportResult result = monge.solve(
                    large,
                    Probe.running((p, context) -> context.costs(p.geometry())),
                    SolveOptions.defaults().withCancellation(cancellation));
            assertThat(result.status()).isEqualTo(Status.STOPPED);
            assertThat(computed.get())
                    .isLessThan(10_000 + 3000L * (1 + Runtime.getRuntime().availableProcessors()));
        }
    }

    @Test
    void aProblemBeyondTheBudgetIsRefusedWithItsSize() {
        PointCloud cloud = new Samples(1).points(50_000, 2);
        try (Monge monge = Monge.builder().memoryBudget(100_000_000).build()) {
            assertThatThrownBy(() -> monge.solve(Transport.between(cloud, cloud)))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContainingAll("needs", "MB", "budget");
        }
    }

    @Test
    void whatThrowsLeavesTheEngineUsable() {
        Probe faulty = new Probe(
                "faulty",
                p -> {
                    throw new IllegalStateException("no answer");
                },
                (p, context) -> null);
        try (Monge monge = Monge.builder()
                .threads(3)
                .solver(faulty)
                .listener(progress -> {
                    throw new IllegalStateException("deaf");
                })
                .build()) {
            Probe failing = Probe.running((p, context) -> context.workers().forEach(100, 1_000_000, (from, to) -> {
                throw new ArithmeticException("in a worker");
            }));
            assertThatThrownBy(() -> monge.solve(problem, failing, SolveOptions.defaults()))
                    .hasMessage("in a worker");
            assertThat(monge.solve(problem).status()).isEqualTo(Status.SOLVED);
        }
    }

    @Test
    void closingLeavesNoThread() {
        Set<Thread> used = ConcurrentHashMap.newKeySet();
        CountDownLatch together = new CountDownLatch(3);
        Monge monge = Monge.builder().threads(3).build();
        monge.solve(
                problem,
                Probe.running((p, context) -> context.workers().forEach(3, 1_000_000, (from, to) -> {
                    used.add(Thread.currentThread());
                    together.countDown();
                    while (together.getCount() > 0) {
                        Thread.onSpinWait();
                    }
                })),
                SolveOptions.defaults());
        monge.close();
        assertThat(used).hasSize(3).filteredOn(Thread::isAlive).containsExactly(Thread.currentThread());
        assertThatThrownBy(() -> monge.solve(problem)).hasMessageContaining("closed");
    }

    @Test
    void anExecutorThatNeverRunsAnythingCannotDeadlock() {
        try (Monge monge = Monge.builder().threads(4).executor(task -> {}).build()) {
            List<TransportResult> results = monge.solveAll(Collections.nCopies(9, problem), SolveOptions.defaults());
            assertThat(results)
                    .hasSize(9)
                    .extracting(Result::certificate)
                    .containsOnly(monge.solve(problem).certificate());
        }
    }

    @Test
    void guiceInjectsTheHostsParts() {
        AtomicInteger heard = new AtomicInteger();
        AtomicInteger submitted = new AtomicInteger();
        var injector = Guice.createInjector(new MongeModule(builder -> builder.threads(2)), binder -> {
            binder.bind(String.class).toInstance("injected");
            MongeModule.addSolver(binder).toProvider(InjectedSolver.class);
            MongeModule.addListener(binder).toInstance(progress -> heard.incrementAndGet());
            MongeModule.setExecutor(binder).toInstance(task -> submitted.incrementAndGet());
        });
        try (Monge monge = injector.getInstance(Monge.class)) {
            assertThat(monge).isSameAs(injector.getInstance(Monge.class));
            assertThat(monge.solve(problem).outcome().effort().solver()).isEqualTo("injected");
            assertThat(List.of(heard.get(), submitted.get())).containsExactly(1, 1);
        }
    }

    static final class InjectedSolver implements com.google.inject.Provider<Solver<?, ?>> {
        private final String name;

        @Inject
        InjectedSolver(String name) {
            this.name = name;
        }

        @Override
        public Solver<?, ?> get() {
            return new Probe(
                    name,
                    p -> Support.yes(Support.CLOSED_FORM),
                    Probe.running((p, context) -> {
                                context.proceed(1, 0);
                                context.workers().forEach(2, 1_000_000, (from, to) -> {});
                            })
                            .body());
        }
    }
}
