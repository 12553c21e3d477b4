package io.monge.barycenter.internal.free;

import io.monge.api.Certificate;
import io.monge.api.compute.Ranking;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.SolverContext;
import io.monge.barycenter.FreeBarycenter;
import io.monge.barycenter.FreeBarycenterResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The exact barycenter on a line, whose quantile function is the weighted mean of the clouds'. With too few points for
 * all its steps, each of the equally heavy points is the mean of that function over its slice, which is optimal among them.
 */
final class Quantiles {
    /** Cumulative weights that differ by less are the same step. */
    private static final double ROUNDING = 1e-13;

    private Quantiles() {}

    static FreeBarycenterResult solve(FreeBarycenter problem, SolverContext context) {
        int count = problem.clouds().size();
        double[] shares = problem.weights();
        long points = problem.clouds().stream().mapToLong(PointCloud::size).sum();
        context.reserve(150 * (points + count * Math.min(points, problem.size())), "the plans");
        List<Sorted> clouds = IntStream.range(0, count)
                .mapToObj(m -> Sorted.of(problem.clouds().get(m), problem.pointWeights(m)))
                .toList();
        double[] ends = distinct(IntStream.range(0, count)
                .filter(m -> shares[m] > 0)
                .mapToObj(m -> clouds.get(m).ends)
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .toArray());
        double[] slices = ends.length <= problem.size()
                ? ends
                : IntStream.rangeClosed(1, problem.size())
                        .mapToDouble(k -> (double) k / problem.size())
                        .toArray();
        double[] weights = IntStream.range(0, slices.length)
                .mapToDouble(k -> slices[k] - (k == 0 ? 0 : slices[k - 1]))
                .toArray();
        double[] places = new double[slices.length];
        List<Plan> plans = new ArrayList<>();
        for (int m = 0; m < count; m++) {
            context.checkpoint();
            plans.add(clouds.get(m).planFrom(slices));
            double[][] means = plans.get(m).barycentricMap(problem.clouds().get(m));
            for (int k = 0; k < places.length; k++) {
                places[k] += shares[m] * means[k][0];
            }
        }
        double[] cost = {0};
        double error = 0;
        for (int m = 0; m < count; m++) {
            Matrix own = problem.clouds().get(m).coordinates();
            double share = shares[m];
            plans.get(m).forEachEntry((k, j, mass) -> cost[0] += share * mass * Math.pow(places[k] - own.get(j, 0), 2));
            error = Math.max(
                    error,
                    Sums.distance(plans.get(m).rowSums(), weights)
                            + Sums.distance(plans.get(m).columnSums(), problem.pointWeights(m)));
        }
        return problem.answered(
                PointCloud.onLine(places),
                weights,
                plans,
                context.conclude(new Certificate(cost[0], cost[0], cost[0], 0, error, 0, 1)));
    }

    private static double[] distinct(double[] sorted) {
        return IntStream.range(0, sorted.length)
                .filter(k -> sorted[k] > 0 && (k == sorted.length - 1 || sorted[k + 1] - sorted[k] > ROUNDING))
                .mapToDouble(k -> sorted[k])
                .toArray();
    }

    /** A cloud's points in order, and the cumulative weight at the end of each. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Sorted(int[] order, double[] ends) {
        static Sorted of(PointCloud cloud, double[] weights) {
            int[] order = Ranking.ascending(IntStream.range(0, weights.length)
                    .mapToDouble(j -> cloud.coordinates().get(j, 0))
                    .toArray());
            double[] ends = new double[order.length];
            double sum = 0;
            double lost = 0;
            for (int k = 0; k < ends.length; k++) {
                double term = weights[order[k]] - lost;
                double next = sum + term;
                lost = (next - sum) - term;
                sum = next;
                ends[k] = Math.min(1, sum);
            }
            ends[ends.length - 1] = 1;
            return new Sorted(order, ends);
        }

        Plan planFrom(double[] slices) {
            Matrix.SparseBuilder plan = Matrix.sparse(slices.length, order.length);
            double reached = 0;
            for (int k = 0, j = 0; k < slices.length && j < ends.length; ) {
                double end = Math.min(slices[k], ends[j]);
                if (end > reached) {
                    plan.add(k, order[j], end - reached);
                    reached = end;
                }
                k += slices[k] == end ? 1 : 0;
                j += ends[j] == end ? 1 : 0;
            }
            return Plan.of(plan.build());
        }
    }
}
