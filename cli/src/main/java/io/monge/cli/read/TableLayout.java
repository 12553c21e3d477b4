package io.monge.cli.read;

import io.monge.api.InvalidInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where a table's header and data are and what its columns hold, judged from its first records. */
final class TableLayout {
    private static final Set<String> INDEX_NAMES = Set.of("", "unnamed: 0", "index", "id", "...1", "row.names");

    private final List<Cells> sample;
    private final ReadOptions options;
    private final Consumer<String> notes;
    private final boolean[] text;
    private boolean hasIndex;

    int width;

    /** The position in the sample of the first row of data. */
    int start;

    List<String> names = List.of();
    int labelColumn = -1;

    /** The sample has no blank rows. */
    TableLayout(List<Cells> sample, ReadOptions options, char delimiter, Consumer<String> notes) {
        this.sample = sample;
        this.options = options;
        this.notes = notes;
        List<Cells> withNumbers = sample.stream()
                .filter(row -> !row.startsWithHash() && count(row, NumberStyle::isNumber) > 0)
                .toList();
        if (withNumbers.isEmpty()) {
            withNumbers = sample.stream()
                    .filter(row ->
                            count(row, NumberStyle::isNumber) > 0 && !row.get(0).matches("#( .*)?"))
                    .toList();
        }
        if (withNumbers.isEmpty()) {
            throw new InvalidInputException(
                    sample.isEmpty()
                            ? "it is empty; give at least one row of numbers"
                            : "it has no numbers (line "
                                    + sample.get(sample.size() - 1).line() + " starts with "
                                    + Cells.quote(sample.get(sample.size() - 1).get(0))
                                    + "); check --delimiter and --decimal");
        }
        width = usualWidth(withNumbers);
        text = new boolean[width];
        List<Cells> body =
                withNumbers.stream().filter(row -> row.width() == width).toList();
        for (int column = 0; column < width; column++) {
            text[column] = isText(body, column);
        }
        while (start < sample.size() && (isComment(sample.get(start)) || !looksLikeData(sample.get(start)))) {
            start++;
        }
        findHeader(delimiter);
        findLabels();
    }

    /** The most common width; of equals, the widest. */
    static int usualWidth(List<Cells> rows) {
        Map<Integer, Long> counts = rows.stream().collect(Collectors.groupingBy(Cells::width, Collectors.counting()));
        return counts.keySet().stream()
                .max(Comparator.<Integer, Long>comparing(counts::get).thenComparing(w -> w))
                .orElse(0);
    }

    private static long count(Cells row, Predicate<String> test) {
        long count = 0;
        for (int column = row.width() - 1; column >= 0; column--) {
            count += test.test(row.get(column)) ? 1 : 0;
        }
        return count;
    }

    /** The first column is text if most of it is. Any other is text only if all of it is, so a typo cannot hide one. */
    private static boolean isText(List<Cells> body, int column) {
        List<String> cells = body.stream()
                .map(row -> row.get(column))
                .filter(cell -> !Cells.isMissing(cell))
                .toList();
        long numbers = cells.stream().filter(NumberStyle::isNumber).count();
        return !cells.isEmpty() && (column == 0 ? 2 * numbers < cells.size() : numbers == 0);
    }

    boolean isText(int column) {
        return column < text.length && text[column];
    }

    /** A row that starts with # is a comment, unless that is the start of its label. */
    boolean isComment(Cells row) {
        return row.startsWithHash()
                && !(isText(0) && row.width() == width && !row.get(0).matches("#( .*)?") && looksLikeData(row));
    }

    private boolean looksLikeData(Cells row) {
        long numbers = IntStream.range(0, row.width())
                .filter(c -> !isText(c) && NumberStyle.isNumber(row.get(c)))
                .count();
        long missing = count(row, Cells::isMissing);
        long wanted = IntStream.range(0, width).filter(c -> !isText(c)).count();
        return numbers + missing == row.width()
                || (row.width() == width && numbers > 0)
                || 2 * numbers > wanted
                || (row.width() == width
                        && missing >= wanted
                        && !row.get(0).isEmpty()
                        && width == wanted + 1
                        && isText(0));
    }

    private void findHeader(char delimiter) {
        if (start == sample.size()) {
            throw new InvalidInputException("it has no row of numbers; check --delimiter and --decimal");
        }
        List<Cells> above = sample.subList(0, start).stream()
                .filter(row -> !row.startsWithHash())
                .toList();
        Optional<Cells> header = above.stream()
                .filter(row -> row.width() >= width
                        && count(row, String::isEmpty) <= Math.max(1, row.width() - width)
                        && width > 1)
                .reduce((first, second) -> first.line() + 1 == second.line() && isUnits(second) ? first : second)
                .or(() -> above.stream().reduce((first, second) -> second).filter(row -> row.width() >= width - 1));
        if (Boolean.FALSE.equals(options.header())) {
            start = header.filter(row -> row.width() == width)
                    .map(sample::indexOf)
                    .orElse(start);
            return;
        }
        Cells first = sample.get(start);
        if ((header.isEmpty() || header.get().width() < width || first.get(0).isEmpty()) && isNumericHeader(first)) {
            header = Optional.of(first);
            start++;
        }
        if (header.isPresent() && header.get().width() == width - 1 && !takesIndex(header.get(), delimiter)) {
            header = Optional.empty();
        }
        for (Cells row : above) {
            if (header.isEmpty() || row.line() != header.get().line()) {
                notes.accept("skipped line " + row.line() + ", " + Cells.quote(row.get(0)) + ", above the data");
            }
        }
        header.or(this::commentedHeader).ifPresent(this::useHeader);
    }

    private static boolean isUnits(Cells row) {
        return count(row, cell -> cell.isEmpty() || cell.matches("[(\\[].*[)\\]]")) == row.width();
    }

    /** R writes no name above its row names. A title over two columns of whole numbers looks just the same. */
    private boolean takesIndex(Cells header, char delimiter) {
        List<Cells> rows = sample.subList(start, sample.size());
        boolean counts =
                IntStream.range(0, rows.size()).allMatch(k -> rows.get(k).get(0).equals(String.valueOf(k + 1)));
        if (width == 2
                && delimiter == ','
                && !counts
                && options.delimiter() == null
                && rows.stream()
                        .allMatch(row ->
                                row.get(0).matches("[+-]?[0-9]+") && row.get(1).matches("[0-9]*"))) {
            throw new InvalidInputException(
                    "line " + header.line() + " names one column but the rows have commas, as in "
                            + Cells.quote(rows.get(0).get(0) + "," + rows.get(0).get(1))
                            + "; add --decimal comma if they are decimals, or --delimiter comma if there are two columns");
        }
        return isText(0)
                || counts
                || (width > 2 && rows.stream().allMatch(row -> row.get(0).matches("[0-9]+")));
    }

    /** Headers made of numbers: pandas' 0, 1, 2, any after an empty corner, and years beside a label. */
    private boolean isNumericHeader(Cells first) {
        if (Boolean.TRUE.equals(options.header())) {
            return true;
        }
        List<Cells> rest = sample.subList(start + 1, sample.size());
        if (rest.isEmpty()) {
            return false;
        }
        boolean counting = IntStream.range(0, width).allMatch(c -> first.get(c).equals(String.valueOf(c)));
        if (first.get(0).isEmpty() && width > 1) {
            return isText(0)
                    || (rest.stream().allMatch(row -> row.get(0).matches("[0-9]+"))
                            && count(first, cell -> cell.matches("[0-9]+")) == width - 1
                            && (first.get(1).equals("0") || first.get(1).equals("1"))
                            && rest.get(0).get(0).equals(first.get(1)));
        }
        boolean years = isText(0)
                && width > 2
                && IntStream.range(1, width)
                        .allMatch(c -> first.get(c).matches("(19|20)[0-9][0-9]")
                                && (c == 1 || first.get(c).compareTo(first.get(c - 1)) > 0));
        boolean header = years
                || (counting
                        && width > 1
                        && rest.size() * width >= 6
                        && rest.stream().allMatch(row -> count(row, cell -> cell.matches("[+-]?[0-9]+")) == 0));
        if (header || (counting && width > 1)) {
            notes.accept("line " + first.line()
                    + (header
                            ? " was read as a header; if it is data, add --no-header"
                            : " was read as data; if it is a header, add --header"));
        }
        return header;
    }

    /** numpy.savetxt writes its header as the last comment. It counts if it has one word a column. */
    private Optional<Cells> commentedHeader() {
        if (start == 0 || !sample.get(start - 1).startsWithHash()) {
            return Optional.empty();
        }
        Cells comment = sample.get(start - 1);
        List<String> fields = new ArrayList<>(comment.fields());
        fields.set(0, comment.get(0).substring(1));
        if (fields.get(0).isEmpty()) {
            fields.remove(0);
        }
        Cells row = new Cells(comment.line(), fields);
        return Optional.of(row)
                .filter(found ->
                        width > 1 && row.width() == width && count(row, cell -> cell.matches("\\p{L}\\S*")) == width);
    }

    private void useHeader(Cells header) {
        int shift = header.width() < width ? 1 : 0;
        width = Math.max(width, header.width());
        names = IntStream.range(0, width)
                .mapToObj(c -> c < shift ? "" : header.get(c - shift))
                .toList();
        hasIndex = width > 1 && INDEX_NAMES.contains(Table.key(names.get(0)));
    }

    private void findLabels() {
        text[0] |= hasIndex;
        OptionalInt named =
                options.labelColumn() == null ? OptionalInt.empty() : Table.find(options.labelColumn(), names, width);
        boolean numbered = hasIndex
                && start < sample.size()
                && NumberStyle.isNumber(sample.get(start).get(0));
        // After a mere row number, a column of text makes the better label.
        labelColumn = named.isPresent() && width > 1
                ? named.getAsInt()
                : IntStream.range(numbered ? 1 : 0, width)
                        .filter(c -> isText(c) && (!numbered || c == 1))
                        .findFirst()
                        .orElse(hasIndex ? 0 : -1);
    }
}
