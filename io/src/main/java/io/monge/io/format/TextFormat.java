package io.monge.io.format;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordWrapper;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.io.layout.Limits;
import io.monge.io.layout.Sample;
import io.monge.io.layout.Words;
import io.monge.io.options.ReadOptions;
import io.monge.io.spi.Cells;
import io.monge.io.spi.FileFormat;
import io.monge.io.spi.Source;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Delimited text. Reading finds its encoding and its delimiter; writing gives CSV in UTF-8. */
final class TextFormat implements FileFormat {
    private static final int SAMPLE_CHARACTERS = 1 << 20;
    private static final int SAMPLE_LINES = 60;
    private static final int SAMPLE_COLUMNS = 50;
    private static final String DELIMITERS = "\t;|, ";
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([^\r\n\"])\"?(?=[\r\n])");

    /** A cell that still holds another delimiter beside a digit was split in the wrong place. */
    private static final Pattern BADLY_SPLIT =
            Pattern.compile("(?s).*([0-9] *[\t;|]|[\t;|] *-?[0-9]).*|[-+0-9.,eE ]+[, ][-+0-9.,eE ]+");

    @Override
    public String name() {
        return "text";
    }

    @Override
    public boolean recognizes(byte[] start, String fileName) {
        return !Formats.isRefused(start);
    }

    @Override
    public void read(Source source) throws IOException {
        ReadOptions options = source.options();
        BufferedReader reader = new BufferedReader(Encodings.decode(source.stream(), options, source::note));
        String sample = sample(reader);
        if (sample.indexOf('\0') >= 0) {
            throw new InvalidInputException(Formats.whyUnknown(new byte[0]));
        }
        Matcher hint = EXCEL_HINT.matcher(sample);
        try {
            char delimiter = options.delimiter().isPresent()
                    ? options.delimiter().get()
                    : hint.lookingAt() ? hint.group(1).charAt(0) : delimiter(sample, options);
            source.acceptRows(records(reader, delimiter), delimiter);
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
        for (boolean byNumbers : new boolean[] {true, false}) {
            char best = 0;
            double bestScore = 0;
            for (int k = 0; k < DELIMITERS.length(); k++) {
                char candidate = DELIMITERS.charAt(k);
                boolean excluded =
                        candidate == ',' && options.decimalMark().equals(Optional.of(',')) && sample.indexOf('"') < 0;
                // A table of words alone is not split at its spaces.
                excluded |= candidate == ' ' && !byNumbers;
                double score = excluded || (candidate != ';' && sample.indexOf(candidate) < 0)
                        ? 0
                        : score(sample, candidate, byNumbers);
                if (score > bestScore + 1e-9) {
                    best = candidate;
                    bestScore = score;
                }
            }
            if (best != 0) {
                return best;
            }
        }
        return ';';
    }

    private static double score(String sample, char delimiter, boolean byNumbers) {
        List<Cells> rows = new ArrayList<>();
        try {
            for (Iterator<Cells> all = records(new StringReader(sample), delimiter);
                    rows.size() < SAMPLE_LINES && all.hasNext(); ) {
                Cells row = all.next();
                if (row.width() > 0 && !Sample.startsWithHash(row) && (!byNumbers || Sample.hasNumber(row))) {
                    rows.add(row.copy());
                }
            }
        } catch (CsvParseException e) {
            return 0;
        }
        int width = Sample.usualWidth(rows);
        double score = 0;
        int wrongRows = 0;
        int numbered = rows.stream()
                .filter(row -> row.width() == width)
                .findFirst()
                .map(TextFormat::lastNumber)
                .orElse(0);

        for (Cells row : rows) {
            int seen = Math.min(SAMPLE_COLUMNS, row.width());
            int numbers = 0;
            boolean wrong = false;
            for (int column = 0; column < seen; column++) {
                if (Sample.isNumber(row, column)) {
                    numbers++;
                } else {
                    String cell = row.get(column);
                    wrong |= !row.isQuoted(column)
                            && cell.length() < 200
                            && (BADLY_SPLIT.matcher(cell).matches() || (delimiter == ' ' && cell.indexOf(',') >= 0));
                }
            }
            // Splitting "Depot 1" finds one more number, so spaces win only where nothing else splits the line as well.
            double merit = width == 1 ? 0.9 : delimiter == ' ' ? 1 : 1 + 0.1 * numbers / seen;
            // A last column of remarks is filled only here and there.
            boolean regular = row.width() == width || (delimiter != ' ' && numbered > 0 && lastNumber(row) == numbered);
            score += (regular ? 1 : 0.5) * (wrong ? 0.3 : 1) * merit;
            wrongRows += wrong ? 1 : 0;
        }
        // Spaces find numbers inside labels, such as "18 to 30", in a table that has none.
        return delimiter == ' ' && wrongRows == rows.size() ? 0 : score;
    }

    private static int lastNumber(Cells row) {
        int column = row.width() - 1;
        while (column >= 0 && !Sample.isNumber(row, column)) {
            column--;
        }
        return column;
    }

    private static Iterator<Cells> records(Reader reader, char delimiter) {
        if (delimiter == ' ') {
            Lines lines = new Lines(reader);
            Cells row = new Cells();
            return Rows.until(() -> {
                String line = lines.next();
                return line == null ? null : Lines.split(line, row.start(lines.number()));
            });
        }
        return CsvReader.builder()
                .fieldSeparator(delimiter)
                .maxBufferSize(1 << 24)
                .build(new Fields(), reader)
                .iterator();
    }

    /** Copies each record's fields into one buffer, without making a string of any. */
    private static final class Fields extends AbstractBaseCsvCallbackHandler<Cells> {
        private final Cells row = new Cells();
        private long characters;

        @Override
        protected void handleBegin(long line) {
            row.start(line);
            characters = 0;
        }

        @Override
        protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
            characters += length;
            if (index >= Limits.COLUMNS || characters > Math.min(Limits.LINE_CHARACTERS, Limits.CELLS)) {
                throw new InvalidInputException(
                        "line " + row.line() + " is too long to be a row of a table; check the file");
            }
            row.add(buffer, offset, length, quoted);
        }

        @Override
        protected RecordWrapper<Cells> buildRecord() {
            return wrapRecord(row);
        }
    }

    @Override
    public Optional<String> writtenExtension() {
        return Optional.of(".csv");
    }

    /** Text that a spreadsheet would run gets an apostrophe first, and text that one could split gets quotes. */
    @Override
    public void write(List<String> header, Consumer<Consumer<List<?>>> records, OutputStream out) throws IOException {
        QuoteStrategy otherDelimiters = new QuoteStrategy() {
            @Override
            public boolean quoteNonEmpty(int line, int field, String value) {
                return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0 || value.indexOf('|') >= 0;
            }
        };
        try (CsvWriter writer = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(otherDelimiters)
                .build(new OutputStreamWriter(out, StandardCharsets.UTF_8))) {
            Consumer<List<?>> sink = fields ->
                    writer.writeRecord(fields.stream().map(TextFormat::cell).toList());
            sink.accept(header);
            records.accept(sink);
        }
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double number) {
            return Double.isFinite(number) ? number.toString() : Messages.number(number);
        }
        String text = Objects.toString(value, "");
        return Words.looksLikeFormula(text) && !text.matches("[+-]?[0-9]+(\\.[0-9]+)?") ? "'" + text : text;
    }
}
