package io.monge.barycenter.distributed;

import io.monge.api.Obstacle;
import io.monge.api.driver.SplittingState;
import io.monge.barycenter.internal.certificate.CertificateTerms;
import io.monge.barycenter.internal.measure.MeasureTotals;
import io.monge.barycenter.internal.measure.PlanObstacles;
import io.monge.barycenter.internal.splitting.PlanGroup;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All the shards as one group of plans. Every task carries the last step, so that a new shard can catch up. */
final class ShardedPlans implements PlanGroup, CertificateTerms {
    private final MeasureShard.Runner shards;
    private final MeasureTotals totals;
    private double[] weightedRowSums;
    private MeasureShard.@Nullable Step last;

    ShardedPlans(MeasureShard.Runner shards, MeasureTotals totals) {
        this.shards = shards;
        this.totals = totals;
        weightedRowSums = sum(each(shard -> shard.plans.weightedRowSums()));
    }

    private <R extends Serializable> List<R> each(Query<R> query) {
        // Copies, so that the task does not capture this object.
        MeasureShard.Step step = last;
        MeasureTotals all = totals;
        return shards.onEach(shard -> query.of(shard.after(step, all)));
    }

    private static double[] sum(List<double[]> vectors) {
        double[] total = new double[vectors.get(0).length];
        vectors.forEach(vector -> Arrays.setAll(total, k -> total[k] + vector[k]));
        return total;
    }

    /** Why some plan cannot exist, where that shows at once. */
    Optional<Obstacle> obstacle() {
        return each(shard ->
                        PlanObstacles.find(shard.measures).map(Obstacle::reason).orElse(""))
                .stream()
                .filter(reason -> !reason.isEmpty())
                .findFirst()
                .map(reason -> Obstacle.of("in one partition, " + reason));
    }

    @Override
    public double[] weightedRowSums() {
        return weightedRowSums;
    }

    /** The same task gathers the next step's row sums. */
    @Override
    public double advance(double[] barycenter, double step, double anchorWeight) {
        last = new MeasureShard.Step(last == null ? 1 : last.number() + 1, barycenter, step, anchorWeight);
        List<Advanced> taken = each(shard -> new Advanced(shard.squaredResidual, shard.plans.weightedRowSums()));
        weightedRowSums = sum(taken.stream().map(Advanced::weightedRowSums).toList());
        return taken.stream().mapToDouble(Advanced::squaredResidual).sum();
    }

    @Override
    public SplittingState.Movement movement() {
        return each(shard -> shard.plans.movement()).stream()
                .reduce(SplittingState.Movement::plus)
                .orElseThrow();
    }

    @Override
    public void restart(double step) {
        weightedRowSums = sum(each(shard -> {
            shard.plans.restart(step);
            return shard.plans.weightedRowSums();
        }));
    }

    @Override
    public DualTerms dualTerms(boolean withCosts) {
        return each(shard -> shard.terms.dualTerms(withCosts)).stream()
                .reduce(DualTerms::plus)
                .orElseThrow();
    }

    @Override
    public double[] meanRowSums() {
        return sum(each(shard -> shard.terms.meanRowSums()));
    }

    @Override
    public Measured measure(double[] barycenter) {
        return joined(each(shard -> Figures.of(shard.terms.measure(barycenter))))
                .orElseThrow();
    }

    @Override
    public Optional<Measured> measureExact(double[] barycenter) {
        return joined(each(
                shard -> shard.terms.measureExact(barycenter).map(Figures::of).orElse(Figures.NO_PLANS)));
    }

    private static Optional<Measured> joined(List<Figures> shares) {
        return shares.stream()
                .reduce(Figures::plus)
                .filter(Figures::hasPlans)
                .map(all -> new Measured(all.cost(), all.marginalError(), all.violation(), List.of()));
    }

    private interface Query<R> extends Serializable {
        R of(MeasureShard.Started shard);
    }

    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Advanced(double squaredResidual, double[] weightedRowSums) implements Serializable {}

    /** What was measured, without the plans themselves. */
    private record Figures(boolean hasPlans, double cost, double marginalError, double violation)
            implements Serializable {
        static final Figures NO_PLANS = new Figures(false, 0, 0, 0);

        static Figures of(Measured measured) {
            return new Figures(true, measured.cost(), measured.marginalError(), measured.violation());
        }

        Figures plus(Figures other) {
            return new Figures(
                    hasPlans && other.hasPlans,
                    cost + other.cost,
                    Math.max(marginalError, other.marginalError),
                    Math.max(violation, other.violation));
        }
    }
}
