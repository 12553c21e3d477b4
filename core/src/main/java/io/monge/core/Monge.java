package io.monge.core;

import io.monge.api.Effort;
import io.monge.api.InvalidInputException;
import io.monge.api.Problem;
import io.monge.api.ProgressListener;
import io.monge.api.Result;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.spi.Extension;
import io.monge.api.spi.Plugin;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.core.kernel.KernelChoice;
import io.monge.core.run.EngineThreads;
import io.monge.core.run.PoolWorkers;
import io.monge.core.run.StopSignal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The engine: it finds the plugins, picks a solver for each problem, and lends it threads and memory. It is
 * thread-safe, and gives the same bits for the same input, kernel, thread count and memory budget. Closing it ends the
 * threads that it started.
 */
public final class Monge implements AutoCloseable {
    private final Catalog catalog = new Catalog();
    private final PluginLoader loader = new PluginLoader(catalog);
    private final Environment environment;
    private final @Nullable EngineThreads ownThreads;
    private volatile boolean closed;

    private Monge(Builder builder) {
        catalog.add(new BuiltIns(), "");
        builder.plugins.forEach(plugin -> catalog.add(plugin, ""));
        if (builder.discover) {
            loader.discover(builder.classLoader, "");
        }
        builder.folders.forEach(loader::loadFolder);
        Executor executor = builder.executor;
        if (executor == null) {
            ownThreads = new EngineThreads(builder.threads - 1);
            executor = ownThreads;
        } else {
            ownThreads = null;
        }
        environment = new Environment(
                new SolverChoice(catalog),
                builder.scalar ? KernelChoice.scalar() : KernelChoice.best(),
                new PoolWorkers(executor, builder.threads),
                builder.memoryBudget,
                builder.inputAllowance,
                List.copyOf(builder.listeners));
    }

    /** An engine with every plugin on the class or module path, and a thread for each processor. */
    public static Monge create() {
        return builder().build();
    }

    /** Starts configuring an engine. */
    public static Builder builder() {
        return new Builder();
    }

    /** Solves with the best solver and the default options. */
    public <R extends Result> R solve(Problem<R> problem) {
        return solve(problem, SolveOptions.defaults());
    }

    /**
     * Solves a problem. One that is infeasible, or is stopped, gives a result that says so.
     *
     * @throws InvalidInputException if no solver can take the problem, or not within the memory budget
     */
    public <R extends Result> R solve(Problem<R> problem, SolveOptions options) {
        requireOpen();
        return Run.solve(environment, problem, environment.choice().choose(problem, options), options, null);
    }

    /** Solves with the given solver, which need not belong to a plugin. */
    public <P extends Problem<R>, R extends Result> R solve(P problem, Solver<P, R> solver, SolveOptions options) {
        requireOpen();
        return Run.solve(environment, problem, environment.choice().requireSupport(solver, problem), options, null);
    }

    /**
     * Solves many problems, in parallel across them, and returns the results in their order. A time limit covers the
     * whole batch. A listener in the options is called from several threads.
     */
    public <R extends Result> List<R> solveAll(List<? extends Problem<R>> problems, SolveOptions options) {
        return solveEach(problems.size(), problems::get, options, result -> result);
    }

    /**
     * Solves a problem for each pair of items, in parallel across pairs, and keeps one number of each result: for
     * instance all distances between measures. The matrix is symmetric, and each pair is solved once.
     *
     * @return NaN for a pair that was not solved
     */
    public <T, R extends Result> double[][] pairwise(
            List<T> items,
            BiFunction<T, T, ? extends Problem<R>> problem,
            ToDoubleFunction<R> value,
            SolveOptions options) {
        int count = items.size();
        double[][] values = new double[count][count];
        int[][] pairs = IntStream.range(0, count)
                .boxed()
                .flatMap(i -> IntStream.range(i, count).mapToObj(j -> new int[] {i, j}))
                .toArray(int[][]::new);
        List<Double> found = solveEach(
                pairs.length,
                k -> problem.apply(items.get(pairs[k][0]), items.get(pairs[k][1])),
                options,
                (R result) -> result.status() == Status.SOLVED ? value.applyAsDouble(result) : Double.NaN);
        for (int k = 0; k < pairs.length; k++) {
            values[pairs[k][0]][pairs[k][1]] = found.get(k);
            values[pairs[k][1]][pairs[k][0]] = found.get(k);
        }
        return values;
    }

    private <R extends Result, V> List<V> solveEach(
            int count, IntFunction<Problem<R>> problems, SolveOptions options, Function<R, V> keep) {
        requireOpen();
        StopSignal batch = new StopSignal(options, null);
        Environment share = environment.divided();
        return environment
                .workers()
                .map(count, Integer.MAX_VALUE, (from, to) -> {
                    List<V> values = new ArrayList<>();
                    for (int k = from; k < to; k++) {
                        Problem<R> problem = problems.apply(k);
                        values.add(keep.apply(
                                Run.solve(share, problem, share.choice().choose(problem, options), options, batch)));
                    }
                    return values;
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    /**
     * Lends the context that a solver gets, for work that is no problem's solver: a test, a benchmark, or a loop that
     * drives other machines. It is a run that begins now, with a memory budget of its own. The options' limits and
     * cancellation, or an interrupt of the calling thread, stop it as they stop any run: {@code proceed} returns false,
     * and {@code checkpoint} throws a {@link StoppedException}, which is the caller's to catch. It needs no closing.
     *
     * @param name what progress reports, messages and the effort call the work
     */
    public SolverContext context(String name, SolveOptions options) {
        requireOpen();
        return Run.lend(environment, name, options);
    }

    /**
     * Gets the JVM ready, so that the next solve is about as fast as any later one. It loads and compiles the kernels and
     * the exact and entropic solvers, which takes a few seconds, and about ten at most. Call it at start-up, on a thread
     * of its own if you like: solves may run meanwhile, and an interrupt ends it. It changes no result, and once in a JVM
     * is enough.
     */
    public void warmUp() {
        requireOpen();
        WarmUp.run(environment, Duration.ofSeconds(10));
    }

    /** What each solver for this kind of problem says of it, in the engine's order of preference. */
    public List<Candidate> candidates(Problem<?> problem) {
        return environment.choice().candidates(problem);
    }

    /** The solvers, regularizers, constraints and metrics that this engine knows by name. */
    public Catalog catalog() {
        return catalog;
    }

    /** {@code vector} or {@code scalar}. */
    public String kernel() {
        return environment.kernels().name();
    }

    /** What would make this engine faster, for a host to show at start-up. Each result's {@link Effort} says the same. */
    public Optional<String> advice() {
        return Effort.adviceFor(kernel());
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the engine is closed");
        }
    }

    /** Ends the engine's threads and closes the plugin folders' jars. A host's executor is left running. */
    @Override
    public void close() {
        closed = true;
        if (ownThreads != null) {
            ownThreads.close();
        }
        loader.close();
    }

    /** The settings of an engine. */
    public static final class Builder {
        private static final double HEAP_SHARE = 0.6;
        private static final double INPUT_SHARE = 0.2;

        private final List<Plugin> plugins = new ArrayList<>();
        private final List<Path> folders = new ArrayList<>();
        private final List<ProgressListener> listeners = new ArrayList<>();
        private int threads = Runtime.getRuntime().availableProcessors();
        private long memoryBudget = (long) (HEAP_SHARE * Runtime.getRuntime().maxMemory());
        private long inputAllowance = (long) (INPUT_SHARE * Runtime.getRuntime().maxMemory());
        private ClassLoader classLoader =
                Objects.requireNonNullElse(Monge.class.getClassLoader(), ClassLoader.getSystemClassLoader());
        private @Nullable Executor executor;
        private boolean discover = true;
        private boolean scalar;

        private Builder() {}

        /** Sets how many threads a solve may use, the caller's included. The default is one for each processor. */
        public Builder threads(int count) {
            if (count < 1 || count > 4096) {
                throw new InvalidInputException("the thread count is " + count + "; give a number from 1 to 4096");
            }
            threads = count;
            return this;
        }

        /** Runs parallel work on the host's executor; the engine then starts no thread of its own. */
        public Builder executor(Executor hostExecutor) {
            executor = hostExecutor;
            return this;
        }

        /**
         * Sets the bytes that each solve may allocate. By default that is 60% of the heap's limit, and less where the
         * problem's own points or costs take over 20%. A host that runs several large solves at once should divide it
         * among them.
         */
        public Builder memoryBudget(long bytes) {
            if (bytes < 1) {
                throw new InvalidInputException("the memory budget is " + bytes + " bytes; give a positive number");
            }
            memoryBudget = bytes;
            inputAllowance = Long.MAX_VALUE;
            return this;
        }

        /** Adds a listener for every solve but those of a batch. */
        public Builder listener(ProgressListener listener) {
            listeners.add(listener);
            return this;
        }

        /** Adds a plugin. */
        public Builder plugin(Plugin plugin) {
            plugins.add(plugin);
            return this;
        }

        /** Adds one solver, as a plugin of its own. */
        public Builder solver(Solver<?, ?> solver) {
            return plugin(new HostSolver(solver));
        }

        /** Loads each jar in a folder, and each folder of jars in it, as a plugin with its own class loader. */
        public Builder pluginFolder(Path folder) {
            folders.add(folder);
            return this;
        }

        /** Looks for plugins with this class loader, in place of the engine's own. */
        public Builder classLoader(ClassLoader pluginLoader) {
            classLoader = pluginLoader;
            return this;
        }

        /** Uses only the plugins that were added to this builder. */
        public Builder withoutDiscovery() {
            discover = false;
            return this;
        }

        /** Uses the scalar kernels even where SIMD is available. */
        public Builder scalarKernels() {
            scalar = true;
            return this;
        }

        /** Makes the engine. */
        public Monge build() {
            return new Monge(this);
        }
    }

    private record HostSolver(Solver<?, ?> solver) implements Plugin {
        @Override
        public String name() {
            return "host";
        }

        @Override
        public List<Extension<Solver<?, ?>>> solvers() {
            return List.of(Extension.of(solver, "added by the host application"));
        }
    }
}
