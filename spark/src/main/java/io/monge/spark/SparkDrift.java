package io.monge.spark;

import static org.apache.spark.sql.functions.col;

import io.monge.api.InvalidInputException;
import io.monge.api.SolveOptions;
import io.monge.api.data.Column;
import io.monge.api.spi.SolverContext;
import io.monge.sliced.Drift;
import io.monge.sliced.DriftResult;
import io.monge.sliced.distributed.ShardedDrift;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.NumericType;
import scala.Tuple2;

/**
 * The test for {@linkplain Drift drift} between DataFrames, with the answer that one machine gives for the same rows in
 * the same order. No row reaches the driver. An executor ranks one column at a time, in about 100 bytes a row, and then
 * holds a byte for each cell. Columns that are not numeric are categories, and null and NaN are missing values.
 */
public final class SparkDrift {
    private SparkDrift() {}

    /** Compares the columns of the same name, at a level of 0.05. */
    public static DriftResult between(Dataset<Row> reference, Dataset<Row> current) {
        return between(reference, current, problem -> problem);
    }

    /** Likewise with other settings, as in {@code problem -> problem.withLevel(0.01)}. */
    public static DriftResult between(Dataset<Row> reference, Dataset<Row> current, UnaryOperator<Drift> tuning) {
        SolverContext context = Engine.MONGE.context("spark-drift", SolveOptions.defaults());
        Drift outline = tuning.apply(Drift.between(standIns(reference, "reference"), standIns(current, "current")));
        String[] names = reference.columns();
        JavaPairRDD<Integer, Piece<Serializable>> cells =
                cells(reference, 0, names).union(cells(current, 1, names));
        ShardedDrift drift = new ShardedDrift(outline, cells.context().defaultParallelism());
        List<Parcel<ShardedDrift.Tested>> tests = Jobs.refusing(() -> cells.groupByKey(names.length)
                .flatMapToPair(column -> {
                    String name = names[column._1()];
                    ShardedDrift.Ranked ranked =
                            ShardedDrift.rank(joined(name, column._2(), 0), joined(name, column._2(), 1));
                    return IntStream.range(0, drift.shards())
                            .mapToObj(shard -> new Tuple2<>(shard, new Piece<>(0, column._1(), 0, ranked)))
                            .iterator();
                })
                // An integer is its own hash, so the shards are collected in order.
                .groupByKey(drift.shards())
                .map(shard -> new Parcel<>(
                        drift.test(shard._1(), Piece.inOrder(shard._2(), 0).toList(), Engine.context())))
                .collect());
        return drift.verdict(outline, Parcel.open(tests), context);
    }

    /** Columns of the right names, for a problem that the driver validates without its rows. */
    private static List<Column> standIns(Dataset<Row> frame, String role) {
        if (frame.isEmpty()) {
            throw new InvalidInputException("the " + role + " table is empty; give it some rows");
        }
        return Arrays.stream(frame.columns())
                .map(name -> Column.ofNumbers(name, new double[1]))
                .toList();
    }

    /** A piece holds an array of doubles or of strings. */
    private static JavaPairRDD<Integer, Piece<Serializable>> cells(Dataset<Row> frame, int side, String[] names) {
        boolean[] numeric = new boolean[names.length];
        org.apache.spark.sql.Column[] casts = new org.apache.spark.sql.Column[names.length];
        for (int c = 0; c < names.length; c++) {
            NamedColumn found = NamedColumn.find(frame, frame, names[c]);
            numeric[c] = found.type() instanceof NumericType;
            casts[c] = col(NamedColumn.name(found.index())).cast(numeric[c] ? "double" : "string");
        }
        return Piece.cut(
                new NamedColumn(frame, 0).numbered().select(casts).javaRDD(),
                side,
                names.length,
                run -> IntStream.range(0, numeric.length)
                        .mapToObj(c -> values(run, c, numeric[c]))
                        .toList());
    }

    private static Serializable values(List<Row> run, int column, boolean numeric) {
        if (numeric) {
            return run.stream()
                    .mapToDouble(row -> row.isNullAt(column) ? Double.NaN : row.getDouble(column))
                    .toArray();
        }
        // Equal strings become one object, which is serialized and held once.
        Map<String, String> seen = new HashMap<>();
        return run.stream()
                .map(row -> seen.computeIfAbsent(row.isNullAt(column) ? "" : row.getString(column), text -> text))
                .toArray(String[]::new);
    }

    private static Column joined(String name, Iterable<Piece<Serializable>> pieces, int side) {
        List<Serializable> runs = Piece.inOrder(pieces, side).toList();
        return runs.get(0) instanceof double[]
                ? Column.ofNumbers(
                        name,
                        runs.stream()
                                .flatMapToDouble(run -> Arrays.stream((double[]) run))
                                .toArray())
                : Column.ofTexts(
                        name,
                        runs.stream()
                                .flatMap(run -> Arrays.stream((String[]) run))
                                .toList());
    }
}
