package io.monge.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.barycenter.Measure;
import io.monge.api.constraint.Constraint;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.SolverContext;
import io.monge.barycenter.distributed.MeasureShard;
import io.monge.barycenter.distributed.ShardedBarycenter;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;

/**
 * The method of averaged marginals with the measures in partitions. Their plans stay in the executors and are never
 * checkpointed: the method converges from any start, so a lost partition begins again and the run goes on.
 */
final class MeasureShards implements MeasureShard.Runner {
    private final JavaRDD<Resident<MeasureShard>> shards;

    private MeasureShards(JavaRDD<Resident<MeasureShard>> shards) {
        this.shards = shards;
    }

    static FrameResult solve(
            Points measures, String key, PointCloud support, List<String> constraints, Settings settings) {
        Recipe recipe = new Recipe(support.coordinates().toArray(), settings.metric(), constraints);
        Barycenter standIn =
                recipe.problem(List.of(new PointBlock(0, new double[][] {support.point(0)}, new double[] {1})));
        int partitions = settings.targetBlocks() > 0
                ? settings.targetBlocks()
                : measures.frame.sparkSession().sparkContext().defaultParallelism();
        Dataset<Row> keyed = KeyGroups.of(key, partitions, measures);
        return Engine.run(
                "spark-averaged-marginals",
                settings.options().withTolerance(settings.options().tolerance().orElse(standIn.defaultTolerance())),
                context -> solve(measures, blocks(keyed, KeyGroups.layout(measures)), recipe, standIn, context),
                FrameResult::unanswered);
    }

    /** Each partition's measures, in an order that does not depend on how they arrived. */
    private static JavaRDD<List<PointBlock>> blocks(Dataset<Row> keyed, Layout layout) {
        return keyed.javaRDD()
                .map(group -> layout.block(0, layout.sorted(group.getList(1))))
                .filter(block -> block.weights().length > 0)
                .glom()
                .map(partition -> partition.stream()
                        .sorted(Comparator.comparing(PointBlock::weights, Arrays::compare)
                                .thenComparing(PointBlock::points, (a, b) -> Arrays.compare(a, b, Arrays::compare)))
                        .toList())
                .filter(group -> !group.isEmpty());
    }

    private static FrameResult solve(
            Points measures,
            JavaRDD<List<PointBlock>> groups,
            Recipe recipe,
            Barycenter standIn,
            SolverContext context) {
        Broadcast<Recipe> shared = Jobs.spark(groups).broadcast(recipe);
        JavaRDD<Resident<MeasureShard>> shards = groups.map(group ->
                        new Resident<>(() -> new MeasureShard(shared.value().problem(group), Engine.context())))
                .persist(StorageLevel.MEMORY_ONLY());
        try {
            BarycenterResult result = ShardedBarycenter.solve(standIn, new MeasureShards(shards), context);
            return new FrameResult(
                    result.hasBarycenter()
                            ? frame(measures.frame.sparkSession(), recipe.support(), result.barycenter())
                            : null,
                    measures.warnOfNulls(result.outcome(), "measure"));
        } finally {
            shards.unpersist(false);
            shared.destroy(false);
        }
    }

    private static Dataset<Row> frame(SparkSession spark, double[][] support, double[] weights) {
        return spark.createDataFrame(
                IntStream.range(0, weights.length)
                        .mapToObj(r -> RowFactory.create(r, support[r], weights[r]))
                        .toList(),
                new StructType()
                        .add("index", DataTypes.IntegerType)
                        .add("point", DataTypes.createArrayType(DataTypes.DoubleType))
                        .add("weight", DataTypes.DoubleType));
    }

    @Override
    public <R extends Serializable> List<R> onEach(MeasureShard.Task<R> task) {
        return Parcel.open(shards.map(resident -> new Parcel<>(resident.apply(task::apply)))
                .collect());
    }

    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    @DefaultSerializer(JavaSerializer.class)
    private record Recipe(double[][] support, String metric, List<String> constraints) implements Serializable {
        Barycenter problem(List<PointBlock> measures) {
            PointCloud sites = PointCloud.of(support);
            return Barycenter.of(measures.stream()
                            .map(block -> Measure.of(Engine.geometry(sites, block.cloud(), metric), block.weights()))
                            .toList())
                    .subjectTo(constraints.stream()
                            .map(Engine.MONGE.catalog().constraints()::create)
                            .toArray(Constraint[]::new));
        }
    }
}
