package io.monge.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.monge.api.InvalidInputException;
import io.monge.api.Obstacle;
import io.monge.api.Outcome;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.barycenter.Measure;
import io.monge.api.constraint.Constraint;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.SolverContext;
import io.monge.barycenter.internal.Census;
import io.monge.barycenter.internal.Consensus;
import io.monge.barycenter.internal.Descent;
import io.monge.barycenter.internal.Evidence;
import io.monge.barycenter.internal.Group;
import io.monge.barycenter.internal.SparseGroup;
import io.monge.barycenter.internal.SparseIterates;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The method of averaged marginals with the measures in partitions. Their plans stay in the executors and are never
 * checkpointed: the method converges from any start, so a lost partition begins again and the run goes on. The
 * lower bound holds for any potentials, so for those of a partition that has just begun again too.
 */
final class MeasureShards implements Group, Evidence {
    private final JavaRDD<Resident<Shard>> shards;
    private double[] weightedRowSums;
    private @Nullable Step last;

    private MeasureShards(JavaRDD<Resident<Shard>> shards) {
        this.shards = shards;
        weightedRowSums = Jobs.sum(each(SparseGroup::weightedRowSums));
    }

    static FrameResult solve(
            Points measures, String key, PointCloud support, List<String> constraints, Settings settings) {
        Recipe recipe = new Recipe(support.coordinates().toArray(), settings.metric(), constraints);
        Barycenter standIn = recipe.problem(List.of(new Block(0, new double[][] {support.point(0)}, new double[] {1})));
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
    private static JavaRDD<List<Block>> blocks(Dataset<Row> keyed, Layout layout) {
        return keyed.javaRDD()
                .map(group -> layout.block(0, layout.sorted(group.getList(1))))
                .filter(block -> block.weights().length > 0)
                .glom()
                .map(partition -> partition.stream()
                        .sorted(Comparator.comparing(Block::weights, Arrays::compare)
                                .thenComparing(Block::points, (a, b) -> Arrays.compare(a, b, Arrays::compare)))
                        .toList())
                .filter(group -> !group.isEmpty());
    }

    private static FrameResult solve(
            Points measures, JavaRDD<List<Block>> groups, Recipe recipe, Barycenter standIn, SolverContext context) {
        Census census =
                groups.map(group -> new Parcel<>(Census.of(recipe.problem(group), Engine.context()))).collect().stream()
                        .map(Parcel::value)
                        .reduce(Census::plus)
                        .orElseThrow(() -> new InvalidInputException(
                                "there are no points without nulls; give at least one measure"));
        Broadcast<Recipe> shared = Jobs.spark(groups).broadcast(recipe);
        JavaRDD<Resident<Shard>> shards = groups.map(group -> new Resident<>(
                        () -> new Shard(SparseGroup.of(shared.value().problem(group), census, Engine.context()))))
                .persist(StorageLevel.MEMORY_ONLY());
        try {
            BarycenterResult result = new MeasureShards(shards).run(standIn, census, context);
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

    private BarycenterResult run(Barycenter standIn, Census census, SolverContext context) {
        Consensus consensus = new Consensus(standIn, census, context);
        Optional<Obstacle> obstacle = consensus
                .obstacle()
                .or(() -> each(group -> group.obstacle().map(Obstacle::reason).orElse("")).stream()
                        .filter(reason -> !reason.isEmpty())
                        .findFirst()
                        .map(reason -> Obstacle.of("in one partition, " + reason)));
        return obstacle.isPresent()
                ? standIn.unanswered(Outcome.infeasible(obstacle.get(), context.effort()))
                : new Descent(
                                standIn,
                                new SparseIterates(this, consensus, census.firstStep(standIn.supportSize()), context),
                                this,
                                consensus,
                                census,
                                context)
                        .run();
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

    private <R> List<R> each(Function<SparseGroup, R> task) {
        Step previous = last;
        return shards.map(resident -> resident.apply(shard -> task.call(shard.after(previous))))
                .collect();
    }

    @Override
    public double[] weightedRowSums() {
        return weightedRowSums;
    }

    @Override
    public double advance(double[] barycenter, double step, double anchorWeight) {
        Step next = new Step(last == null ? 1 : last.number() + 1, barycenter, step, anchorWeight);
        last = next;
        List<Tuple2<Double, double[]>> taken = shards.map(resident -> resident.apply(shard -> {
                    double[] sums = shard.after(next).weightedRowSums();
                    return new Tuple2<>(shard.squares, sums);
                }))
                .collect();
        weightedRowSums = Jobs.sum(taken.stream().map(pair -> pair._2()).toList());
        return taken.stream().mapToDouble(pair -> pair._1()).sum();
    }

    @Override
    public double[] movement() {
        return Jobs.sum(each(SparseGroup::movement));
    }

    @Override
    public void restart(double step) {
        weightedRowSums = Jobs.sum(each(group -> {
            group.restart(step);
            return group.weightedRowSums();
        }));
    }

    @Override
    public double[] dualTerms(boolean withCosts) {
        return Jobs.sum(each(group -> group.evidence().dualTerms(withCosts)));
    }

    @Override
    public double[] meanRowSums() {
        return Jobs.sum(each(group -> group.evidence().meanRowSums()));
    }

    @Override
    public Measured measure(double[] barycenter) {
        return joined(each(group -> figures(group.evidence().measure(barycenter))));
    }

    @Override
    public Optional<Measured> measureExact(double[] barycenter) {
        return Optional.of(each(group -> group.evidence()
                        .measureExact(barycenter)
                        .map(MeasureShards::figures)
                        .orElse(new double[0])))
                .filter(all -> all.stream().allMatch(figures -> figures.length > 0))
                .map(MeasureShards::joined);
    }

    private static double[] figures(Measured measured) {
        return new double[] {measured.cost(), measured.marginalError(), measured.violation()};
    }

    private static Measured joined(List<double[]> all) {
        double[] figures = all.stream()
                .reduce((a, b) -> new double[] {a[0] + b[0], Math.max(a[1], b[1]), Math.max(a[2], b[2])})
                .orElseThrow();
        return new Measured(figures[0], figures[1], figures[2], List.of());
    }

    /** A partition's plans. It takes each step once, however often its task is run. */
    private static final class Shard {
        private final SparseGroup group;
        private long taken;
        double squares;

        Shard(SparseGroup group) {
            this.group = group;
        }

        SparseGroup after(@Nullable Step step) {
            if (step != null && step.number() > taken) {
                squares = group.advance(step.barycenter(), step.size(), step.anchorWeight());
                taken = step.number();
            }
            return group;
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Step(long number, double[] barycenter, double size, double anchorWeight) implements Serializable {}

    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    @DefaultSerializer(JavaSerializer.class)
    private record Recipe(double[][] support, String metric, List<String> constraints) implements Serializable {
        Barycenter problem(List<Block> measures) {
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
