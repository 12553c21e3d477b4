package io.monge.api.spi;

import io.monge.api.constraint.Constraint;
import io.monge.api.geometry.Metric;
import io.monge.api.regularizer.Regularizer;
import java.util.List;

/**
 * A plugin's front door. Name the class in {@code META-INF/services/io.monge.api.spi.Plugin}, and in a {@code provides}
 * clause if the plugin is a module. Plugins are trusted code.
 */
public interface Plugin {
    /** The revision of this API. It grows with each release that adds to it. */
    int API_REVISION = 5;

    /** A short name for listings and messages. */
    String name();

    /**
     * The least revision that this plugin needs; an older engine leaves it out with a message. Return
     * {@link #API_REVISION}, which the compiler copies into the plugin.
     */
    default int requiredApiRevision() {
        return 1;
    }

    /** The solvers. Each is offered problems with its parameters at their defaults, so they must all have one. */
    default List<Extension<Solver<?, ?>>> solvers() {
        return List.of();
    }

    /** The kinds of problem that a host can offer as commands. It is called when a host first asks for any. */
    default List<ProblemKind<?, ?>> problems() {
        return List.of();
    }

    /** The regularizers. */
    default List<Extension<Regularizer>> regularizers() {
        return List.of();
    }

    /** The constraints. */
    default List<Extension<Constraint>> constraints() {
        return List.of();
    }

    /** The metrics. */
    default List<Extension<Metric>> metrics() {
        return List.of();
    }
}
