package io.monge.sinkhorn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.Certificate;
import io.monge.api.SolveOptions;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import org.junit.jupiter.api.Test;

class FloatKernelTest {
    /** One large entry a lane, and then thousands that float32 cannot add to it. */
    @Test
    void theColumnSumsOfALongRowKeepItsMass() {
        int n = 60_000;
        Transport problem = Transport.over(Geometry.of(Matrix.generate(4, n, (i, j) -> j < 16 ? 0 : 17.5)));
        double[] weights = problem.margins().source();
        double[] total = new double[1];
        Solver<Transport, TransportResult> sweeper = new Solver<>() {
            @Override
            public String name() {
                return "sweeper";
            }

            @Override
            public Class<Transport> problemType() {
                return Transport.class;
            }

            @Override
            public Support supports(Transport any) {
                return Support.yes(Support.ON_REQUEST);
            }

            @Override
            public TransportResult solve(Transport given, SolverContext context) {
                total[0] = Sums.of(new FloatKernel(context.costs(given.geometry()), 1, context)
                        .sweep(1, new double[n], new LineRule(weights, 0), new double[4]));
                return given.unanswered(context.conclude(Certificate.NONE));
            }
        };
        try (Monge monge = Monge.create()) {
            monge.solve(problem, sweeper, SolveOptions.defaults());
        }
        assertThat(total[0]).isCloseTo(1, within(1e-10));
    }
}
