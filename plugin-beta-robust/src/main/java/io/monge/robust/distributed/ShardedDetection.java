package io.monge.robust.distributed;

import io.monge.api.Certificate;
import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.spi.SolverContext;
import io.monge.robust.OutlierDetection;
import io.monge.robust.RobustTransport;
import io.monge.robust.internal.Detector;
import io.monge.robust.internal.LineSums;
import io.monge.robust.internal.RobustSolver;
import java.util.Arrays;
import java.util.List;

/**
 * Outlier detection with the suspects in shards, and the verdicts of one machine. An iteration is one task on every
 * shard, which returns three numbers for each clean point and one for each of its suspects.
 */
public final class ShardedDetection {
    private final boolean moves;
    private final RobustTransport transport;
    private final SuspectShard.Setup setup;
    private final SolverContext context;

    /**
     * Calibrates on the clean points, in this process.
     *
     * @param calibration the problem with its clean points and their weights, and any suspects
     * @param outline the problem with both sides' weights, and any points
     */
    public ShardedDetection(OutlierDetection calibration, OutlierDetection outline, SolverContext context) {
        if (calibration.method() == OutlierDetection.Method.ROBOT) {
            throw new InvalidInputException(
                    "the ROBOT method is one exact solve, which is not distributed; use another method");
        }
        this.context = context;
        moves = calibration.method() == OutlierDetection.Method.BETA;
        Detector detector = new Detector(calibration, context);
        transport = outline.transport(detector.threshold());
        setup = new SuspectShard.Setup(detector, transport);
    }

    /** What the shards are to be made with. */
    public SuspectShard.Setup setup() {
        return setup;
    }

    /** Judges all the suspects. */
    public Findings run(SuspectShard.Runner shards) {
        double[] rowTerms = new double[transport.margins().source().length];
        double[] columnTerms = new double[transport.margins().target().length];
        long done = moves ? iterate(shards, rowTerms, columnTerms) : 0;
        // A copy, so that the task does not capture this object.
        boolean moved = moves;
        List<SuspectShard.Judged> judged = shards.onEach(shard -> shard.judge(rowTerms, columnTerms, moved));
        return new Findings(
                judged.stream().map(SuspectShard.Judged::verdicts).toList(),
                moves
                        ? RobustSolver.outcome(transport, done, measure(judged), context)
                        : Outcome.solved(Certificate.NONE, context.effort()));
    }

    /** The shards step the columns' terms and this process the rows'. Returns the number of iterations. */
    private long iterate(SuspectShard.Runner shards, double[] rowTerms, double[] columnTerms) {
        for (long done = 0; ; done++) {
            boolean started = done > 0;
            List<SuspectShard.Stepped> steps = shards.onEach(shard -> shard.step(rowTerms, columnTerms, started));
            for (SuspectShard.Stepped step : steps) {
                System.arraycopy(step.columnTerms(), 0, columnTerms, step.first(), step.columnTerms().length);
            }
            double error =
                    steps.stream().mapToDouble(SuspectShard.Stepped::error).sum();
            if (started && (!context.proceed(1, error) || done == transport.iterations())) {
                return done;
            }
            steps.stream()
                    .map(SuspectShard.Stepped::rows)
                    .reduce(LineSums::merge)
                    .orElseThrow()
                    .step(rowTerms, transport.margins().source(), transport.beta());
        }
    }

    private Certificate measure(List<SuspectShard.Judged> judged) {
        double[] sent = new double[transport.margins().source().length];
        judged.forEach(shard -> context.kernels().addScaled(1, shard.sent(), sent, sent.length));
        return RobustSolver.measure(
                judged.stream().mapToDouble(SuspectShard.Judged::cost).sum(),
                sent,
                judged.stream()
                        .flatMapToDouble(shard -> Arrays.stream(shard.received()))
                        .toArray(),
                transport.margins());
    }

    /** Each shard's verdicts, and how the run ended. */
    public record Findings(List<SuspectShard.Verdicts> verdicts, Outcome outcome) {}
}
