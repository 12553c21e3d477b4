package io.monge.gaussian.internal;

import io.monge.api.Certificate;
import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.geometry.Metric;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.gaussian.GaussianResult;
import io.monge.gaussian.GaussianTransport;
import io.monge.gaussian.algebra.Factors;
import org.ejml.data.DMatrixRMaj;

/** The distance and the map between two normal laws, from their {@link Factors}. */
final class BuresSolver implements Solver<GaussianTransport, GaussianResult> {
    @Override
    public String name() {
        return "bures";
    }

    @Override
    public Class<GaussianTransport> problemType() {
        return GaussianTransport.class;
    }

    @Override
    public Support supports(GaussianTransport problem) {
        return Support.yes(Support.CLOSED_FORM);
    }

    @Override
    public GaussianResult solve(GaussianTransport problem, SolverContext context) {

        DMatrixRMaj from = Factors.of(problem.source().covariance());
        DMatrixRMaj to = Factors.of(problem.target().covariance());
        context.checkpoint();
        DMatrixRMaj turned = Factors.turnedTo(to, from);
        double cost = Metric.squaredEuclidean()
                        .cost(problem.source().mean(), problem.target().mean())
                + Factors.squaredDistance(turned, from);
        if (!Double.isFinite(cost)) {
            throw new InvalidInputException("the squared distance is too large for float64; rescale the coordinates");
        }
        return problem.answered(
                Factors.rank(to) <= Factors.rank(from) ? Factors.quotient(turned, from) : null,
                Outcome.solved(Certificate.ofValue(cost), context.effort()));
    }
}
