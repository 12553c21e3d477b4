package io.monge.barycenter.distributed;

import io.monge.api.InvalidInputException;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.spi.SolverContext;
import io.monge.barycenter.internal.certificate.CertificateTerms;
import io.monge.barycenter.internal.certificate.LocalCertificateTerms;
import io.monge.barycenter.internal.measure.MeasureTotals;
import io.monge.barycenter.internal.measure.PreparedMeasure;
import io.monge.barycenter.internal.splitting.SparseGroup;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some of a barycenter's measures with their plans, which stay where they are between tasks. One task may use it at a
 * time. A shard that is lost can be made anew from its measures: its plans begin again, which costs iterations and
 * leaves the certificate valid.
 */
public final class MeasureShard {
    private final Barycenter share;
    private final SolverContext context;
    private @Nullable Started started;

    /** A shard for a problem's measures, which count equally with those of all other shards. */
    public MeasureShard(Barycenter share, SolverContext context) {
        this.share = share;
        this.context = context;
    }

    MeasureTotals totals() {
        return MeasureTotals.of(share, context);
    }

    /** The plans after the given step. A shard takes each step once, however often a task is run. */
    Started after(@Nullable Step step, MeasureTotals all) {
        if (started == null) {
            started = new Started(share, all, context);
        }
        if (step != null && step.number() > started.taken) {
            started.squaredResidual = started.plans.advance(step.barycenter(), step.size(), step.anchorWeight());
            started.taken = step.number();
        }
        return started;
    }

    /** What a shard holds once the totals of all shards are known. */
    static final class Started {
        final List<PreparedMeasure> measures;
        final SparseGroup plans;
        final CertificateTerms terms;
        double squaredResidual;
        private long taken;

        private Started(Barycenter share, MeasureTotals all, SolverContext context) {
            measures = PreparedMeasure.of(share, (double) share.measures().size() / all.measures(), context);
            if (!measures.stream().allMatch(measure -> measure.others.isEmpty())) {
                throw new InvalidInputException(
                        "measures in groups take only capacities, Frobenius balls and caps; drop the other constraints");
            }
            plans = new SparseGroup(measures, all, context);
            terms = new LocalCertificateTerms(measures, plans, all, context);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Step(long number, double[] barycenter, double size, double anchorWeight) implements Serializable {}

    /** Work for one shard. Neither it nor its result is larger than a few vectors on the support. */
    @FunctionalInterface
    public interface Task<R extends Serializable> extends Serializable {
        /** Does the work where the shard is. */
        R apply(MeasureShard shard);
    }

    /** The engine's part: it knows where the shards are. */
    public interface Runner {
        /** Runs a task on every shard, at least once, and returns the results in the same order each time. */
        <R extends Serializable> List<R> onEach(Task<R> task);
    }
}
