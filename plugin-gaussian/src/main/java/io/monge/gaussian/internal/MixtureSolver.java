package io.monge.gaussian.internal;

import io.monge.api.SolveOptions;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.gaussian.Gaussian;
import io.monge.gaussian.MixtureTransport;
import io.monge.gaussian.algebra.Factors;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** Transport between mixtures, as exact transport between their components. */
final class MixtureSolver implements Solver<MixtureTransport, TransportResult> {
    @Override
    public String name() {
        return "gaussian-mixtures";
    }

    @Override
    public Class<MixtureTransport> problemType() {
        return MixtureTransport.class;
    }

    @Override
    public Support supports(MixtureTransport problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public TransportResult solve(MixtureTransport problem, SolverContext context) {

        List<Gaussian> sources = problem.source().components();
        List<Gaussian> targets = problem.target().components();
        List<DMatrixRMaj> factors =
                targets.stream().map(law -> Factors.of(law.covariance())).toList();
        context.reserve(16L * sources.size() * targets.size(), "the costs between the components");
        double[][] costs = new double[sources.size()][targets.size()];
        long dimension = sources.get(0).dimension();
        context.workers().forEach(costs.length, 20 * dimension * dimension * dimension * targets.size(), (from, to) -> {
            for (int i = from; i < to; i++) {
                DMatrixRMaj own = Factors.of(sources.get(i).covariance());
                for (int j = 0; j < targets.size(); j++) {
                    context.checkpoint();
                    costs[i][j] = Metric.squaredEuclidean()
                                    .cost(sources.get(i).mean(), targets.get(j).mean())
                            + Factors.squaredDistance(Factors.turnedTo(factors.get(j), own), own);
                }
            }
        });
        return context.solve(
                Transport.over(Geometry.of(costs))
                        .withWeights(
                                problem.source().weights(), problem.target().weights()),
                SolveOptions.defaults());
    }
}
