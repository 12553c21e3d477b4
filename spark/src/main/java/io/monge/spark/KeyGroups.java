package io.monge.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.struct;

import io.monge.api.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Gathers points by key. Spark SQL does it, since Java's {@code equals} knows nothing of collations, tells -0.0 from 0.0,
 * and compares bytes by identity.
 */
final class KeyGroups {
    private static final String KEY = "key";

    private KeyGroups() {}

    /** Where a gathered row holds what the given points' own rows do. */
    static Layout layout(Points points) {
        return new Layout(0, points.layout.weight() < 0 ? -1 : 1, points.layout.id() < 0 ? -1 : 2);
    }

    /**
     * A row for each key, which holds the key and then a list of rows for each side. A key's partition depends only on the
     * key, so a lost partition is rebuilt with the same groups.
     */
    static Dataset<Row> of(String key, int partitions, Points... sides) {
        List<NamedColumn> keys =
                Arrays.stream(sides).map(side -> side.find(key)).toList();
        if (!keys.stream().allMatch(column -> column.type().sameType(keys.get(0).type()))) {
            throw new InvalidInputException(
                    "the key '" + key + "' has different types or collations on the two sides; cast one");
        }
        try {
            Dataset<Row> all = IntStream.range(0, sides.length)
                    .mapToObj(side -> keys.get(side)
                            .numbered()
                            .select(
                                    col(NamedColumn.name(keys.get(side).index()))
                                            .as(KEY),
                                    member(sides[side].layout).as(NamedColumn.name(side))))
                    .reduce((first, second) -> first.unionByName(second, true))
                    .orElseThrow();
            Column[] lists = IntStream.range(0, sides.length)
                    .mapToObj(side -> collect_list(NamedColumn.name(side)))
                    .toArray(Column[]::new);
            // Left alone, Spark would size the partitions by their bytes, and give one core all the small problems.
            return all.groupBy(KEY)
                    .agg(lists[0], Arrays.copyOfRange(lists, 1, lists.length))
                    .repartition(partitions, col(KEY));
        } catch (Exception e) { // Scala throws AnalysisException without declaring it.
            if (e instanceof AnalysisException refusal) {
                throw new InvalidInputException(
                        "Spark cannot group by the key '" + key + "'; cast it: " + refusal.getSimpleMessage(), e);
            }
            throw e;
        }
    }

    private static Column member(Layout layout) {
        return struct(
                cell(layout.point()).as("point"),
                cell(layout.weight()).as("weight"),
                cell(layout.id()).as("id"));
    }

    private static Column cell(int index) {
        return index < 0 ? lit(0) : col(NamedColumn.name(index));
    }
}
