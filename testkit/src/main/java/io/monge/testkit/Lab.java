package io.monge.testkit;

import io.monge.api.Certificate;
import io.monge.api.SolveOptions;
import io.monge.api.geometry.Geometry;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import java.util.function.Consumer;

/** Lends a test the context that solvers get, and with it the kernels and drivers. */
final class Lab {
    private Lab() {}

    static void run(Consumer<SolverContext> experiment) {
        Transport anything = Transport.over(Geometry.of(new double[][] {{0}}));
        try (Monge monge = Monge.builder().withoutDiscovery().threads(1).build()) {
            monge.solve(
                    anything,
                    new Solver<Transport, TransportResult>() {
                        @Override
                        public String name() {
                            return "lab";
                        }

                        @Override
                        public Class<Transport> problemType() {
                            return Transport.class;
                        }

                        @Override
                        public Support supports(Transport problem) {
                            return Support.yes(Support.ON_REQUEST);
                        }

                        @Override
                        public TransportResult solve(Transport problem, SolverContext context) {
                            experiment.accept(context);
                            return problem.unanswered(context.conclude(Certificate.NONE));
                        }
                    },
                    SolveOptions.defaults());
        }
    }
}
