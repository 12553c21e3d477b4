package io.monge.bridge;

import io.monge.api.InvalidInputException;
import io.monge.api.geometry.Matrix;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Raking of a table whose rows and columns are known by keys.
 *
 * @param <R> the rows' keys
 * @param <C> the columns' keys
 */
public final class Raking<R, C> {
    private final List<R> rows;
    private final List<C> columns;
    private final Bridge bridge;

    private Raking(List<R> rows, List<C> columns, Bridge bridge) {
        this.rows = rows;
        this.columns = columns;
        this.bridge = bridge;
    }

    /** Rakes a table, by row and then by column, to the given sums. A cell that it leaves out is a structural zero. */
    public static <R, C> Raking<R, C> of(
            Map<R, ? extends Map<C, ? extends Number>> table,
            Map<R, ? extends Number> rowSums,
            Map<C, ? extends Number> columnSums) {
        List<R> rows = List.copyOf(rowSums.keySet());
        List<C> columns = List.copyOf(columnSums.keySet());
        Map<R, Integer> rowIndex = index(rows);
        Map<C, Integer> columnIndex = index(columns);
        Matrix.SparseBuilder reference = Matrix.sparse(rows.size(), columns.size());
        table.forEach((row, cells) -> cells.forEach((column, value) ->
                reference.add(find(rowIndex, row, "row"), find(columnIndex, column, "column"), value.doubleValue())));
        return new Raking<>(
                rows,
                columns,
                Bridge.of(
                        reference.build(),
                        rowSums.values().stream()
                                .mapToDouble(Number::doubleValue)
                                .toArray(),
                        columnSums.values().stream()
                                .mapToDouble(Number::doubleValue)
                                .toArray()));
    }

    private static <K> Map<K, Integer> index(List<K> keys) {
        return IntStream.range(0, keys.size()).boxed().collect(Collectors.toMap(keys::get, k -> k));
    }

    private static <K> int find(Map<K, Integer> index, K key, String line) {
        Integer found = index.get(key);
        if (found == null) {
            throw new InvalidInputException(
                    "the " + line + " '" + key + "' has no sum; give it one, or drop it from the table");
        }
        return found;
    }

    /** The problem to solve. Its rows and columns are in the order of the sums' keys. */
    public Bridge bridge() {
        return bridge;
    }

    /** The answer's non-zero cells, by key. */
    public Map<R, Map<C, Double>> table(BridgeResult result) {
        Map<R, Map<C, Double>> table = new LinkedHashMap<>();
        result.table().forEachEntry((i, j, value) -> table.computeIfAbsent(rows.get(i), row -> new LinkedHashMap<>())
                .put(columns.get(j), value));
        return table;
    }
}
