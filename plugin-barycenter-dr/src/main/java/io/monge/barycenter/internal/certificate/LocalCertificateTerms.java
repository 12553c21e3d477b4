package io.monge.barycenter.internal.certificate;

import io.monge.api.compute.Sums;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import io.monge.barycenter.SupportSet;
import io.monge.barycenter.internal.measure.MeasureTotals;
import io.monge.barycenter.internal.measure.PreparedMeasure;
import io.monge.barycenter.internal.splitting.Duals;
import io.monge.barycenter.internal.splitting.Plans;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The certificate's terms for measures in this process.
 */
public record LocalCertificateTerms(
        List<PreparedMeasure> measures, Plans current, MeasureTotals totals, SolverContext context)
        implements CertificateTerms {
    @Override
    public DualTerms dualTerms(boolean withCosts) {
        int size = measures.get(0).supportSize;
        List<DualTerms> shares = context.workers()
                .map(measures.size(), (long) size * measures.get(0).bins.length, (from, to) -> {
                    double[] rowPotentials = new double[size];
                    double ofPlans = 0;
                    for (int m = from; m < to; m++) {
                        Duals duals = current.duals(m);
                        ofPlans += duals.bound(measures.get(m), withCosts, context.kernels());
                        context.kernels().addScaled(1, duals.rows(), rowPotentials, size);
                    }
                    return new DualTerms(rowPotentials, ofPlans);
                });
        return shares.stream().reduce(DualTerms::plus).orElseThrow();
    }

    @Override
    public double[] meanRowSums() {
        double[] mean = new double[measures.get(0).supportSize];
        for (int m = 0; m < measures.size(); m++) {
            context.kernels().addScaled(1.0 / totals.measures(), current.plan(m).rowSums(), mean, mean.length);
        }
        return mean;
    }

    @Override
    public Measured measure(double[] barycenter) {
        return measure(
                barycenter,
                IntStream.range(0, measures.size()).mapToObj(current::plan).toList());
    }

    private Measured measure(double[] barycenter, List<Plan> plans) {
        Plan asColumn = Plan.of(Matrix.ofRowMajor(barycenter.length, 1, barycenter));
        double[] cost = {0};
        double marginalError = 0;
        double violation = 0;
        for (int m = 0; m < measures.size(); m++) {
            PreparedMeasure measure = measures.get(m);
            Plan plan = plans.get(m);
            plan.forEachEntry((r, bin, mass) ->
                    cost[0] += measure.share * mass * measure.costs[Arrays.binarySearch(measure.bins, bin)][r]);
            marginalError = Math.max(
                    marginalError,
                    Sums.distance(plan.rowSums(), barycenter)
                            + Sums.distance(plan.columnSums(), measure.original.weights()));
            for (ConvexSet set : measure.constraints) {
                violation = Math.max(violation, set.violation(set instanceof SupportSet ? asColumn : plan));
            }
        }
        return new Measured(cost[0], marginalError, violation, plans);
    }

    @Override
    public Optional<Measured> measureExact(double[] barycenter) {
        return new ExactPlans(measures, context).plans(barycenter, current).map(plans -> measure(barycenter, plans));
    }
}
