package io.monge.api;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to run a solve: immutable, and changed with the {@code with} methods. */
public final class SolveOptions {

    private OptionalDouble tolerance = OptionalDouble.empty();
    private long maxIterations = Long.MAX_VALUE;
    private @Nullable Duration timeLimit;
    private @Nullable String solver;
    private @Nullable ProgressListener listener;
    private @Nullable Cancellation cancellation;
    private @Nullable Result warmStart;
    private List<WarmStart> starts = List.of();
    private boolean uncounted;
    private int minimumRank;

    private SolveOptions() {}

    /** The default tolerance, no limits, and the engine's choice of solver. */
    public static SolveOptions defaults() {
        return new SolveOptions();
    }

    /** Sets the bound on the certificate's gap, marginal error and constraint violation. */
    public SolveOptions withTolerance(double tolerance) {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new InvalidInputException("the tolerance is " + Messages.number(tolerance)
                    + "; it is relative, so give a number between 0 and 1, such as 1e-6");
        }
        return with(copy -> copy.tolerance = OptionalDouble.of(tolerance));
    }

    /** Stops the run after this many iterations. */
    public SolveOptions withMaxIterations(long maxIterations) {
        if (maxIterations < 1) {
            throw new InvalidInputException("the iteration limit is " + maxIterations + "; give at least 1");
        }
        return with(copy -> copy.maxIterations = maxIterations);
    }

    /** Stops iterating after this long. Measuring the last plan's certificate takes one more pass over the costs. */
    public SolveOptions withTimeLimit(Duration timeLimit) {
        if (timeLimit.isNegative() || timeLimit.isZero()) {
            throw new InvalidInputException("the time limit must be above zero");
        }
        return with(copy -> copy.timeLimit = timeLimit);
    }

    /** Names the solver, as {@code name} or {@code name:parameter=value,...}. */
    public SolveOptions withSolver(String solver) {
        return with(copy -> copy.solver = solver);
    }

    /** Sets who hears this run's progress, beside the engine's own listeners. */
    public SolveOptions withListener(ProgressListener listener) {
        return with(copy -> copy.listener = listener);
    }

    /** Sets the switch that cancels the run. Interrupting the calling thread has the same effect. */
    public SolveOptions withCancellation(Cancellation cancellation) {
        return with(copy -> copy.cancellation = cancellation);
    }

    /** Starts from the answer to a similar problem. It is a hint: one that does not fit is ignored. */
    public SolveOptions withWarmStart(Result previous) {
        return with(copy -> copy.warmStart = previous);
    }

    /**
     * Starts from guesses, such as potentials or a plan, in place of any given before. Each takes precedence over the
     * same part of a {@linkplain #withWarmStart previous result}.
     */
    public SolveOptions startingFrom(WarmStart... guesses) {
        return with(copy -> copy.starts = List.of(guesses));
    }

    /**
     * Lets the engine choose only among solvers that are at least this good at the problem, such as {@code
     * Support.SPECIALIZED} for a step that only pays with a tuned method. If there is none, the solve is refused. A
     * solver that is named is used whatever its rank.
     */
    public SolveOptions withMinimumRank(int rank) {
        return with(copy -> copy.minimumRank = rank);
    }

    /**
     * Keeps a sub-problem's iterations out of the count, the limit and the progress reports of the run that asks for
     * it. That run's deadline and cancellation still hold.
     */
    public SolveOptions uncounted() {
        return with(copy -> copy.uncounted = true);
    }

    /** The tolerance, if one was set. */
    public OptionalDouble tolerance() {
        return tolerance;
    }

    /** The iteration limit; {@link Long#MAX_VALUE} for none. */
    public long maxIterations() {
        return maxIterations;
    }

    /** The time limit, if any. */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(timeLimit);
    }

    /** The solver asked for, if any. */
    public Optional<String> solver() {
        return Optional.ofNullable(solver);
    }

    /** The listener, if any. */
    public Optional<ProgressListener> listener() {
        return Optional.ofNullable(listener);
    }

    /** The cancellation switch, if any. */
    public Optional<Cancellation> cancellation() {
        return Optional.ofNullable(cancellation);
    }

    /** The result to start from, if any. */
    public Optional<Result> warmStart() {
        return Optional.ofNullable(warmStart);
    }

    /** The first of the guesses to start from that is of the given type, if any. */
    public <S extends WarmStart> Optional<S> start(Class<S> type) {
        return starts.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    /** The least rank of a solver that the engine may choose; 0 for any. */
    public int minimumRank() {
        return minimumRank;
    }

    /** Whether a sub-problem's iterations count as its caller's: unless it is uncounted, or has a limit of its own. */
    public boolean isCounted() {
        return !uncounted && maxIterations == Long.MAX_VALUE;
    }

    private SolveOptions with(Consumer<SolveOptions> change) {
        SolveOptions copy = new SolveOptions();
        copy.tolerance = tolerance;
        copy.maxIterations = maxIterations;
        copy.timeLimit = timeLimit;
        copy.solver = solver;
        copy.listener = listener;
        copy.cancellation = cancellation;
        copy.warmStart = warmStart;
        copy.starts = starts;
        copy.uncounted = uncounted;
        copy.minimumRank = minimumRank;
        change.accept(copy);
        return copy;
    }
}
