package io.monge.core;

import io.monge.api.constraint.Constraint;
import io.monge.api.geometry.Metric;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.Extension;
import io.monge.api.spi.Plugin;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Resources;
import io.monge.api.spi.Solver;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Everything that an engine's plugins provide. It does not change once the engine is built. */
public final class Catalog {
    private static final Logger LOG = LoggerFactory.getLogger(Catalog.class);

    private final Registry<Solver<?, ?>> solvers = new Registry<>("solver");
    private final Registry<Regularizer> regularizers = new Registry<>("regularizer");
    private final Registry<Constraint> constraints = new Registry<>("constraint");
    private final Registry<Metric> metrics = new Registry<>("metric");
    private final Map<String, Solver<?, ?>> defaultSolvers = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<Map.Entry<String, Plugin>> plugins = new ArrayList<>();
    private @Nullable ProblemKinds kinds;

    Catalog() {}

    /** The solvers. */
    public Registry<Solver<?, ?>> solvers() {
        return solvers;
    }

    /** The regularizers. */
    public Registry<Regularizer> regularizers() {
        return regularizers;
    }

    /** The constraints. */
    public Registry<Constraint> constraints() {
        return constraints;
    }

    /** The metrics. */
    public Registry<Metric> metrics() {
        return metrics;
    }

    /** The kinds of problem that a host can offer as commands, in the order of their plugins. */
    public synchronized List<Kind> problems() {
        if (kinds == null) {
            // Only hosts that make commands need these, and declaring them would slow every start.
            kinds = new ProblemKinds(this::warn);
            for (Map.Entry<String, Plugin> plugin : plugins) {
                try {
                    kinds.add(plugin.getKey(), List.copyOf(plugin.getValue().problems()));
                } catch (RuntimeException | LinkageError e) {
                    warn("the kinds of problem of " + plugin.getKey() + " are left out (" + e + "); repair the plugin");
                }
            }
        }
        return kinds.all();
    }

    /** What was left out while loading, and why. These are logged too. */
    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Each solver with its parameters at their defaults, by name. */
    Collection<Solver<?, ?>> defaultSolvers() {
        return defaultSolvers.values();
    }

    /** Adds all of a plugin or, if it fails, none of it; {@code origin} names its jar, or is empty. */
    void add(Plugin plugin, String origin) {
        try {
            String label = plugin.name() + (origin.isEmpty() ? "" : " (" + origin + ")");
            if (plugin.requiredApiRevision() > Plugin.API_REVISION) {
                warn("the plugin " + label + " is left out: it needs API revision " + plugin.requiredApiRevision()
                        + " and this is " + Plugin.API_REVISION + "; upgrade Monge");
                return;
            }
            List<Extension<Solver<?, ?>>> newSolvers = List.copyOf(plugin.solvers());
            List<Extension<Regularizer>> newRegularizers = List.copyOf(plugin.regularizers());
            List<Extension<Constraint>> newConstraints = List.copyOf(plugin.constraints());
            List<Extension<Metric>> newMetrics = List.copyOf(plugin.metrics());
            Map<String, Solver<?, ?>> made = new HashMap<>();
            newSolvers.forEach(solver -> made.putIfAbsent(solver.name(), solver.create(Map.of(), Resources.NONE)));
            made.forEach(defaultSolvers::putIfAbsent);
            solvers.add(label, newSolvers).forEach(this::warn);
            regularizers.add(label, newRegularizers).forEach(this::warn);
            constraints.add(label, newConstraints).forEach(this::warn);
            metrics.add(label, newMetrics).forEach(this::warn);
            plugins.add(Map.entry(label, plugin));
        } catch (RuntimeException | LinkageError e) {
            failed(origin.isEmpty() ? plugin.getClass().getName() : origin, e);
        }
    }

    void failed(String origin, Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        boolean linkage = cause instanceof LinkageError || cause instanceof ClassNotFoundException;
        boolean ofApi = String.valueOf(cause.getMessage()).replace('/', '.').contains("io.monge.api");
        String remedy = !linkage
                ? "repair or remove it"
                : ofApi
                        ? "it was built for a newer Monge, so upgrade"
                        : "put it in a folder of its own, with the jars that it needs";
        warn("the plugin " + origin + " is left out (" + cause + "); " + remedy);
    }

    synchronized void warn(String warning) {
        warnings.add(warning);
        LOG.warn("{}", warning);
    }

    /**
     * A kind of problem, and where it comes from.
     *
     * @param declaration what the plugin says of it
     * @param plugin the plugin's name, with its jar's where it was loaded from a folder
     */
    public record Kind(ProblemKind<?, ?> declaration, String plugin) {}
}
