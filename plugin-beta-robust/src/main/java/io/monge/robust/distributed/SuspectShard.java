package io.monge.robust.distributed;

import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import io.monge.robust.Outliers;
import io.monge.robust.RobustTransport;
import io.monge.robust.internal.Detector;
import io.monge.robust.internal.LineSums;
import io.monge.robust.internal.NearCells;
import io.monge.robust.internal.TruncatedScaling;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cheap cells between the clean points and one block of suspects. No task changes it, so a task can be run again,
 * and a shard that is lost can be made anew with the same numbers.
 */
public final class SuspectShard {
    private final Setup setup;
    private final int index;
    private final int first;
    private final double[] weights;
    private final NearCells cells;
    private final SolverContext context;

    /**
     * Passes once over the costs.
     *
     * @param index the engine's name for this block, which its verdicts carry
     * @param first the place of the block's first suspect among all
     * @param geometry the costs from all the clean points to this block's suspects
     */
    public SuspectShard(Setup setup, int index, int first, Geometry geometry, SolverContext context) {
        this.setup = setup;
        this.index = index;
        this.first = first;
        this.context = context;
        weights = Arrays.copyOfRange(setup.suspectWeights, first, first + geometry.columns());
        cells = setup.detector.cells(geometry, setup.cleanWeights, setup.limit, context);
    }

    private double[] own(double[] bySuspect) {
        return Arrays.copyOfRange(bySuspect, first, first + weights.length);
    }

    private TruncatedScaling scaling(double[] rowTerms, double[] ownTerms) {
        return new TruncatedScaling(setup.beta, setup.epsilon, cells, rowTerms, ownTerms, context);
    }

    /** Takes its columns' step, unless the rows have yet to take their first, and gathers for the rows' next. */
    Stepped step(double[] rowTerms, double[] columnTerms, boolean started) {
        double[] ownTerms = own(columnTerms);
        TruncatedScaling scaling = scaling(rowTerms, ownTerms);
        double error = started ? scaling.columns().step(ownTerms, weights, setup.beta) : 0;
        return new Stepped(first, ownTerms, error, scaling.rows());
    }

    Judged judge(double[] rowTerms, double[] columnTerms, boolean moves) {
        Plan plan = scaling(rowTerms, own(columnTerms)).plan(weights);
        double[] received = plan.columnSums();
        List<Outliers.Verdict> verdicts = setup.detector.verdicts(cells, weights, moves ? received : weights);
        boolean[] outliers = new boolean[verdicts.size()];
        IntStream.range(0, outliers.length)
                .forEach(j -> outliers[j] = verdicts.get(j).isOutlier());
        return new Judged(
                cells.costOf(plan),
                plan.rowSums(),
                received,
                new Verdicts(
                        index,
                        outliers,
                        verdicts.stream().mapToDouble(Outliers.Verdict::score).toArray(),
                        verdicts.stream()
                                .mapToDouble(Outliers.Verdict::nearestCost)
                                .toArray()));
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Stepped(int first, double[] columnTerms, double error, LineSums rows) implements Serializable {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Judged(double cost, double[] sent, double[] received, Verdicts verdicts) implements Serializable {}

    /** The parts of an {@link Outliers.Verdict} for each suspect of the block with the given index. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Verdicts(int index, boolean[] outliers, double[] scores, double[] nearestCosts)
            implements Serializable {}

    /** What every shard needs to know, to be sent to each machine once. It has a few numbers for each point. */
    public static final class Setup implements Serializable {
        private static final long serialVersionUID = 1;

        private final Detector detector;
        private final double limit;
        private final double beta;
        private final double epsilon;
        private final double[] cleanWeights;
        private final double[] suspectWeights;

        Setup(Detector detector, RobustTransport transport) {
            this.detector = detector;
            limit = detector.limit(transport);
            beta = transport.beta();
            epsilon = transport.epsilon();
            cleanWeights = transport.margins().source();
            suspectWeights = transport.margins().target();
        }
    }

    /** Work for one shard. It may carry a number for each clean point and each suspect, so it is worth broadcasting. */
    @FunctionalInterface
    public interface Task<R extends Serializable> extends Serializable {
        /** Does the work where the shard is. */
        R apply(SuspectShard shard);
    }

    /** The engine's part: it knows where the shards are. */
    public interface Runner {
        /** Runs a task on every shard, and returns the results in the order of the suspects. */
        <R extends Serializable> List<R> onEach(Task<R> task);
    }
}
