package io.monge.io;

import io.monge.api.InvalidInputException;
import io.monge.api.geometry.Matrix;
import io.monge.io.layout.Limits;
import io.monge.io.layout.StoredTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Columns of categories as coordinates: one for each category that any of the tables has, in alphabetical order. */
final class Categories {
    /** Two rows of different categories differ by this in two coordinates, so they are 1 apart. */
    static final double PRESENT = Math.sqrt(0.5);

    /** A column with more different values than this names its rows. */
    private static final int MOST = 1000;

    private final List<StoredTable> tables;
    private final List<String> names = new ArrayList<>();

    /** For each table, and each of its columns of categories, the coordinate that each row sets. */
    private final List<List<int[]>> positions = new ArrayList<>();

    Categories(List<StoredTable> tables, List<String> columns) {
        this.tables = tables;
        tables.forEach(table -> positions.add(new ArrayList<>()));
        for (String column : columns) {
            List<List<String>> cells = tables.stream()
                    .map(table ->
                            table.column(ColumnMatch.column(table, column)).texts())
                    .toList();
            List<String> levels = cells.stream()
                    .flatMap(List::stream)
                    .distinct()
                    .limit(MOST + 1)
                    .sorted()
                    .toList();
            if (levels.size() > MOST) {
                throw new InvalidInputException("the column '" + column + "' has over " + MOST
                        + " different values, too many for categories; leave it out");
            }
            int first = names.size();
            levels.forEach(level -> names.add(column + "=" + level));
            for (int k = 0; k < tables.size(); k++) {
                positions
                        .get(k)
                        .add(cells.get(k).stream()
                                .mapToInt(cell -> first + Collections.binarySearch(levels, cell))
                                .toArray());
            }
        }
    }

    List<String> names() {
        return names;
    }

    /** One table's numbers in the given columns, and then its categories. */
    Matrix appendedTo(int table, int[] columns) {
        StoredTable from = tables.get(table);
        Limits.check(from.rows(), columns.length + names.size(), from.reading().options());
        Matrix numbers = columns.length == 0 ? null : from.matrix(columns);
        return Matrix.ofRows(from.rows(), columns.length + names.size(), (i, out) -> {
            if (numbers != null) {
                numbers.copyRow(i, out);
            }
            positions.get(table).forEach(column -> out[columns.length + column[i]] = PRESENT);
        });
    }
}
