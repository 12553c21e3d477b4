package io.monge.core;

import io.monge.api.Certificate;
import io.monge.api.Effort;
import io.monge.api.Messages;
import io.monge.api.Obstacle;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.Progress;
import io.monge.api.ProgressListener;
import io.monge.api.Result;
import io.monge.api.SolveOptions;
import io.monge.api.WarmStart;
import io.monge.api.compute.Kernels;
import io.monge.api.compute.Workers;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.driver.Drivers;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.LinearMap;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.Cut;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.certificate.Certifier;
import io.monge.core.cost.RunCosts;
import io.monge.core.feasibility.DomainBounds;
import io.monge.core.feasibility.Feasibility;
import io.monge.core.newton.ExtraSet;
import io.monge.core.product.LinearMaps;
import io.monge.core.run.MemoryAccount;
import io.monge.core.run.RunWorkers;
import io.monge.core.run.StopSignal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One solve: the context that its solver sees. */
final class Run implements SolverContext {
    private static final Logger LOG = LoggerFactory.getLogger(Run.class);

    /** A sparse plan while it is built and measured: two small arrays a row, twice over, and the dual's vectors. */
    private static final long PLAN_BYTES_PER_ROW = 220;

    private static final long PLAN_BYTES_PER_COLUMN = 120;

    /** The default of a run without a problem, which is that of most problems. */
    private static final double LENT_TOLERANCE = 1e-6;

    private final Environment environment;
    private final String name;
    private final SolveOptions options;

    private final StopSignal stop;
    private final double tolerance;
    private final long maxIterations;
    private final List<ProgressListener> listeners = new ArrayList<>();
    private final AtomicLong iterations = new AtomicLong();
    private final MemoryAccount memory;
    private final RunWorkers workers;
    private final RunCosts costs;
    private final Thread thread = Thread.currentThread();

    /** Whether the runs above have work that would be lost if this one ended without an answer. */
    private final boolean owesAnAnswer;

    private Run(
            Environment environment,
            double defaultTolerance,
            String name,
            SolveOptions options,
            @Nullable Run parent,
            StopSignal stop) {
        this.environment = environment;
        this.name = name;
        this.options = options;

        this.stop = stop;
        tolerance = options.tolerance().orElse(defaultTolerance);
        boolean counted = parent != null && options.isCounted();
        maxIterations = parent != null && counted ? parent.iterationsLeft() : options.maxIterations();
        owesAnAnswer = parent != null && counted && (parent.owesAnAnswer || parent.iterations.get() > 0);
        memory = parent == null
                ? new MemoryAccount(name, environment.memory(), environment.inputAllowance())
                : parent.memory.below(name, parent.workers.subSolveShare());
        workers = new RunWorkers(parent == null ? environment.workers() : parent.workers.pool(), memory);
        costs = new RunCosts(
                parent == null ? null : parent.costs, environment.kernels(), workers, memory, this::checkpoint);
        if (parent == null) {
            listeners.addAll(environment.listeners());
        } else if (counted && parent.thread.equals(thread) && stop.reason() == null) {
            listeners.addAll(parent.listeners);
        }
        options.listener().ifPresent(listeners::add);
    }

    /** Solves a problem with a solver that supports it, within a batch if that batch's signal is given. */
    static <R extends Result> R solve(
            Environment environment,
            Problem<R> problem,
            Solver<?, ?> solver,
            SolveOptions options,
            @Nullable StopSignal batch) {
        StopSignal stop = new StopSignal(options, batch);
        return new Run(environment, problem.defaultTolerance(), solver.name(), options, null, stop)
                .execute(solver, problem);
    }

    /** A run that has begun now, for work that is no problem's solver. */
    static SolverContext lend(Environment environment, String name, SolveOptions options) {
        return new Run(environment, LENT_TOLERANCE, name, options, null, new StopSignal(options, null));
    }

    @Override
    public <R extends Result> R solve(Problem<R> problem, SolveOptions subOptions) {
        return solveBelow(environment.choice().choose(problem, subOptions), problem, subOptions);
    }

    @Override
    public <R extends Result> Optional<R> solveWithNextBest(Problem<R> problem, SolveOptions subOptions) {
        return environment.choice().after(name, problem, subOptions).map(next -> solveBelow(next, problem, subOptions));
    }

    private <R extends Result> R solveBelow(Solver<?, ?> solver, Problem<R> problem, SolveOptions subOptions) {
        Run child = new Run(environment, tolerance, solver.name(), subOptions, this, new StopSignal(subOptions, stop));
        try {
            return child.execute(solver, problem);
        } finally {
            child.release(Long.MAX_VALUE);
            iterations.addAndGet(subOptions.isCounted() ? child.iterations.get() : 0);
        }
    }

    @SuppressWarnings("unchecked") // A solver whose problem type has this instance returns that problem's result type.
    private <R extends Result> R execute(Solver<?, ?> solver, Problem<R> problem) {
        try {
            checkpoint();
            if (problem instanceof Transport transport) {
                requireRoomForPlan(transport);
                Optional<Obstacle> obstacle =
                        findObstacle(transport.geometry(), transport.margins(), DomainBounds.addedTo(transport));
                if (obstacle.isPresent()) {
                    return problem.unanswered(Outcome.infeasible(obstacle.get(), effort()));
                }
            }
            return (R) call(solver, problem);
        } catch (StoppedException e) {
            return problem.unanswered(
                    Outcome.stopped(e.getMessage() + " before there was an answer", Certificate.NONE, effort()));
        }
    }

    /** Only a regularized plan can be left implicit. Any other must be stored, whichever solver finds it. */
    private void requireRoomForPlan(Transport problem) {
        if (problem.regularization().isEmpty()) {
            long bytes = PLAN_BYTES_PER_ROW * problem.geometry().rows()
                    + PLAN_BYTES_PER_COLUMN * problem.geometry().columns();
            reserve(bytes, "the plan and its certificate");
            release(bytes);
        }
    }

    private <P extends Problem<R>, R extends Result> Result call(Solver<P, R> typed, Problem<?> problem) {
        return typed.solve(typed.problemType().cast(problem), this);
    }

    @Override
    public double tolerance() {
        return tolerance;
    }

    @Override
    public <R extends Result> Optional<R> warmStart(Class<R> type) {
        return options.warmStart().filter(type::isInstance).map(type::cast);
    }

    @Override
    public <S extends WarmStart> Optional<S> start(Class<S> type) {
        return options.start(type);
    }

    @Override
    public Kernels kernels() {
        return environment.kernels();
    }

    @Override
    public Workers workers() {
        return workers;
    }

    @Override
    public Drivers drivers() {
        return new RunDrivers(this);
    }

    @Override
    public Costs costs(Geometry geometry) {
        return costs.shared(geometry);
    }

    @Override
    public Costs streamedCosts(Geometry geometry) {
        return costs.streamed(geometry);
    }

    @Override
    public LinearMap linearMap(Geometry geometry) {
        return new LinearMaps(environment.kernels(), this).of(geometry);
    }

    @Override
    public LinearMap linearMap(Plan plan) {
        return new LinearMaps(environment.kernels(), this).of(plan);
    }

    @Override
    public LinearMap linearMap(Matrix matrix) {
        return new LinearMaps(environment.kernels(), this).of(matrix);
    }

    @Override
    public long memoryAvailable() {
        return memory.available();
    }

    @Override
    public void reserve(long bytes, String purpose) {
        memory.reserve(bytes, purpose);
    }

    @Override
    public void release(long bytes) {
        memory.release(bytes);
    }

    @Override
    public boolean proceed(long steps, double error) {
        long done = iterations.addAndGet(steps);
        for (int k = 0; steps > 0 && k < listeners.size(); k++) {
            try {
                listeners.get(k).onProgress(new Progress(name, done, error, stop.elapsed()));
            } catch (RuntimeException e) {
                LOG.warn("A progress listener failed, and hears no more of this run", e);
                listeners.remove(k--);
            }
        }
        return done < maxIterations && stop.reason() == null;
    }

    @Override
    public long iterationsLeft() {
        return Math.max(0, maxIterations - iterations.get());
    }

    @Override
    public void checkpoint() {
        if (owesAnAnswer && iterations.get() == 0) {
            stop.lastCheckpoint();
        } else {
            stop.checkpoint();
        }
    }

    @Override
    public void lastCheckpoint() {
        stop.lastCheckpoint();
    }

    @Override
    public Optional<Obstacle> findObstacle(Geometry geometry, Margins margins, List<? extends ConvexSet> constraints) {
        return Feasibility.findObstacle(geometry, margins, constraints, this);
    }

    @Override
    public TransportResult certify(Transport problem, Plan plan, Potentials potentials) {
        return judge(problem, plan, potentials, null);
    }

    @Override
    public TransportResult certify(Transport problem, Plan plan, Potentials potentials, Cut cut) {
        return ExtraSet.priced(judge(problem, plan, potentials, cut), problem.constraints(), cut);
    }

    private TransportResult judge(Transport problem, Plan plan, Potentials potentials, @Nullable Cut cut) {
        Certificate certificate;
        try {
            certificate = Certifier.certify(problem, plan, potentials, cut, this);
        } catch (StoppedException e) {
            certificate = Certificate.NONE;
        }
        return TransportResult.of(problem.geometry(), plan, potentials, conclude(certificate));
    }

    @Override
    public Outcome conclude(Certificate certificate) {
        if (certificate.meets(tolerance)) {
            return Outcome.solved(certificate, effort());
        }
        String cause = stop.reason();
        if (cause == null) {
            cause = iterationsLeft() == 0
                    ? "reached the limit of " + maxIterations + " iterations"
                    : "could get no closer";
        }
        double error = certificate.error();
        String figure = error == certificate.marginalError()
                ? "marginal error"
                : error == certificate.gap() ? "gap" : "constraint violation";
        String state = Double.isNaN(error)
                ? "the answer is not certified"
                : "the " + figure + " is " + Messages.number(error, 2) + ", above the tolerance of "
                        + Messages.number(tolerance);
        return Outcome.stopped(cause + "; " + state, certificate, effort());
    }

    @Override
    public Effort effort() {
        return new Effort(name, kernels().name(), iterations.get(), stop.elapsed());
    }
}
