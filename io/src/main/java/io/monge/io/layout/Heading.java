package io.monge.io.layout;

import io.monge.api.InvalidInputException;
import io.monge.io.options.Setting;
import io.monge.io.spi.Cells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What stands above a table's data. Reading down, that can be titles and comments, a header of one or two rows, and a row
 * of units. Whatever is neither header nor data is skipped with a note.
 */
final class Heading {
    private final Sample sample;
    private final Reading reading;
    private final char delimiter;
    private final List<Cells> used = new ArrayList<>();

    /** The position in the sample of the first row of data. */
    int start;

    /** The columns' names; empty without a header. */
    List<String> names = List.of();

    Heading(Sample sample, char delimiter, Reading reading) {
        this.sample = sample;
        this.reading = reading;
        this.delimiter = delimiter;
        if (sample.body.isEmpty()) {
            throw new InvalidInputException("it is empty; give at least one row of numbers");
        }
        start = firstData();
        List<Cells> above = sample.rows.subList(0, start).stream()
                .filter(row -> !Sample.startsWithHash(row))
                .toList();
        int header = lastCovering(above);
        if (!reading.options().header().orElse(true)) {
            start = header >= 0 && above.get(header).width() == sample.width
                    ? sample.rows.indexOf(above.get(header))
                    : start;
            return;
        }
        Cells first = sample.rows.get(start);
        boolean wholeHeader = header >= 0 && above.get(header).width() >= sample.width;
        if ((!wholeHeader || first.get(0).isEmpty() || NumericHeader.hasYears(sample, start))
                && new NumericHeader(sample, start, reading).isHeader()) {
            use(first, wholeHeader ? above.get(header) : null);
            start++;
        } else if (header >= 0 && (wholeHeader || namesAllButIndex(above.get(header)))) {
            chooseAmong(above, header);
        } else {
            commentedHeader();
        }
        for (Cells row : above) {
            if (!used.contains(row) && row.line() < first.line()) {
                reading.note("skipped line " + row.line() + ", " + Words.quote(firstText(row)) + ", above the data");
            }
        }
    }

    static String firstText(Cells row) {
        return IntStream.range(0, row.width())
                .mapToObj(row::get)
                .filter(cell -> !cell.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** In a table without numbers nothing tells the header from the data, so it is the first row of the usual width. */
    private int firstData() {
        List<Cells> rows = sample.rows;
        if (!sample.hasNumbers) {
            return Math.min(rows.size() - 1, rows.indexOf(sample.body.get(0)) + 1);
        }
        int at = 0;
        while (sample.isComment(rows.get(at))
                || !sample.looksLikeData(rows.get(at))
                || isTitle(at)
                || isAboveWords(at)) {
            if (++at == rows.size()) {
                throw new InvalidInputException("it has no row of numbers; check " + reading.spell(Setting.DELIMITER)
                        + " and " + reading.spell(Setting.DECIMAL));
            }
        }
        // Under a header, a row that has its label and no values is data whose values are missing, unless it heads a
        // section.
        while (at > 1
                && lacksItsValues(rows.get(at - 1))
                && (covers(rows.get(at - 2)) || lacksItsValues(rows.get(at - 2)))
                && rows.subList(0, at - 1).stream().anyMatch(this::covers)) {
            at--;
        }
        return at;
    }

    /** A short row with a number in it, such as "Year,2021", is part of the title if a header follows. */
    private boolean isTitle(int at) {
        Cells row = sample.rows.get(at);
        return row.width() < sample.width
                && sample.rows.subList(at + 1, Math.min(sample.rows.size(), at + 12)).stream()
                        .filter(later -> later.width() >= sample.width)
                        .findFirst()
                        .filter(later -> covers(later) && !Sample.hasNumber(later) && !sample.looksLikeData(later))
                        .isPresent()
                && sample.rows.subList(0, at).stream().noneMatch(this::covers);
    }

    /** Years above a row of words are the upper row of a header. */
    private boolean isAboveWords(int at) {
        return at + 2 < sample.rows.size()
                && covers(sample.rows.get(at + 1))
                && !sample.looksLikeData(sample.rows.get(at + 1))
                && !lacksItsValues(sample.rows.get(at + 1))
                && NumericHeader.hasYears(sample, at);
    }

    private boolean lacksItsValues(Cells row) {
        return !Sample.startsWithHash(row)
                && Arrays.stream(sample.numberColumns())
                        .allMatch(column -> row.get(column).isEmpty());
    }

    /** Whether a row has a cell for nearly every column of the data. */
    private boolean covers(Cells row) {
        long lacking = IntStream.range(0, sample.width)
                .filter(column -> sample.isFilled(column) && row.get(column).isEmpty())
                .count();
        long labels = IntStream.range(0, sample.width).filter(sample::isText).count();
        return !Sample.startsWithHash(row) && row.width() >= sample.width && lacking <= Math.max(1, labels);
    }

    /** The last row that could be the header, or else the last of all if it lacks only the first name; otherwise -1. */
    private int lastCovering(List<Cells> above) {
        for (int k = above.size() - 1; k >= 0; k--) {
            if (covers(above.get(k))) {
                return k;
            }
        }
        return above.isEmpty() || above.get(above.size() - 1).width() < sample.width - 1 ? -1 : above.size() - 1;
    }

    /** Under a header, a row of units or of repeated words says what the numbers count. */
    private void chooseAmong(List<Cells> above, int last) {
        int header = last;
        while (header > 0 && covers(above.get(header - 1)) && isUnits(above.get(header), above.get(header - 1))) {
            header--;
        }
        for (Cells units : above.subList(header + 1, last + 1)) {
            used.add(units);
            reading.note("line " + units.line() + " was read as the columns' units, and skipped");
        }
        boolean stacked = header > 0
                && above.get(header - 1).line() + 1 == above.get(header).line();
        use(above.get(header), stacked ? above.get(header - 1) : null);
    }

    private boolean isUnits(Cells row, Cells upper) {
        List<String> cells =
                Arrays.stream(sample.numberColumns()).mapToObj(row::get).toList();
        List<String> headings =
                Arrays.stream(sample.numberColumns()).mapToObj(upper::get).toList();
        boolean singleWords = sample.width > 1 || upper.line() + 1 == row.line();
        return singleWords
                && !headings.contains("")
                && (cells.stream().allMatch(Words::isUnit)
                        || (Set.copyOf(cells).size() < cells.size()
                                && Set.copyOf(headings).size() == headings.size()));
    }

    /** The row above a header completes it: where it has no name, and where a merged cell tells repeated names apart. */
    private void use(Cells header, @Nullable Cells upper) {
        used.add(header);
        int shift = header.width() < sample.width && delimiter != 0 ? 1 : 0;
        List<String> own = IntStream.range(0, Math.max(sample.width, header.width()))
                .mapToObj(column -> column < shift ? "" : Words.unguarded(header.get(column - shift)))
                .toList();
        List<String> whole = new ArrayList<>(own);
        boolean spans = upper != null
                && IntStream.range(1, upper.width())
                        .anyMatch(column -> !upper.get(column).isEmpty());
        String group = "";
        for (int column = 0; upper != null && spans && column < own.size(); column++) {
            group = upper.get(column).isEmpty() ? group : upper.get(column);
            if (own.get(column).isEmpty()) {
                whole.set(column, upper.get(column));
            } else if (Collections.frequency(own, own.get(column)) > 1) {
                whole.set(column, (group + " " + own.get(column)).strip());
            }
        }
        if (upper != null && !whole.equals(own)) {
            used.add(upper);
            reading.note("lines " + upper.line() + " and " + header.line() + " were read as one header");
        }
        names = List.copyOf(whole);
    }

    /** R writes no name above its row names. A title over two columns of whole numbers looks just the same. */
    private boolean namesAllButIndex(Cells header) {
        List<Cells> rows = sample.rows.subList(start, sample.rows.size());
        boolean counts = IntStream.range(0, rows.size()).allMatch(k -> Quantity.wholeIn(rows.get(k), 0) == k + 1);
        boolean whole = rows.stream().allMatch(row -> Quantity.wholeIn(row, 0) >= 0);
        boolean quoted = header.isQuoted(0) && rows.stream().allMatch(row -> row.isQuoted(0) && !row.isQuoted(1));
        if (sample.width == 2
                && delimiter == ','
                && !counts
                && !quoted
                && reading.options().delimiter().isEmpty()
                && rows.stream().allMatch(NumberStyle::couldBeOneNumber)) {
            throw new InvalidInputException(
                    "line " + header.line() + " names one column but the rows have commas, as in "
                            + Words.quote(rows.get(0).get(0) + "," + rows.get(0).get(1)) + "; "
                            + NumberStyle.oneOrTwo(reading));
        }
        return delimiter != 0 && (sample.isText(0) || counts || quoted || (sample.width > 2 && whole));
    }

    /** numpy.savetxt writes its header as the last comment, and people call a first column "#". */
    private void commentedHeader() {
        if (start == 0 || sample.width < 2 || !Sample.startsWithHash(sample.rows.get(start - 1))) {
            return;
        }
        Cells comment = sample.rows.get(start - 1);
        List<String> cells = new ArrayList<>(
                IntStream.range(0, comment.width()).mapToObj(comment::get).toList());
        String first = cells.get(0);
        // A last column of remarks may be empty in most rows.
        int width = delimiter != ' ' && sample.rows.stream().skip(start).anyMatch(row -> row.width() == comment.width())
                ? Math.max(sample.width, comment.width())
                : sample.width;
        boolean isName = (first.equals("#") && cells.size() == width) || first.startsWith("# of ");
        if (first.equals("#") && !isName) {
            cells.remove(0);
        } else if (!isName) {
            cells.set(0, first.substring(1).strip());
        }
        // A sentence that happens to have as many commas is no header.
        String shape = isName && delimiter != ' ' ? ".*" : "#|\\p{L}\\S*";
        boolean sentence = isName
                && delimiter == ' '
                && !sample.rows.subList(start, sample.rows.size()).stream()
                        .allMatch(row -> Quantity.wholeIn(row, 0) == row.line() - comment.line());
        if (cells.size() == width && !sentence && cells.stream().allMatch(cell -> cell.matches(shape))) {
            names = List.copyOf(cells);
        }
    }
}
