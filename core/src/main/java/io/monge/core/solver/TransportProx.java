package io.monge.core.solver;

import io.monge.api.compute.RootFinder;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.driver.ProximalMap;
import io.monge.api.regularizer.Interval;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Transport;
import io.monge.core.certificate.DualBound;
import java.util.Arrays;
import java.util.Optional;

/** The proximal map of {@code <C, P> + epsilon * sum phi(P)} within the bounds on entries, cell by cell. */
final class TransportProx implements ProximalMap {
    private final Transport problem;
    private final SolverContext context;
    private final double[] costs;
    private final int columns;
    private final Optional<EuclideanSet> box;

    /** Each cell's last level, from which the next search starts. */
    private final double[] levels;

    TransportProx(Transport problem, double[] costs, SolverContext context) {
        this.problem = problem;
        this.context = context;
        this.costs = costs;
        columns = problem.geometry().columns();
        box = EntryBounds.among(problem.constraints())
                .flatMap(set -> context.drivers().euclidean(set, problem.geometry()));
        levels = new double[problem.regularization().isPresent() ? costs.length : 0];
    }

    @Override
    public void apply(double[] point, double step) {
        context.kernels().addScaled(-step, costs, point, point.length);
        problem.regularization().ifPresent(regularization -> context.workers()
                .forEach(
                        point.length,
                        100,
                        (from, to) -> shrink(
                                NonNegative.of(regularization.regularizer()),
                                step * regularization.epsilon(),
                                point,
                                from,
                                to)));
        context.kernels().whereAbove(point, 0, point, 0, point, point.length);
        box.ifPresent(bounds -> bounds.project(point));
    }

    /** Solves {@code psi'(level) + weight * level = value} for each cell, and leaves {@code psi'(level)} there. */
    private void shrink(Regularizer phi, double weight, double[] point, int from, int to) {
        RootFinder finder = new RootFinder();
        Interval range = phi.levels();
        Interval domain = phi.domain();
        for (int k = from; k < to; k++) {
            double value = point[k];
            if (value == Double.NEGATIVE_INFINITY || value <= domain.lower() + weight * range.lower()) {
                point[k] = value == Double.NEGATIVE_INFINITY ? 0 : domain.lower();
                continue;
            } else if (value >= domain.upper() + weight * range.upper()) {
                point[k] = domain.upper();
                continue;
            }
            finder.start(
                    levels[k],
                    range.lower(),
                    Math.min(range.upper(), Math.nextUp((value - domain.lower()) / weight)),
                    1);
            double residual;
            do {
                levels[k] = finder.point();
                point[k] = phi.inverseDerivative(levels[k]);
                residual = point[k] + weight * levels[k] - value;
            } while (Math.abs(residual) > 4e-16 * (Math.abs(value) + Math.min(point[k], Math.abs(weight * levels[k])))
                    && finder.step(residual, phi.inverseDerivativeSlope(levels[k]) + weight));
        }
    }

    /** Every feasible plan also has the right row sums, which makes the bound finite. */
    @Override
    public double support(double[] direction) {
        return new DualBound(problem.geometry(), problem.margins(), problem.constraints(), context, () -> {})
                .largestAgainst((i, out) -> Arrays.setAll(out, j -> -direction[i * columns + j]));
    }
}
