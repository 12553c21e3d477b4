package io.monge.spark;

import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.UserDefinedType;

/**
 * A DataFrame as points, one a row. A row whose point or weight is null, or whose point holds a null, takes no part:
 * it is counted in a warning, and its results are null. Columns are named as in {@link Dataset#col}: in any case, unless
 * the session says otherwise, and with dots for nested fields. Immutable.
 */
public final class Points {
    final Dataset<Row> frame;
    final Layout layout;

    /** The frame, and after its columns any that were resolved from them. The layout's positions are in this. */
    private final Dataset<Row> widened;

    private Points(Dataset<Row> frame, Dataset<Row> widened, Layout layout) {
        this.frame = frame;
        this.widened = widened;
        this.layout = layout;
    }

    /** The points in a column of arrays of numbers, or of ML vectors, with equal weights. */
    public static Points of(Dataset<Row> frame, String column) {
        NamedColumn found = NamedColumn.find(frame, frame, column);
        DataType type = found.type();
        if (!(type instanceof ArrayType array && array.elementType() instanceof NumericType)
                && !(type instanceof UserDefinedType<?> user && user.userClass() == Vector.class)) {
            throw new InvalidInputException("the column '" + column + "' holds " + type.simpleString()
                    + "; give one of arrays of numbers, or of ML vectors");
        }
        return new Points(frame, found.frame(), new Layout(found.index(), -1, -1));
    }

    /** Takes the weights from a column of numbers. */
    public Points weightedBy(String column) {
        NamedColumn found = find(column);
        if (!(found.type() instanceof NumericType)) {
            throw new InvalidInputException(
                    "the column '" + column + "' does not hold numbers; cast it, or name another");
        }
        return new Points(frame, found.frame(), new Layout(layout.point(), found.index(), layout.id()));
    }

    /** Names the column that stands for a point in the plans of {@link SparkMonge#solveEach}. */
    public Points identifiedBy(String column) {
        NamedColumn found = find(column);
        return new Points(frame, found.frame(), new Layout(layout.point(), layout.weight(), found.index()));
    }

    NamedColumn find(String column) {
        return NamedColumn.find(frame, widened, column);
    }

    /** Whether the input has a column that the session would take for this name. */
    boolean hasColumn(String name) {
        boolean caseMatters = Boolean.parseBoolean(frame.sparkSession().conf().get("spark.sql.caseSensitive"));
        return Arrays.stream(frame.columns()).anyMatch(caseMatters ? name::equals : name::equalsIgnoreCase);
    }

    /** The type of what stands for a point in a plan. */
    DataType nameType() {
        return new NamedColumn(widened, layout.name()).type();
    }

    /** The rows that the layout describes, without their schema, which Kryo would write again with each one. */
    JavaRDD<Row> rows() {
        return widened.javaRDD()
                .map(row -> RowFactory.create(
                        IntStream.range(0, row.size()).mapToObj(row::get).toArray()));
    }

    /** The outcome, with a warning if this has rows that took no part. */
    Outcome warnOfNulls(Outcome outcome, String role) {
        Layout columns = layout;
        return warnOfNulls(
                outcome, rows().filter(row -> !columns.isComplete(row)).count(), role);
    }

    static Outcome warnOfNulls(Outcome outcome, long count, String role) {
        return count == 0
                ? outcome
                : outcome.withWarning(count + " " + role + " rows have a null point or weight, and took no part");
    }
}
