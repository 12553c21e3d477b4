package io.monge.barycenter.internal;

import io.monge.api.compute.Sums;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import io.monge.barycenter.SupportSet;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The evidence of measures in this process. */
record LocalEvidence(List<Part> parts, Plans current, Census census, SolverContext context) implements Evidence {
    @Override
    public double[] dualTerms(boolean withCosts) {
        int size = parts.get(0).supportSize;
        return context.workers().sum(parts.size(), (long) size * parts.get(0).bins.length, (from, to) -> {
            double[] terms = new double[size + 1];
            for (int m = from; m < to; m++) {
                Duals duals = current.duals(m);
                terms[size] += duals.bound(parts.get(m), withCosts, context.kernels());
                context.kernels().addScaled(1, duals.rows(), terms, size);
            }
            return terms;
        });
    }

    @Override
    public double[] meanRowSums() {
        double[] mean = new double[parts.get(0).supportSize];
        for (int m = 0; m < parts.size(); m++) {
            context.kernels().addScaled(1.0 / census.measures(), current.plan(m).rowSums(), mean, mean.length);
        }
        return mean;
    }

    @Override
    public Measured measure(double[] barycenter) {
        return measure(
                barycenter,
                IntStream.range(0, parts.size()).mapToObj(current::plan).toList());
    }

    private Measured measure(double[] barycenter, List<Plan> plans) {
        Plan asColumn = Plan.of(Matrix.ofRowMajor(barycenter.length, 1, barycenter));
        double[] cost = {0};
        double marginalError = 0;
        double violation = 0;
        for (int m = 0; m < parts.size(); m++) {
            Part part = parts.get(m);
            Plan plan = plans.get(m);
            plan.forEachEntry((r, bin, mass) ->
                    cost[0] += part.share * mass * part.costs[Arrays.binarySearch(part.bins, bin)][r]);
            marginalError = Math.max(
                    marginalError,
                    Sums.distance(plan.rowSums(), barycenter)
                            + Sums.distance(plan.columnSums(), part.measure.weights()));
            for (ConvexSet set : part.constraints) {
                violation = Math.max(violation, set.violation(set instanceof SupportSet ? asColumn : plan));
            }
        }
        return new Measured(cost[0], marginalError, violation, plans);
    }

    @Override
    public Optional<Measured> measureExact(double[] barycenter) {
        return new Polish(parts, context).plans(barycenter, current).map(plans -> measure(barycenter, plans));
    }
}
