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
import io.monge.api.ProgressListener;
import io.monge.api.spi.Plugin;
import io.monge.api.spi.Solver;
import io.monge.core.Monge;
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
        Multibinder.newSetBinder(binder(), SOLVER);
        Multibinder.newSetBinder(binder(), Plugin.class);
        Multibinder.newSetBinder(binder(), ProgressListener.class);
        OptionalBinder.newOptionalBinder(binder(), EXECUTOR);
        Provider<Set<Solver<?, ?>>> solvers = getProvider(Key.get(new TypeLiteral<Set<Solver<?, ?>>>() {}));
        Provider<Set<Plugin>> plugins = getProvider(Key.get(new TypeLiteral<Set<Plugin>>() {}));
        Provider<Set<ProgressListener>> listeners = getProvider(Key.get(new TypeLiteral<Set<ProgressListener>>() {}));
        Provider<Optional<Executor>> executor = getProvider(EXECUTOR.ofType(new TypeLiteral<Optional<Executor>>() {}));
        Provider<Monge> engine = () -> {
            Monge.Builder builder = Monge.builder();
            solvers.get().forEach(builder::solver);
            plugins.get().forEach(builder::plugin);
            listeners.get().forEach(builder::listener);
            executor.get().ifPresent(builder::executor);
            settings.accept(builder);
            return builder.build();
        };
        bind(Monge.class).toProvider(engine).in(Scopes.SINGLETON);
    }
}
