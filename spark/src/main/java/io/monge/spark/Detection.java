package io.monge.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.monge.api.Certificate;
import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Margins;
import io.monge.robust.OutlierDetection;
import io.monge.robust.Outliers;
import io.monge.robust.RobustTransport;
import io.monge.robust.internal.Detector;
import io.monge.robust.internal.LineSums;
import io.monge.robust.internal.NearCells;
import io.monge.robust.internal.RobustSolver;
import io.monge.robust.internal.TruncatedScaling;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** Outlier detection with the suspects in blocks. An iteration exchanges three numbers a clean point and one a suspect. */
final class Detection {
    private Detection() {}

    static FrameResult run(
            Points cleanPoints,
            Points suspectPoints,
            UnaryOperator<OutlierDetection> tuning,
            Settings settings,
            SolverContext context) {
        PointBlock clean = cleanPoints.layout.block(
                0, cleanPoints.rows().filter(cleanPoints.layout::isComplete).collect());
        Blocks suspects = new Blocks(
                suspectPoints,
                "suspect",
                settings.targetBlocks(),
                Jobs.spark(suspectPoints.rows()).defaultParallelism());
        String metric = settings.metric();
        OutlierDetection calibration = tuning.apply(
                        OutlierDetection.of(clean.cloud(), clean.cloud().select(new int[1]), Engine.metric(metric)))
                .withMargins(Margins.ofSource(clean.weights(), 1));
        if (calibration.method() == OutlierDetection.Method.ROBOT) {
            throw new InvalidInputException(
                    "the ROBOT method is one exact solve, which is not distributed; use another method");
        }
        Detector detector = new Detector(calibration, context);
        RobustTransport transport = tuning.apply(OutlierDetection.of(
                        Engine.standIn(clean.weights().length), Engine.standIn(suspects.weights.length)))
                .withMargins(Margins.of(clean.weights(), suspects.weights))
                .transport(detector.threshold());
        Broadcast<Shared> shared = Jobs.spark(suspects.blocks)
                .broadcast(new Shared(
                        clean,
                        metric,
                        detector,
                        detector.limit(transport),
                        transport.beta(),
                        transport.epsilon(),
                        transport.margins().target(),
                        suspects.spans));
        JavaRDD<Resident<Share>> shares = suspects.blocks
                .map(block -> new Resident<>(() -> new Share(block, shared.value())))
                .persist(StorageLevel.MEMORY_ONLY());
        try {
            double[][] terms = {new double[clean.weights().length], new double[suspects.weights.length]};
            boolean moves = calibration.method() == OutlierDetection.Method.BETA;
            long done = moves ? iterate(shares, suspects.spans, terms, transport, context) : 0;
            List<Judged> judged = Jobs.sharing(
                    shares, terms, last -> shares.map(share -> share.apply(state -> state.judge(last.value(), moves)))
                            .collect());
            Outcome outcome = !moves
                    ? Outcome.solved(Certificate.NONE, context.effort())
                    : RobustSolver.outcome(
                            transport,
                            done,
                            RobustSolver.measure(
                                    judged.stream().mapToDouble(Judged::cost).sum(),
                                    Jobs.sum(judged.stream().map(Judged::sent).toList()),
                                    judged.stream()
                                            .flatMapToDouble(block -> Arrays.stream(block.received()))
                                            .toArray(),
                                    transport.margins()),
                            context);
            return new FrameResult(
                    suspects.withColumns(
                            new StructType()
                                    .add("outlier", DataTypes.BooleanType)
                                    .add("score", DataTypes.DoubleType)
                                    .add("nearest_cost", DataTypes.DoubleType),
                            Jobs.spark(shares)
                                    .parallelize(judged, judged.size())
                                    .mapToPair(block -> new Tuple2<>(block.index(), block.rows()))),
                    suspects.warnOfNulls(cleanPoints.warnOfNulls(outcome, "clean")));
        } finally {
            shares.unpersist(false);
            shared.destroy(false);
        }
    }

    /** Algorithm 5. Each job takes the columns' step and gathers for the rows' next, which the driver takes. */
    private static long iterate(
            JavaRDD<Resident<Share>> shares,
            Spans spans,
            double[][] terms,
            RobustTransport transport,
            SolverContext context) {
        for (long done = 0; ; done++) {
            boolean started = done > 0;
            List<Stepped> steps = Jobs.sharing(
                    shares, terms, now -> shares.map(share -> share.apply(state -> state.step(now.value(), started)))
                            .collect());
            steps.forEach(step -> spans.place(step.columnTerms(), step.index(), terms[1]));
            if (started
                    && (!context.proceed(
                                    1,
                                    steps.stream().mapToDouble(Stepped::error).sum())
                            || done == transport.iterations())) {
                return done;
            }
            steps.stream()
                    .map(Stepped::rows)
                    .reduce(LineSums::merge)
                    .orElseThrow()
                    .step(terms[0], transport.margins().source(), transport.beta());
        }
    }

    /** One block's cells below the limit. It changes nothing, so a task can be run again. */
    private static final class Share {
        private final int index;
        private final Shared shared;
        private final NearCells cells;
        private final double[] weights;

        Share(PointBlock block, Shared shared) {
            this.shared = shared;
            index = block.index();
            weights = shared.spans().slice(shared.target(), index);
            cells = shared.detector()
                    .cells(
                            Engine.geometry(shared.clean().cloud(), block.cloud(), shared.metric()),
                            shared.clean().weights(),
                            shared.limit(),
                            Engine.context());
        }

        private TruncatedScaling scaling(double[] rowTerms, double[] columnTerms) {
            return new TruncatedScaling(
                    shared.beta(), shared.epsilon(), cells, rowTerms, columnTerms, Engine.context());
        }

        Stepped step(double[][] terms, boolean started) {
            double[] columnTerms = shared.spans().slice(terms[1], index);
            TruncatedScaling scaling = scaling(terms[0], columnTerms);
            double error = started ? scaling.columns().step(columnTerms, weights, shared.beta()) : 0;
            return new Stepped(index, columnTerms, error, scaling.rows());
        }

        Judged judge(double[][] terms, boolean moves) {
            Plan plan = scaling(terms[0], shared.spans().slice(terms[1], index)).plan(weights);
            double[] received = plan.columnSums();
            List<Outliers.Verdict> verdicts = shared.detector().verdicts(cells, weights, moves ? received : weights);
            return new Judged(
                    index,
                    cells.costOf(plan),
                    plan.rowSums(),
                    received,
                    verdicts.stream()
                            .map(verdict ->
                                    new double[] {verdict.isOutlier() ? 1 : 0, verdict.score(), verdict.nearestCost()})
                            .toArray(double[][]::new));
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    @DefaultSerializer(JavaSerializer.class)
    private record Shared(
            PointBlock clean,
            String metric,
            Detector detector,
            double limit,
            double beta,
            double epsilon,
            double[] target,
            Spans spans)
            implements Serializable {}

    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    @DefaultSerializer(JavaSerializer.class)
    private record Stepped(int index, double[] columnTerms, double error, LineSums rows) implements Serializable {}

    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    @DefaultSerializer(JavaSerializer.class)
    private record Judged(int index, double cost, double[] sent, double[] received, double[][] verdicts)
            implements Serializable {
        Row[] rows() {
            return Arrays.stream(verdicts)
                    .map(verdict -> RowFactory.create(verdict[0] == 1, verdict[1], verdict[2]))
                    .toArray(Row[]::new);
        }
    }
}
