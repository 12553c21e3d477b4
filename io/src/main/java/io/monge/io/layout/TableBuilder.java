package io.monge.io.layout;

import io.monge.api.InvalidInputException;
import io.monge.io.spi.Cells;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Makes a table of a file's rows, in one pass: it settles the layout on a sample, and then stores each row of data. */
public final class TableBuilder {
    private final Reading reading;
    private final Sample sample;
    private final RowStore store;
    private final Role[] roles;

    /** Rows that are footnotes if no data follows them. */
    private final List<Cells> doubtful = new ArrayList<>();

    private long lastLine;

    private TableBuilder(Sample sample, List<String> names, List<Cells> data, char delimiter, Reading reading) {
        this.sample = sample;
        this.reading = reading;
        int width = names.isEmpty() ? sample.width : names.size();
        List<Cells> evidence = data.stream()
                .filter(row -> !sample.hasNumbers || (Sample.hasNumber(row) && !Words.opensNote(row.get(0))))
                .toList();
        roles = ColumnRoles.of(names, width, evidence.isEmpty() ? data : evidence, reading);
        if (delimiter == ',' && width == 2 && names.isEmpty()) {
            NumberStyle.requireNoSplitDecimals(data, reading);
        }
        store = new RowStore(names, roles, NumberStyle.detect(evidence, roles, delimiter == ';', reading), reading);
    }

    /** The table among the rows of a text or a sheet. */
    public static StoredTable ofRows(Iterator<Cells> rows, char delimiter, Reading reading) {
        Sample sample = new Sample(rows);
        Heading heading = new Heading(sample, delimiter, reading);
        List<Cells> data = sample.rows.subList(heading.start, sample.rows.size()).stream()
                .filter(row -> !sample.isComment(row))
                .toList();
        TableBuilder builder = new TableBuilder(sample, heading.names, data, delimiter, reading);
        builder.lastLine = heading.start == 0
                ? sample.rows.get(0).line()
                : sample.rows.get(heading.start - 1).line();
        sample.rows.subList(heading.start, sample.rows.size()).forEach(builder::sort);
        while (rows.hasNext()) {
            builder.sort(rows.next());
        }
        builder.noteFootnotes();
        return Totals.without(builder.store.build(), builder.store.totalRows(), reading);
    }

    /** The table of records that are all data. */
    public static StoredTable ofRecords(List<String> names, Iterator<Cells> records, Reading reading) {
        List<Cells> first = new ArrayList<>();
        Sample sample = new Sample(new Iterator<>() {
            @Override
            public boolean hasNext() {
                return records.hasNext();
            }

            /** A record without any value is still a row, which the sample passes over. */
            @Override
            public Cells next() {
                first.add(records.next().copy());
                return first.get(first.size() - 1);
            }
        });
        if (first.isEmpty()) {
            throw new InvalidInputException("it is empty; give at least one row of numbers");
        }
        TableBuilder builder = new TableBuilder(sample, names, first, '\0', reading);
        first.forEach(builder.store::add);
        records.forEachRemaining(builder.store::add);
        return Totals.without(builder.store.build(), builder.store.totalRows(), reading);
    }

    private void sort(Cells row) {
        boolean apart = row.line() > lastLine + 1;
        if (row.width() == 0) {
            return;
        }
        lastLine = row.line();
        if (doubtful.isEmpty() && !apart && store.addIfPlain(row)) {
            return;
        } else if (sample.isComment(row)) {
            return;
        }
        if (sample.hasNumbers
                ? couldBeNote(row, apart)
                : row.width() < roles.length && (apart || !doubtful.isEmpty())) {
            doubtful.add(row.copy());
            return;
        }
        for (Cells earlier : doubtful) {
            if (count(column -> !earlier.get(column).isEmpty()) == 0 || (earlier.width() == 1 && roles.length > 1)) {
                reading.note("skipped line " + earlier.line() + ", " + Words.quote(Heading.firstText(earlier))
                        + ", which has no values");
            } else {
                store.add(earlier);
            }
        }
        doubtful.clear();
        store.add(row);
    }

    /** A note, or the heading of a section, has words and no numbers, and is set apart or written as one. */
    private boolean couldBeNote(Cells row, boolean apart) {
        String first = Heading.firstText(row);
        long numbers = count(column -> Quantity.isIn(row, column));
        long marks = count(column -> !row.get(column).isEmpty() && Words.isMissing(row.get(column)));
        long words = count(column -> !Quantity.isIn(row, column) && !Words.isMissing(row.get(column)));
        boolean complete = numbers + marks == count(sample::isFilled);
        if (Words.opensNote(first) && (!complete || first.indexOf(':') > 0)) {
            return true;
        } else if (complete) {
            return false;
        }
        boolean sentence = IntStream.range(0, row.width())
                .anyMatch(column ->
                        Words.of(row.get(column)).size() >= 4 && row.get(column).contains(" "));
        boolean setApart = apart || !doubtful.isEmpty();
        // A record that lacks only its numbers still fills the columns of text.
        long texts = IntStream.range(0, roles.length)
                .filter(column ->
                        roles[column] != Role.NUMBER && !row.get(column).isEmpty())
                .count();
        if (!setApart && texts > 1) {
            return false;
        }

        return numbers + marks == 0
                ? setApart
                        || first.endsWith(":")
                        || (sentence
                                && (first.endsWith(".")
                                        || row.width() > 1
                                        || Words.of(first).size() > 6))
                : setApart && words > 0 && sentence;
    }

    /** How many of the columns of numbers pass the test. */
    private long count(IntPredicate test) {
        return IntStream.range(0, roles.length)
                .filter(column -> roles[column] == Role.NUMBER && test.test(column))
                .count();
    }

    private void noteFootnotes() {
        if (!doubtful.isEmpty()) {
            Cells first = doubtful.get(0);
            long last = doubtful.get(doubtful.size() - 1).line();
            reading.note("skipped " + (doubtful.size() == 1 ? "line " + last : "lines " + first.line() + " to " + last)
                    + ", " + Words.quote(Heading.firstText(first)) + ", below the data");
        }
    }
}
