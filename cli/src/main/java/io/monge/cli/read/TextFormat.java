package io.monge.cli.read;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import io.monge.api.InvalidInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Delimited text: it finds the encoding and the delimiter, and hands the records to a {@link TableBuilder}. */
final class TextFormat {
    private static final int SAMPLE_CHARACTERS = 1 << 20;
    private static final int SAMPLE_LINES = 60;
    private static final String DELIMITERS = "\t;|, ";
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([^\r\n\"])\"?(?=[\r\n])");

    /** A cell that still holds another delimiter beside a digit was split in the wrong place. */
    private static final Pattern BADLY_SPLIT =
            Pattern.compile("(?s).*([0-9] *[\t;|]|[\t;|] *-?[0-9]).*|[-+0-9.,eE ]+[, ][-+0-9.,eE ]+");

    private TextFormat() {}

    static Table read(String file, InputStream in, ReadOptions options, Consumer<String> notes) throws IOException {
        BufferedReader reader = new BufferedReader(Encodings.decode(in, options.encoding(), notes));
        String sample = sample(reader);
        if (sample.indexOf('\0') >= 0) {
            throw new InvalidInputException(
                    "it is not text, nor .npy, .xlsx, IDX, Matrix Market, PNG or JPEG; export it as one of those");
        }
        Matcher hint = EXCEL_HINT.matcher(sample);
        boolean hinted = hint.lookingAt();
        try {
            char delimiter = options.delimiter() != null
                    ? options.delimiter()
                    : hinted ? hint.group(1).charAt(0) : delimiter(sample, options);
            return new TableBuilder(file, options, delimiter, notes).build(records(reader, delimiter));
        } catch (CsvParseException e) {
            if (e.getCause() instanceof InvalidInputException refusal) {
                throw refusal;
            }
            throw new InvalidInputException(
                    "it is not a well-formed table (" + e.getMessage() + "); check its quotes", e);
        }
    }

    /** The start of the text, cut at the end of a line where there is one. */
    private static String sample(BufferedReader reader) throws IOException {
        reader.mark(SAMPLE_CHARACTERS);
        StringBuilder text = new StringBuilder();
        char[] block = new char[1 << 13];
        for (int count = 0; count >= 0 && text.length() + block.length < SAMPLE_CHARACTERS; ) {
            count = reader.read(block);
            text.append(block, 0, Math.max(0, count));
        }
        reader.reset();
        int cut = Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r"));
        return text.length() + block.length >= SAMPLE_CHARACTERS && cut > 0 ? text.substring(0, cut) : text.toString();
    }

    /** The delimiter under which the most lines have one width and the most text is numbers. */
    private static char delimiter(String sample, ReadOptions options) {
        char best = ';';
        double bestScore = -1;
        for (int k = 0; k < DELIMITERS.length(); k++) {
            char candidate = DELIMITERS.charAt(k);
            boolean excluded = candidate == ',' && Objects.equals(options.decimal(), ',') && sample.indexOf('"') < 0;
            double score = excluded || (k != 1 && sample.indexOf(candidate) < 0) ? -1 : score(sample, candidate);
            if (score > bestScore + 1e-9) {
                best = candidate;
                bestScore = score;
            }
        }
        return best;
    }

    private static double score(String sample, char delimiter) {
        List<Cells> rows = new ArrayList<>();
        try {
            for (Iterator<Cells> all = records(new StringReader(sample), delimiter);
                    all.hasNext() && rows.size() < SAMPLE_LINES; ) {
                Cells row = all.next();
                if (!row.startsWithHash()
                        && IntStream.range(0, Math.min(50, row.width()))
                                .anyMatch(c -> NumberStyle.isNumber(row.get(c)))) {
                    rows.add(row);
                }
            }
        } catch (CsvParseException e) {
            return -1;
        }
        int width = TableLayout.usualWidth(rows);
        double score = 0;
        for (Cells row : rows) {
            int seen = Math.min(50, row.width());
            List<String> text = IntStream.range(0, seen)
                    .mapToObj(row::get)
                    .filter(cell -> !NumberStyle.isNumber(cell))
                    .toList();
            boolean wrong = text.stream()
                    .anyMatch(cell ->
                            cell.length() < 200 && BADLY_SPLIT.matcher(cell).matches());
            double fit = row.width() == width ? 1 : 0.5;
            score += fit * (wrong ? 0.3 : 1) * (width > 1 ? 1 + 0.1 * (seen - text.size()) / seen : 0.9);
        }
        return score;
    }

    private static Iterator<Cells> records(Reader reader, char delimiter) {
        if (delimiter == ' ') {
            Lines lines = new Lines(reader);
            return Stream.generate(() -> nextWords(lines))
                    .takeWhile(Optional::isPresent)
                    .map(Optional::orElseThrow)
                    .iterator();
        }
        Iterator<CsvRecord> records = CsvReader.builder()
                .fieldSeparator(delimiter)
                .maxBufferSize(1 << 24)
                .build(
                        CsvRecordHandler.of(
                                handler -> handler.maxFields(Limits.COLUMNS).maxRecordSize(Limits.LINE_CHARACTERS)),
                        reader)
                .iterator();
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return records.hasNext();
            }

            @Override
            public Cells next() {
                CsvRecord next = records.next();
                return new Cells(next.getStartingLineNumber(), next.getFields());
            }
        };
    }

    private static Optional<Cells> nextWords(Lines lines) {
        try {
            return Optional.ofNullable(lines.next()).map(line -> new Cells(lines.number(), Lines.words(line)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
