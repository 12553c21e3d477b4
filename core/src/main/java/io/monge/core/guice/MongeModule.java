package io.monge.core.guice;

import com.google.inject.AbstractModule;
import com.google.inject.Binder;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.TypeLiteral;
import com.google.inject.binder.LinkedBindingBuilder;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import com.google.inject.name.Names;
import com.google.inject.util.Types;
import io.monge.api.ProgressListener;
import io.monge.api.constraint.Constraint;
import io.monge.api.geometry.Metric;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.Extension;
import io.monge.api.spi.Plugin;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Solver;
import io.monge.core.Monge;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/**
 * Binds one {@link Monge} for the injector. The host's own modules contribute to it through the static methods, as in
 * {@code MongeModule.addSolver(binder()).to(MySolver.class)}. The host closes the engine.
 */
public final class MongeModule extends AbstractModule {
    private static final Key<Executor> EXECUTOR = Key.get(Executor.class, Names.named("monge"));
    private static final Key<Solver<?, ?>> SOLVER = Key.get(new TypeLiteral<Solver<?, ?>>() {});

    private static final Key<Extension<Regularizer>> REGULARIZER = new Key<>() {};
    private static final Key<Extension<Constraint>> CONSTRAINT = new Key<>() {};
    private static final Key<Extension<Metric>> METRIC = new Key<>() {};
    private static final Key<ProblemKind<?, ?>> KIND = new Key<>() {};

    private final Consumer<Monge.Builder> settings;

    /** A module for an engine with the default settings. */
    public MongeModule() {
        this(builder -> {});
    }

    /** A module that lets the host adjust the engine's builder, for instance its threads or memory budget. */
    public MongeModule(Consumer<Monge.Builder> settings) {
        this.settings = settings;
    }

    /** Adds a solver. */
    public static LinkedBindingBuilder<Solver<?, ?>> addSolver(Binder binder) {
        return Multibinder.newSetBinder(binder, SOLVER).addBinding();
    }

    /** Adds a regularizer, which can then be asked for by name. */
    public static LinkedBindingBuilder<Extension<Regularizer>> addRegularizer(Binder binder) {
        return Multibinder.newSetBinder(binder, REGULARIZER).addBinding();
    }

    /** Adds a constraint, likewise. */
    public static LinkedBindingBuilder<Extension<Constraint>> addConstraint(Binder binder) {
        return Multibinder.newSetBinder(binder, CONSTRAINT).addBinding();
    }

    /** Adds a metric, likewise. */
    public static LinkedBindingBuilder<Extension<Metric>> addMetric(Binder binder) {
        return Multibinder.newSetBinder(binder, METRIC).addBinding();
    }

    /** Adds a kind of problem. Its solver is added with {@link #addSolver}. */
    public static LinkedBindingBuilder<ProblemKind<?, ?>> addProblemKind(Binder binder) {
        return Multibinder.newSetBinder(binder, KIND).addBinding();
    }

    /** Adds a plugin, beside those that are discovered. */
    public static LinkedBindingBuilder<Plugin> addPlugin(Binder binder) {
        return Multibinder.newSetBinder(binder, Plugin.class).addBinding();
    }

    /** Adds a listener. */
    public static LinkedBindingBuilder<ProgressListener> addListener(Binder binder) {
        return Multibinder.newSetBinder(binder, ProgressListener.class).addBinding();
    }

    /** Sets the executor for parallel work. */
    public static LinkedBindingBuilder<Executor> setExecutor(Binder binder) {
        return OptionalBinder.newOptionalBinder(binder, EXECUTOR).setBinding();
    }

    @Override
    protected void configure() {
        Provider<Set<Solver<?, ?>>> solvers = contributions(SOLVER);
        Provider<Set<Plugin>> plugins = contributions(Key.get(Plugin.class));
        Provider<Set<ProgressListener>> listeners = contributions(Key.get(ProgressListener.class));
        Provider<Set<Extension<Regularizer>>> regularizers = contributions(REGULARIZER);
        Provider<Set<Extension<Constraint>>> constraints = contributions(CONSTRAINT);
        Provider<Set<Extension<Metric>>> metrics = contributions(METRIC);
        Provider<Set<ProblemKind<?, ?>>> kinds = contributions(KIND);
        OptionalBinder.newOptionalBinder(binder(), EXECUTOR);
        Provider<Optional<Executor>> executor = getProvider(EXECUTOR.ofType(new TypeLiteral<Optional<Executor>>() {}));
        Provider<Monge> engine = () -> {
            Monge.Builder builder = Monge.builder();
            solvers.get().forEach(builder::solver);
            builder.plugin(new HostParts(
                    List.copyOf(regularizers.get()),
                    List.copyOf(constraints.get()),
                    List.copyOf(metrics.get()),
                    List.copyOf(kinds.get())));
            plugins.get().forEach(builder::plugin);
            listeners.get().forEach(builder::listener);
            executor.get().ifPresent(builder::executor);
            settings.accept(builder);
            return builder.build();
        };
        bind(Monge.class).toProvider(engine).in(Scopes.SINGLETON);
    }

    /** All that the host's modules bind to a key, which may be nothing. */
    @SuppressWarnings("unchecked") // The key is made for a set of T.
    private <T> Provider<Set<T>> contributions(Key<T> key) {
        Multibinder.newSetBinder(binder(), key);
        return (Provider<Set<T>>)
                getProvider(Key.get(Types.setOf(key.getTypeLiteral().getType())));
    }

    private record HostParts(
            List<Extension<Regularizer>> regularizers,
            List<Extension<Constraint>> constraints,
            List<Extension<Metric>> metrics,
            List<ProblemKind<?, ?>> problems)
            implements Plugin {
        @Override
        public String name() {
            return "host";
        }
    }
}
