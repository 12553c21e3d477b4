package io.monge.core.projection;

import io.monge.api.constraint.LinearSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A few linear conditions on one group of cells.
 *
 * @param cells positions in the row-major plan
 * @param coefficients one array a condition, by cell
 */
@SuppressWarnings("ArrayRecordComponent") // Private to the package, and never compared.
record Block(int[] cells, double[][] coefficients, double[] lower, double[] upper) {
    static Block sum(int[] cells, double[] ones, double total) {
        return new Block(cells, new double[][] {ones}, new double[] {total}, new double[] {total});
    }

    /** Splits a set's conditions into groups that share no row, which can then be projected onto one by one. */
    static List<Block> of(LinearSet set, int rows, int columns) {
        int[] leader = IntStream.range(0, set.conditions()).toArray();
        for (int i = 0; i < rows; i++) {
            int[] together = set.conditionsOn(i);
            for (int condition : together) {
                leader[find(leader, condition)] = find(leader, together[0]);
            }
        }
        Map<Integer, List<Integer>> rowsOfGroup = new TreeMap<>();
        for (int i = 0; i < rows; i++) {
            int[] together = set.conditionsOn(i);
            if (together.length > 0) {
                rowsOfGroup
                        .computeIfAbsent(find(leader, together[0]), group -> new ArrayList<>())
                        .add(i);
            }
        }
        return rowsOfGroup.values().stream()
                .map(group -> over(set, group, columns))
                .toList();
    }

    private static Block over(LinearSet set, List<Integer> rows, int columns) {
        int[] conditions = rows.stream()
                .flatMapToInt(i -> Arrays.stream(set.conditionsOn(i)))
                .distinct()
                .sorted()
                .toArray();
        int[] cells = rows.stream()
                .flatMapToInt(i -> IntStream.range(i * columns, (i + 1) * columns))
                .toArray();
        double[][] coefficients = new double[conditions.length][cells.length];
        double[] row = new double[columns];
        for (int r = 0; r < rows.size(); r++) {
            for (int condition : set.conditionsOn(rows.get(r))) {
                set.coefficients(condition, rows.get(r), row);
                System.arraycopy(
                        row, 0, coefficients[Arrays.binarySearch(conditions, condition)], r * columns, columns);
            }
        }
        return new Block(
                cells,
                coefficients,
                Arrays.stream(conditions).mapToDouble(set::lower).toArray(),
                Arrays.stream(conditions).mapToDouble(set::upper).toArray());
    }

    private static int find(int[] leader, int condition) {
        int root = condition;
        while (leader[root] != root) {
            leader[root] = leader[leader[root]];
            root = leader[root];
        }
        return root;
    }
}
