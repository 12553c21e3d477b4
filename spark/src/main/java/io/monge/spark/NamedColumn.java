package io.monge.spark;

import static org.apache.spark.sql.functions.col;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;

/** A column that a user named: a frame that has it at the top level, and its position there. */
record NamedColumn(Dataset<Row> frame, int index) {
    /**
     * Finds a column as {@link Dataset#col} does, unless exactly one has that very name, dots and all.
     *
     * @param input the frame in which the name is looked up
     * @param widened the input, perhaps with more columns at its end; the result adds one more if it has to
     */
    static NamedColumn find(Dataset<Row> input, Dataset<Row> widened, String name) {
        List<String> names = List.of(input.columns());
        if (Collections.frequency(names, name) == 1) {
            return new NamedColumn(widened, names.indexOf(name));
        }
        int index = widened.columns().length;
        try {
            if (name.equals("*") || name.endsWith(".*")) {
                throw new InvalidInputException("'" + name + "' stands for many columns; name one");
            }
            return new NamedColumn(widened.select(col("*"), input.col(name).as("resolved" + index)), index);
        } catch (Exception e) { // Scala throws AnalysisException without declaring it.
            if (e instanceof AnalysisException refusal) {
                throw String.valueOf(refusal.getCondition()).startsWith("UNRESOLVED_COLUMN")
                        ? Messages.unknown("column", name, names)
                        : new InvalidInputException(
                                "the column '" + name + "' cannot be used: " + refusal.getSimpleMessage(), e);
            }
            throw e;
        }
    }

    DataType type() {
        return frame.schema().fields()[index].dataType();
    }

    /** The frame with its columns named by their positions, which no two share. */
    Dataset<Row> numbered() {
        return frame.toDF(IntStream.range(0, frame.columns().length)
                .mapToObj(NamedColumn::name)
                .toArray(String[]::new));
    }

    /** A column's name in {@link #numbered}. */
    static String name(int index) {
        return "c" + index;
    }
}
