package io.monge.spark;

import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;

/** Points cut into blocks, one a partition, by a hash of their coordinates. The driver keeps only their weights. */
final class Blocks {
    private static final long MOST_NUMBERS = 1 << 24;
    private static final long MOST_POINTS = 1 << 20;

    final JavaRDD<PointBlock> blocks;
    final Spans spans;
    final double[] weights;
    final int dimension;
    private final String role;
    private final long incomplete;
    private final Points points;

    /** Arrays and not lists, which Kryo could not rebuild after a shuffle. */
    private final JavaRDD<Row[]> rows;

    /** Cuts them into exactly {@code count} blocks or, if that is 0, into at least {@code least} of a bounded size. */
    Blocks(Points points, String role, int count, int least) {
        this.points = points;
        Layout layout = points.layout;
        JavaRDD<Row> complete = points.rows().filter(layout::isComplete);
        this.role = role;
        Map<Boolean, Long> counts = points.rows().map(layout::isComplete).countByValue();
        long size = counts.getOrDefault(true, 0L);
        incomplete = counts.getOrDefault(false, 0L);
        if (size == 0 || size > Integer.MAX_VALUE - 8) {
            throw new InvalidInputException(
                    "there are " + size + " " + role + " points without nulls; give from 1 to 2 billion");
        }
        dimension = layout.coordinates(complete.first()).length;
        long bounded = Math.max(size * dimension / MOST_NUMBERS, size / MOST_POINTS) + 1;
        int parts = count > 0 ? count : (int) Math.max(least, bounded);
        rows = complete.mapToPair(row -> new Tuple2<>(
                        new SplittableRandom(Arrays.hashCode(layout.coordinates(row))).nextInt(parts), row))
                .partitionBy(new HashPartitioner(parts))
                .values()
                .glom()
                .map(block -> layout.sorted(block).toArray(Row[]::new));
        JavaRDD<PointBlock> all = rows.mapPartitionsWithIndex(
                (index, one) ->
                        List.of(layout.block(index, Arrays.asList(one.next()))).iterator(),
                true);
        List<double[]> byBlock = all.map(PointBlock::weights).collect();
        blocks = all.filter(block -> block.weights().length > 0);
        spans = new Spans(byBlock.stream().mapToInt(block -> block.length).toArray());
        weights = byBlock.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    /** The outcome, with a warning if some rows took no part. */
    Outcome warnOfNulls(Outcome outcome) {
        return Points.warnOfNulls(outcome, incomplete, role);
    }

    /** The input's rows with more columns, from a pair of a block's index and its points' values for each block. */
    Dataset<Row> withColumns(StructType added, JavaPairRDD<Integer, Row[]> values) {
        Layout layout = points.layout;
        StructType schema = points.frame.schema();
        int kept = schema.size();
        for (var field : added.fields()) {
            if (points.hasColumn(field.name())) {
                throw new InvalidInputException(
                        "the result adds a column '" + field.name() + "', which the input has already; rename yours");
            }
            schema = schema.add(field);
        }
        int width = added.size();
        JavaRDD<Row> answered = JavaPairRDD.fromJavaRDD(rows.mapPartitionsWithIndex(
                        (index, one) -> List.of(new Tuple2<>(index, one.next())).iterator(), true))
                .join(values)
                .values()
                .flatMap(pair -> IntStream.range(0, pair._1().length)
                        .mapToObj(k -> joined(pair._1()[k], kept, pair._2()[k]))
                        .iterator());
        JavaRDD<Row> skipped = points.rows()
                .filter(row -> !layout.isComplete(row))
                .map(row -> joined(row, kept, RowFactory.create(new Object[width])));
        return points.frame.sparkSession().createDataFrame(answered.union(skipped), schema);
    }

    /** The input's rows with one more column, from a vector over all the points. */
    Dataset<Row> withColumn(String name, double[] values) {
        Broadcast<double[]> shared = Jobs.spark(rows).broadcast(values);
        Spans where = spans;
        return withColumns(
                new StructType().add(name, DataTypes.DoubleType),
                blocks.mapToPair(block -> new Tuple2<>(
                        block.index(),
                        Arrays.stream(where.slice(shared.value(), block.index()))
                                .mapToObj(RowFactory::create)
                                .toArray(Row[]::new))));
    }

    /** The first cells of one row, and all of another. */
    private static Row joined(Row left, int kept, Row right) {
        return RowFactory.create(IntStream.range(0, kept + right.size())
                .mapToObj(k -> k < kept ? left.get(k) : right.get(k - kept))
                .toArray());
    }
}
