package io.monge.io;

import io.monge.api.InvalidInputException;
import io.monge.api.data.LabelledPoints;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.io.layout.Reading;
import io.monge.io.layout.StoredTable;
import io.monge.io.options.Setting;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which columns of some tables are the points' coordinates and weights. Immutable: each method returns a new choice. */
public final class PointColumns {
    private final List<String> chosen;
    private final @Nullable String weights;
    private final List<String> categories;
    private final boolean spherical;

    private PointColumns(List<String> chosen, @Nullable String weights, List<String> categories, boolean spherical) {
        this.chosen = List.copyOf(chosen);
        this.weights = weights;
        this.categories = List.copyOf(categories);
        this.spherical = spherical;
    }

    /** Every column of numbers, matched across the tables by name where they have headers. */
    public static PointColumns all() {
        return named(List.of());
    }

    /** These columns, by name or by position from 1. */
    public static PointColumns named(List<String> columns) {
        return new PointColumns(columns, null, List.of(), false);
    }

    /** Takes the weights from this column, in the tables that have it. With commas, each takes the first name that it has. */
    public PointColumns weightedBy(String column) {
        return new PointColumns(chosen, column, categories, spherical);
    }

    /**
     * Adds a coordinate for each category that occurs in these columns, named as in {@code tier=gold}. Two rows of
     * different categories are then a Euclidean distance of 1 apart in that column, and a missing value is a category.
     */
    public PointColumns withCategories(List<String> columns) {
        return new PointColumns(chosen, weights, columns, spherical);
    }

    /** Puts latitude before longitude, if the header shows them the other way round. */
    public PointColumns onTheGlobe() {
        return new PointColumns(chosen, weights, categories, true);
    }

    /** Each table's points, all in one space. */
    public List<LabelledPoints> read(List<Table> tables) {
        for (Table table : tables) {
            if (table.isImage()) {
                throw new InvalidInputException(
                        table.name() + " is an image, not a table of points; give images as the weights of a grid");
            }
        }
        ColumnMatch match =
                new ColumnMatch(tables.stream().map(table -> table.stored).toList(), chosen, weights, categories);
        if (spherical) {
            match.putLatitudeFirst();
        }
        List<StoredTable> complete =
                IntStream.range(0, tables.size()).mapToObj(match::complete).toList();
        Categories encoded = new Categories(complete, categories);
        Labels axes = match.axes(encoded.names());
        return IntStream.range(0, tables.size())
                .mapToObj(k -> {
                    StoredTable table = complete.get(k);
                    int[] columns = match.columns(k);
                    Matrix coordinates = categories.isEmpty() ? table.matrix(columns) : encoded.appendedTo(k, columns);
                    LabelledPoints points = LabelledPoints.of(
                            table.reading().name(), cloud(coordinates, table.reading()), table.rowLabels(), axes);
                    OptionalInt weightColumn = match.weightColumn(k);
                    if (weightColumn.isEmpty()) {
                        return points;
                    }
                    Matrix given = table.matrix(new int[] {weightColumn.getAsInt()});
                    return points.withWeights(tables.get(k)
                            .checkedWeights(
                                    IntStream.range(0, given.rows())
                                            .mapToDouble(i -> given.get(i, 0))
                                            .toArray(),
                                    points.labels()));
                })
                .toList();
    }

    private static PointCloud cloud(Matrix coordinates, Reading reading) {
        try {
            return PointCloud.of(coordinates);
        } catch (InvalidInputException e) {
            String remedy = String.valueOf(e.getMessage()).contains("NaN")
                    ? ", or leave such rows out with " + reading.spell(Setting.DROP_MISSING)
                    : "";
            throw new InvalidInputException(reading.name() + ": " + e.getMessage() + remedy, e);
        }
    }
}
