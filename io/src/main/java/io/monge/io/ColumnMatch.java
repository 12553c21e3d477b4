package io.monge.io;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.data.Labels;
import io.monge.io.layout.Reading;
import io.monge.io.layout.Role;
import io.monge.io.layout.StoredTable;
import io.monge.io.layout.Words;
import io.monge.io.options.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds, in each of several tables, the columns that are the same coordinates. */
final class ColumnMatch {
    private static final Set<String> WEIGHT_NAMES = Set.of("weight", "weights", "mass", "supply", "demand", "count");

    private final List<StoredTable> tables;
    /** Each table takes its weights from the first of these that it has. */
    private final List<String> weights;

    private final List<String> categories;
    private final List<int[]> columns = new ArrayList<>();

    /** The first table with a header, whose order of columns the others follow. */
    private final int reference;

    ColumnMatch(List<StoredTable> tables, List<String> chosen, @Nullable String weights, List<String> categories) {
        this.tables = tables;
        this.weights = weights == null
                ? List.of()
                : tables.stream().anyMatch(table -> table.find(weights).isPresent())
                        ? List.of(weights)
                        : List.of(weights.split(",", -1));
        this.categories = categories;
        reference = IntStream.range(0, tables.size())
                .filter(k -> !tables.get(k).names().isEmpty())
                .findFirst()
                .orElse(0);
        this.weights.forEach(name -> requireInSome(Setting.WEIGHT_COLUMN, name));
        tables.get(0).reading().options().labelColumn().ifPresent(name -> requireInSome(Setting.LABEL_COLUMN, name));
        for (int k = 0; k < tables.size(); k++) {
            StoredTable table = tables.get(k);
            int[] aside = setAside(k);
            columns.add(
                    chosen.isEmpty()
                            ? numeric(table, aside)
                            : chosen.stream()
                                    .filter(name -> !categories.contains(name))
                                    .mapToInt(name -> column(table, name))
                                    .toArray());
        }
        for (int k = 0; k < tables.size() && chosen.isEmpty(); k++) {
            columns.set(k, k == reference ? columns.get(k) : match(k));
        }
    }

    private void requireInSome(Setting setting, String name) {
        if (tables.stream().allMatch(table -> table.find(name).isEmpty())) {
            throw new InvalidInputException(
                    tables.get(0).reading().spell(setting) + ": " + missing(tables.get(0), name));
        }
    }

    /** The columns of weights and of categories. */
    private int[] setAside(int table) {
        return IntStream.concat(
                        weightColumn(table).stream(),
                        categories.stream().mapToInt(name -> column(tables.get(table), name)))
                .toArray();
    }

    private static int[] numeric(StoredTable table, int[] aside) {
        Reading reading = table.reading();
        int[] found = Arrays.stream(table.columnsOf(Role.NUMBER))
                .filter(column ->
                        Arrays.stream(aside).noneMatch(other -> other == column) && !leavesOutOwnIndex(table, column))
                .toArray();
        String remedy = "; to use its categories, name it in " + reading.spell(Setting.CATEGORIES);
        table.noteLeftOut(aside, remedy);
        for (int column : table.columnsOf(Role.LABEL)) {
            if (Arrays.stream(aside).noneMatch(other -> other == column)
                    && reading.options().labelColumn().isEmpty()
                    && repeats(table.rowLabels())) {
                reading.note("the column " + Words.quote(table.nameOf(column))
                        + " was read as labels, though they repeat" + remedy);
            }
        }
        for (int k = 0; k < found.length && !table.names().isEmpty(); k++) {
            String name = table.nameOf(found[k]);
            if (WEIGHT_NAMES.contains(Words.key(name))) {
                reading.notes()
                        .accept("the column '" + name + "' was used as a coordinate; if it holds weights, name it with "
                                + reading.spell(Setting.WEIGHT_COLUMN));
            }
        }
        return found;
    }

    /** Monge numbers the rows of its own tables from 0 where they have no labels. */
    private static boolean leavesOutOwnIndex(StoredTable table, int column) {
        if (column > 0
                || table.names().isEmpty()
                || table.columnsOf(Role.NUMBER).length < 2
                || !Words.isOwnIndex(table.nameOf(0))) {
            return false;
        }
        double[] values = table.column(0).numbers();
        boolean counts = IntStream.range(0, values.length).allMatch(k -> values[k] == k);
        if (counts) {
            table.reading()
                    .note("the column " + Words.quote(table.nameOf(0))
                            + " only numbers the rows, so it is no coordinate; to use it, list it in "
                            + table.reading().spell(Setting.COLUMNS));
        }
        return counts;
    }

    private static boolean repeats(Labels labels) {
        List<String> first =
                labels.names().subList(0, Math.min(1000, labels.names().size()));
        return new HashSet<>(first).size() < first.size();
    }

    static int column(StoredTable table, String name) {
        return table.find(name).orElseThrow(() -> table.reading().refusal(missing(table, name)));
    }

    private static String missing(StoredTable table, String name) {
        return table.names().isEmpty()
                ? "there is no header, so no column '" + name + "'; give a position from 1"
                : String.valueOf(Messages.unknown("column", name, table.names()).getMessage());
    }

    private int[] match(int other) {
        Reading reading = tables.get(other).reading();
        List<String> wanted = keys(reference);
        List<String> found = keys(other);
        if (wanted.size() != found.size()) {
            // A column of numbers with a word in it is a better explanation than the count.
            IntStream.of(reference, other).forEach(k -> complete(k).matrix(columns.get(k)));
            throw new InvalidInputException(
                    describe(reference) + " but " + describe(other) + "; choose the same ones with "
                            + reading.spell(Setting.COLUMNS) + ", or set the others aside with "
                            + reading.spell(Setting.WEIGHT_COLUMN) + " or " + reading.spell(Setting.LABEL_COLUMN));
        } else if (tables.get(other).names().isEmpty() || wanted.equals(found)) {
            return columns.get(other);
        } else if (Collections.disjoint(wanted, found)) {
            reading.notes()
                    .accept(tables.get(reference).reading().name() + " and " + reading.name()
                            + " have no column name in common, so their columns were matched by position");
            return columns.get(other);
        } else if (!Set.copyOf(wanted).equals(Set.copyOf(found))
                || Set.copyOf(wanted).size() < wanted.size()) {
            throw new InvalidInputException(describe(reference) + " but " + describe(other)
                    + "; give them the same distinct names, or choose the shared ones with "
                    + reading.spell(Setting.COLUMNS));
        }
        return wanted.stream()
                .mapToInt(name -> columns.get(other)[found.indexOf(name)])
                .toArray();
    }

    private List<String> keys(int table) {
        return names(table).stream().map(Words::key).toList();
    }

    private List<String> names(int table) {
        return Arrays.stream(columns.get(table))
                .mapToObj(tables.get(table)::nameOf)
                .toList();
    }

    private String describe(int table) {
        return tables.get(table).reading().name() + " has " + columns.get(table).length + " columns of numbers"
                + (tables.get(table).names().isEmpty() ? "" : " (" + Messages.list(names(table)) + ")");
    }

    void putLatitudeFirst() {
        List<String> keys = keys(reference);
        if (keys.size() == 2 && keys.get(1).startsWith("lat") && keys.get(0).matches("(lon|lng).*")) {
            columns.replaceAll(pair -> new int[] {pair[1], pair[0]});
        }
    }

    int[] columns(int table) {
        return columns.get(table);
    }

    OptionalInt weightColumn(int table) {
        return weights.stream()
                .flatMapToInt(name -> tables.get(table).find(name).stream())
                .findFirst();
    }

    /** A table without the rows that lack a coordinate or their weight, if the user asked for that. */
    StoredTable complete(int table) {
        return tables.get(table)
                .completeIn(IntStream.concat(Arrays.stream(columns.get(table)), weightColumn(table).stream())
                        .toArray());
    }

    /** The coordinates' names, or their positions from 1, and then some more. */
    Labels axes(List<String> more) {
        return Labels.of(Stream.concat(names(reference).stream(), more.stream()).toList());
    }
}
