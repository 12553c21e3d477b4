package io.monge.maps.internal;

import io.monge.api.Certificate;
import io.monge.api.Outcome;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.spi.Support;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.maps.DomainAdaptation;
import java.util.Arrays;

/** Linearizes the concave penalty {@code strength * sum b_j sqrt(share of a class in target j)}, round after round. */
final class AdaptationSolver implements Solver<DomainAdaptation, TransportResult> {
    private static final int ROUNDS = 10;

    @Override
    public String name() {
        return "class-reweighting";
    }

    @Override
    public Class<DomainAdaptation> problemType() {
        return DomainAdaptation.class;
    }

    @Override
    public Support supports(DomainAdaptation problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public TransportResult solve(DomainAdaptation problem, SolverContext context) {
        Geometry geometry = problem.transport().geometry();
        context.reserve(24L * geometry.rows() * geometry.columns(), "the surcharged costs and a plan");
        TransportResult last =
                context.solve(problem.transport(), SolveOptions.defaults().uncounted());
        if (last.status() != Status.SOLVED) {
            return last;
        }
        int rounds = 1;
        try {
            while (context.proceed(1, Double.NaN) && rounds < ROUNDS) {
                TransportResult next = context.solve(
                        surcharged(problem, last.plan()),
                        SolveOptions.defaults().uncounted());
                if (next.status() != Status.SOLVED) {
                    break;
                }
                last = next;
                rounds++;
            }
        } catch (StoppedException stopped) {
            // The last whole round stands.
        }
        double[] cost = {0};
        last.plan().forEachEntry((i, j, mass) -> cost[0] += mass == 0 ? 0 : mass * geometry.cost(i, j));
        Certificate certificate = new Certificate(
                cost[0],
                cost[0],
                Double.NaN,
                Double.NaN,
                last.certificate().marginalError(),
                0,
                last.certificate().mass());
        return TransportResult.of(
                geometry,
                last.plan(),
                last.potentials(),
                rounds == ROUNDS ? Outcome.solved(certificate, context.effort()) : context.conclude(certificate));
    }

    private static Transport surcharged(DomainAdaptation problem, Plan plan) {
        Transport plain = problem.transport();
        int[] classes = problem.classes();
        double[] received = plan.columnSums();
        double[][] shares = new double[Arrays.stream(classes).max().orElseThrow() + 1][plan.columns()];
        plan.forEachEntry((i, j, mass) -> shares[classes[i]][j] += mass == 0 ? 0 : mass / received[j]);
        Transport exact = Transport.over(Geometry.of(Matrix.generate(
                        plan.rows(),
                        plan.columns(),
                        (i, j) -> plain.geometry().cost(i, j)
                                + problem.strength() / (2 * Math.sqrt(shares[classes[i]][j] + 1e-3)))))
                .withMargins(plain.margins());
        return plain.regularization().map(exact::regularizedBy).orElse(exact);
    }
}
