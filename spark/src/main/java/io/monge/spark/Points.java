package io.monge.spark;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.UserDefinedType;
import scala.Tuple2;

/**
 * A DataFrame as points, one a row. A row whose point or weight is null, or whose point holds a null, takes no part:
 * it is counted in a warning, and its results are null. Immutable.
 */
public final class Points {
    final Dataset<Row> frame;
    final Layout layout;

    private Points(Dataset<Row> frame, Layout layout) {
        this.frame = frame;
        this.layout = layout;
    }

    /** The points in a column of arrays of numbers, or of ML vectors, with equal weights. */
    public static Points of(Dataset<Row> frame, String column) {
        int index = find(frame, column);
        DataType type = frame.schema().fields()[index].dataType();
        if (!(type instanceof ArrayType array && array.elementType() instanceof NumericType)
                && !(type instanceof UserDefinedType<?> user && user.userClass() == Vector.class)) {
            throw new InvalidInputException("the column '" + column + "' holds " + type.simpleString()
                    + "; give one of arrays of numbers, or of ML vectors");
        }
        return new Points(frame, new Layout(index, -1, -1));
    }

    /** Takes the weights from a column of numbers. */
    public Points weightedBy(String column) {
        int index = find(frame, column);
        if (!(frame.schema().fields()[index].dataType() instanceof NumericType)) {
            throw new InvalidInputException(
                    "the column '" + column + "' does not hold numbers; cast it, or name another");
        }
        return new Points(frame, new Layout(layout.point(), index, layout.id()));
    }

    /** Names the column that stands for a point in the plans of {@link SparkMonge#solveEach}. */
    public Points identifiedBy(String column) {
        return new Points(frame, new Layout(layout.point(), layout.weight(), find(frame, column)));
    }

    static int find(Dataset<Row> frame, String column) {
        List<String> names = List.of(frame.columns());
        if (!names.contains(column)) {
            throw Messages.unknown("column", column, names);
        }
        return names.indexOf(column);
    }

    JavaPairRDD<Object, Row> byKey(String key) {
        int index = find(frame, key);
        if (frame.schema().fields()[index].dataType().equals(DataTypes.BinaryType)) {
            throw new InvalidInputException("the key '" + key + "' is binary; use its hex() instead");
        }
        return frame.javaRDD().mapToPair(row -> new Tuple2<>(row.get(index), row));
    }

    /** The outcome, with a warning if this has rows that took no part. */
    Outcome warnOfNulls(Outcome outcome, String role) {
        Layout columns = layout;
        return warnOfNulls(
                outcome, frame.javaRDD().filter(row -> !columns.isComplete(row)).count(), role);
    }

    static Outcome warnOfNulls(Outcome outcome, long count, String role) {
        return count == 0
                ? outcome
                : outcome.withWarning(count + " " + role + " rows have a null point or weight, and took no part");
    }
}
