package io.monge.outer;

import io.monge.api.SolveOptions;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.driver.StallWatch;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.LinearMap;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Margins;
import io.monge.api.transport.TransportResult;

/**
 * Entropic Gromov-Wasserstein between two clouds, written as a plugin would write it, with api alone. Each step solves
 * the transport problem whose costs are the gradient of {@code sum (A_ik - B_jl)^2 P_ij P_kl}, where A and B are the
 * squared distances within each cloud.
 *
 * @param targetPenalty infinity to keep the targets' weights, and less to relax them
 */
record Alignment(PointCloud sources, PointCloud targets, double epsilon, double targetPenalty) {
    TransportResult solve(SolverContext context) {
        int m = sources.size();
        int n = targets.size();
        Margins margins = Margins.uniform(m, n);
        Plan plan = Plan.of(Matrix.generate(m, n, (i, j) -> 1.0 / m / n));
        Loss loss = loss(context);
        SolveOptions options = SolveOptions.defaults().uncounted();
        StallWatch watch = new StallWatch(20);
        while (true) {
            ScalingProblem step = ScalingProblem.of(
                            Geometry.of(loss.gradient(plan)),
                            margins,
                            Regularizer.entropy().times(epsilon))
                    .withPenalties(Double.POSITIVE_INFINITY, targetPenalty);
            TransportResult result = context.solve(step, options);
            double moved = 0;
            for (int i = 0; i < m; i++) {
                for (int j = 0; j < n; j++) {
                    moved += Math.abs(result.plan().get(i, j) - plan.get(i, j));
                }
            }
            if (!context.proceed(1, moved) || moved < context.tolerance() || watch.isStalled(moved)) {
                return result;
            }
            plan = result.plan();
            options = options.startingFrom(result.potentials());
        }
    }

    private Loss loss(SolverContext context) {
        return new Loss(
                context.linearMap(Geometry.between(sources, sources, Metric.squaredEuclidean())),
                context.linearMap(Geometry.between(targets, targets, Metric.squaredEuclidean())),
                context.linearMap(Geometry.between(sources, sources, Metric.power(4))),
                context.linearMap(Geometry.between(targets, targets, Metric.power(4))));
    }

    private record Loss(LinearMap first, LinearMap second, LinearMap firstSquared, LinearMap secondSquared) {
        /** {@code 2 (A^2 p + B^2 q - 2 A P B)}, with p and q the plan's sums. */
        Matrix gradient(Plan plan) {
            double[] rows = firstSquared.times(plan.rowSums());
            double[] columns = secondSquared.times(plan.columnSums());
            Matrix entries = plan.stored().orElseGet(() -> Matrix.ofRows(rows.length, columns.length, plan::copyRow));
            Matrix cross = first.times(second.times(entries.transposed()).transposed());
            return Matrix.generate(
                    rows.length, columns.length, (i, j) -> 2 * (rows[i] + columns[j] - 2 * cross.get(i, j)));
        }
    }
}
