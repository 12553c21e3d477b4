package io.monge.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.monge.api.geometry.Geometry;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Margins;
import io.monge.robust.OutlierDetection;
import io.monge.robust.distributed.ShardedDetection;
import io.monge.robust.distributed.SuspectShard;
import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * Outlier detection with the suspects in blocks, whose cells stay in the executors. The clean points are broadcast.
 */
final class Detection implements SuspectShard.Runner {
    private final JavaRDD<Resident<SuspectShard>> shards;

    private Detection(JavaRDD<Resident<SuspectShard>> shards) {
        this.shards = shards;
    }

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
        OutlierDetection outline = tuning.apply(OutlierDetection.of(
                        Engine.standIn(clean.weights().length), Engine.standIn(suspects.weights.length)))
                .withMargins(Margins.of(clean.weights(), suspects.weights));
        ShardedDetection detection = new ShardedDetection(calibration, outline, context);
        JavaSparkContext spark = Jobs.spark(suspects.blocks);
        Broadcast<Recipe> shared = spark.broadcast(new Recipe(clean, metric, detection.setup(), suspects.spans));
        JavaRDD<Resident<SuspectShard>> shards = suspects.blocks
                .map(block -> new Resident<>(() -> shared.value().shard(block)))
                .persist(StorageLevel.MEMORY_ONLY());
        try {
            ShardedDetection.Findings findings = detection.run(new Detection(shards));
            List<Parcel<SuspectShard.Verdicts>> verdicts =
                    findings.verdicts().stream().map(Parcel::new).toList();
            return new FrameResult(
                    suspects.withColumns(
                            new StructType()
                                    .add("outlier", DataTypes.BooleanType)
                                    .add("score", DataTypes.DoubleType)
                                    .add("nearest_cost", DataTypes.DoubleType),
                            spark.parallelize(verdicts, verdicts.size())
                                    .mapToPair(
                                            block -> new Tuple2<>(block.value().index(), rows(block.value())))),
                    suspects.warnOfNulls(cleanPoints.warnOfNulls(findings.outcome(), "clean")));
        } finally {
            shards.unpersist(false);
            shared.destroy(false);
        }
    }

    @Override
    public <R extends Serializable> List<R> onEach(SuspectShard.Task<R> task) {
        return Parcel.open(Jobs.sharing(shards, new Parcel<>(task), shared -> shards.map(
                        resident -> new Parcel<>(resident.apply(shared.value().value()::apply)))
                .collect()));
    }

    private static Row[] rows(SuspectShard.Verdicts block) {
        return IntStream.range(0, block.scores().length)
                .mapToObj(j -> RowFactory.create(block.outliers()[j], block.scores()[j], block.nearestCosts()[j]))
                .toArray(Row[]::new);
    }

    @DefaultSerializer(JavaSerializer.class)
    private record Recipe(PointBlock clean, String metric, SuspectShard.Setup setup, Spans spans)
            implements Serializable {
        SuspectShard shard(PointBlock block) {
            Geometry geometry = Engine.geometry(clean.cloud(), block.cloud(), metric);
            return new SuspectShard(setup, block.index(), spans.start(block.index()), geometry, Engine.context());
        }
    }
}
