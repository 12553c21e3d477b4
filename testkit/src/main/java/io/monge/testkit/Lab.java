package io.monge.testkit;

import io.monge.api.SolveOptions;
import io.monge.api.spi.SolverContext;
import io.monge.core.Monge;
import java.util.function.Consumer;

/** Lends a test the context that solvers get, and with it the kernels and drivers. */
final class Lab {
    private Lab() {}

    static void run(Consumer<SolverContext> experiment) {
        try (Monge monge = Monge.builder().withoutDiscovery().threads(1).build()) {
            experiment.accept(monge.context("lab", SolveOptions.defaults()));
        }
    }
}
