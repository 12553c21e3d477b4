package io.monge.cli.input;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.data.LabelledPoints;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Margins;
import io.monge.cli.read.Table;
import io.monge.cli.write.Summary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tables of points whose columns have been matched to one another. */
public final class PointTables {
    private final List<Table> tables;
    private final @Nullable String weightColumn;
    private final Consumer<String> notes;
    private final List<List<Integer>> columns = new ArrayList<>();

    /**
     * Matches the columns: those chosen, or else all of numbers, by name where the tables have headers.
     *
     * @param chosen the user's choice of columns, or none
     */
    public PointTables(List<Table> tables, List<String> chosen, @Nullable String weightColumn, Consumer<String> notes) {
        this.tables = tables;
        this.weightColumn = weightColumn;
        this.notes = notes;
        if (weightColumn != null) {
            requireInSome("--weight-column", weightColumn);
        }
        for (Table table : tables) {
            if (table.isImage()) {
                throw new InvalidInputException(
                        table.file() + " is an image, not a table of points; give images as weights, with --grid");
            }
            columns.add(
                    chosen.isEmpty()
                            ? numeric(table)
                            : chosen.stream().map(name -> column(table, name)).toList());
        }
        for (int k = 1; k < tables.size() && chosen.isEmpty(); k++) {
            int first = reference();
            int other = k == first ? 0 : k;
            columns.set(other, match(first, other));
        }
    }

    /** Refuses a column's name that no table has. */
    public void requireInSome(String option, String name) {
        if (tables.stream().allMatch(table -> table.find(name).isEmpty())) {
            throw new InvalidInputException(
                    option + ": " + missing(tables.get(0), name).getMessage());
        }
    }

    /** The first table with a header, whose order of columns the others follow. */
    private int reference() {
        return IntStream.range(0, tables.size())
                .filter(k -> !tables.get(k).names().isEmpty())
                .findFirst()
                .orElse(0);
    }

    private List<Integer> numeric(Table table) {
        int weights = weightColumn == null ? -1 : table.find(weightColumn).orElse(-1);
        List<Integer> found = table.numericColumns().stream()
                .filter(column -> column != weights)
                .toList();
        List<String> text = table.otherTextColumns().stream()
                .map(table::nameOf)
                .filter(name -> !name.isEmpty())
                .toList();
        if (!text.isEmpty()) {
            notes.accept(table.file() + ": left out the text in column " + Messages.list(text));
        }
        found.stream()
                .map(table::nameOf)
                .filter(name -> name.matches("(?i)weights?|mass|supply|demand|count"))
                .forEach(name -> notes.accept("the column '" + name
                        + "' was used as a coordinate; if it holds weights, add --weight-column " + name));
        return found;
    }

    private static int column(Table table, String name) {
        return table.find(name)
                .orElseThrow(() -> new InvalidInputException(
                        table.file() + ": " + missing(table, name).getMessage()));
    }

    private static InvalidInputException missing(Table table, String name) {
        return table.names().isEmpty()
                ? new InvalidInputException("there is no header, so no column '" + name + "'; give a position from 1")
                : Messages.unknown("column", name, table.names());
    }

    private List<Integer> match(int first, int other) {
        Table a = tables.get(first);
        Table b = tables.get(other);
        List<String> wanted = keys(first);
        List<String> found = keys(other);
        if (wanted.size() != found.size()) {
            // A column of numbers with a word in it is a better explanation than the count.
            Stream.of(first, other).forEach(this::points);
            throw new InvalidInputException(
                    describe(first) + " but " + describe(other)
                            + "; choose the same ones with --columns, or set the others aside with --weight-column or --label-column");
        } else if (a.names().isEmpty() || b.names().isEmpty() || wanted.equals(found)) {
            return columns.get(other);
        } else if (Collections.disjoint(wanted, found)) {
            notes.accept(a.file() + " and " + b.file()
                    + " have no column name in common, so their columns were matched by position");
            return columns.get(other);
        } else if (!Set.copyOf(wanted).equals(Set.copyOf(found))
                || Set.copyOf(wanted).size() < wanted.size()) {
            throw new InvalidInputException(describe(first) + " but " + describe(other)
                    + "; give them the same distinct names, or choose the shared ones with --columns");
        }
        return wanted.stream()
                .map(name -> columns.get(other).get(found.indexOf(name)))
                .toList();
    }

    private List<String> keys(int table) {
        return names(table).stream().map(Table::key).toList();
    }

    private List<String> names(int table) {
        return columns.get(table).stream().map(tables.get(table)::nameOf).toList();
    }

    private String describe(int table) {
        return tables.get(table).file() + " has " + columns.get(table).size() + " columns of numbers"
                + (tables.get(table).names().isEmpty() ? "" : " (" + Messages.list(names(table)) + ")");
    }

    /** Puts latitude before longitude, if the header shows them the other way round. */
    public void latitudeFirst() {
        List<String> keys = keys(reference());
        if (keys.size() == 2 && keys.get(1).startsWith("lat") && keys.get(0).matches("(lon|lng).*")) {
            columns.replaceAll(pair -> List.of(pair.get(1), pair.get(0)));
        }
    }

    /** The coordinates' names, or their positions from 1. */
    public List<String> coordinateNames() {
        return names(reference());
    }

    /** Says which columns were used. */
    public void describeIn(Summary summary) {
        List<String> names = coordinateNames();
        summary.field("columns", names)
                .line(
                        "columns",
                        tables.get(reference()).names().isEmpty() && names.size() > 3
                                ? names.size() + ", by position"
                                : Messages.list(names));
    }

    /** One table's points. */
    public PointCloud points(int table) {
        Matrix coordinates = tables.get(table).matrix(columns.get(table));
        return Inputs.from(tables.get(table), () -> PointCloud.of(coordinates));
    }

    /** One table's points, with their labels and weights. */
    public LabelledPoints labelled(int table) {
        LabelledPoints points =
                LabelledPoints.of(tables.get(table).file(), points(table), labels(table), Labels.of(coordinateNames()));
        return weights(table).map(points::withWeights).orElse(points);
    }

    /** One table's labels. */
    public Labels labels(int table) {
        return new Labels(tables.get(table).rows(), tables.get(table).labels());
    }

    /** One table's weight column, or else equal weights. */
    public double[] weightsOrEqual(int table) {
        return weights(table)
                .orElseGet(() -> Margins.uniform(tables.get(table).rows(), 1).source());
    }

    /** One table's weight column, if it has the one named. */
    public Optional<double[]> weights(int table) {
        Table from = tables.get(table);
        return weightColumn == null || from.find(weightColumn).isEmpty()
                ? Optional.empty()
                : Optional.of(Inputs.checkedWeights(
                        from, Inputs.flatten(from.matrix(List.of(column(from, weightColumn)))), labels(table)));
    }
}
