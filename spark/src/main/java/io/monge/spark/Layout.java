package io.monge.spark;

import io.monge.api.transport.Margins;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.StreamSupport;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;

/** Which columns of a row hold its point, weight and id; -1 for none. */
record Layout(int point, int weight, int id) implements Serializable {
    /** The column that stands for a point in a plan. */
    int name() {
        return id < 0 ? point : id;
    }

    boolean isComplete(Row row) {
        return !row.isNullAt(point)
                && (weight < 0 || !row.isNullAt(weight))
                && (row.get(point) instanceof Vector
                        || row.getList(point).stream().allMatch(Objects::nonNull));
    }

    double[] coordinates(Row row) {
        return row.get(point) instanceof Vector vector
                ? vector.toArray()
                : row.<Number>getList(point).stream()
                        .mapToDouble(Number::doubleValue)
                        .toArray();
    }

    double mass(Row row) {
        return weight < 0 ? 1 : ((Number) row.get(weight)).doubleValue();
    }

    /** The complete rows, in an order that does not depend on how they arrived, so that a lost block is rebuilt alike. */
    List<Row> sorted(Iterable<Row> rows) {
        return StreamSupport.stream(rows.spliterator(), false)
                .filter(this::isComplete)
                .map(row -> Map.entry(coordinates(row), row))
                .sorted(Map.Entry.<double[], Row>comparingByKey(Arrays::compare)
                        .thenComparingDouble(entry -> mass(entry.getValue())))
                .map(Map.Entry::getValue)
                .toList();
    }

    PointBlock block(int index, List<Row> rows) {
        return new PointBlock(
                index,
                rows.stream().map(this::coordinates).toArray(double[][]::new),
                rows.stream().mapToDouble(this::mass).toArray());
    }

    /** As on the command line: a side without weights is uniform, with the other's total or else with 1. */
    static Margins margins(Layout from, double[] source, Layout to, double[] target) {
        if (from.weight < 0) {
            return to.weight < 0
                    ? Margins.uniform(source.length, target.length)
                    : Margins.ofTarget(source.length, target);
        }
        return to.weight < 0 ? Margins.ofSource(source, target.length) : Margins.of(source, target);
    }
}
