package io.monge.gaussian.internal;

import io.monge.api.Certificate;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.gaussian.Gaussian;
import io.monge.gaussian.GaussianBarycenter;
import io.monge.gaussian.algebra.Factors;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The barycenter of normal laws. Each step turns every law's factor to the current one, and averages them. Where the
 * covariances are regular, that is the iteration of Álvarez-Esteban, del Barrio, Cuesta-Albertos and Matrán, "A fixed-point
 * approach to barycenters in Wasserstein space", 2016.
 */
final class AverageSolver implements Solver<GaussianBarycenter, GaussianBarycenter.Average> {
    private static final int MOST_STEPS = 100_000;

    @Override
    public String name() {
        return "bures-barycenter";
    }

    @Override
    public Class<GaussianBarycenter> problemType() {
        return GaussianBarycenter.class;
    }

    @Override
    public Support supports(GaussianBarycenter problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public GaussianBarycenter.Average solve(GaussianBarycenter problem, SolverContext context) {

        List<Gaussian> laws = problem.laws().components();
        double[] weights = problem.laws().weights();
        int size = laws.get(0).dimension();
        double[] mean = IntStream.range(0, size)
                .mapToDouble(k -> average(weights, m -> laws.get(m).mean()[k]))
                .toArray();
        double ofMeans = average(
                weights, m -> Metric.squaredEuclidean().cost(mean, laws.get(m).mean()));
        List<DMatrixRMaj> factors =
                laws.stream().map(law -> Factors.of(law.covariance())).toList();
        // The mean covariance varies in every direction that any law does.
        DMatrixRMaj current = Factors.of(Matrix.generate(
                size,
                size,
                (k, l) -> average(weights, m -> laws.get(m).covariance().get(k, l))));
        double scale = Factors.squaredDistance(current, new DMatrixRMaj(size, 1));
        for (int step = 1; ; step++) {
            DMatrixRMaj next = new DMatrixRMaj(size, current.numCols);
            double cost = 0;
            for (int m = 0; m < weights.length; m++) {
                if (weights[m] > 0) {
                    DMatrixRMaj turned = Factors.turnedTo(factors.get(m), current);
                    cost += weights[m] * Factors.squaredDistance(turned, current);
                    next = Factors.plus(next, weights[m], turned);
                }
            }
            double move = Factors.squaredDistance(next, current);
            double gap = move == 0 ? 0 : Math.sqrt(move / Math.max(cost, 1e-4 * scale));
            if (!context.proceed(1, gap) || gap <= context.tolerance() || step == MOST_STEPS) {
                return problem.answered(
                        Gaussian.of(mean, Factors.covariance(current)),
                        context.conclude(new Certificate(ofMeans + cost, ofMeans + cost, Double.NaN, gap, 0, 0, 1)));
            }
            current = next;
        }
    }

    private static double average(double[] weights, IntToDoubleFunction values) {
        return IntStream.range(0, weights.length)
                .mapToDouble(m -> weights[m] * values.applyAsDouble(m))
                .sum();
    }
}
