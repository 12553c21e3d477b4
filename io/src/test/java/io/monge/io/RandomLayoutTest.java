package io.monge.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.InvalidInputException;
import io.monge.api.data.LabelledMatrix;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Matrix;
import io.monge.testing.Samples;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Writes random tables in random layouts, and reads them back. */
class RandomLayoutTest {

    /** A table of whole cents, as rows of cells that are dressed up step by step. */
    private static final class Sheet {
        final Random random;
        final long[][] cents;
        final List<String> labels;
        final List<String> names;
        final char delimiter;
        final boolean decimalComma;
        final List<List<String>> rows = new ArrayList<>();

        Sheet(long seed) {
            random = new Samples(seed).random;
            int height = 2 + random.nextInt(random.nextInt(10) == 0 ? 700 : 12);
            int width = 2 + random.nextInt(5);
            cents = Stream.generate(() -> random.longs(width, 1, 150_000)
                            .map(value -> value % 10 == 0 ? value + 1 : value)
                            .toArray())
                    .limit(height)
                    .toArray(long[][]::new);
            String stem = oneOf("Depot ", "p", "Zürich-", "a, b ");
            labels = IntStream.range(0, height).mapToObj(i -> stem + (i + 1)).toList();
            String kind = oneOf("words", "years", "dates");
            names = IntStream.range(0, width)
                    .mapToObj(j -> kind.equals("words")
                            ? "size " + (char) ('a' + j)
                            : kind.equals("years") ? String.valueOf(2024 - j) : "2024-0" + (j + 1) + "-01")
                    .toList();
            delimiter = oneOf(',', ';', '\t');
            decimalComma = delimiter != ',' && random.nextBoolean();
            build();
        }

        @SafeVarargs
        private <T> T oneOf(T... choices) {
            return choices[random.nextInt(choices.length)];
        }

        private boolean sometimes() {
            return random.nextInt(3) == 0;
        }

        private String number(long value, String currency) {
            String digits = BigDecimal.valueOf(value, 2).toPlainString();
            return currency + (decimalComma ? digits.replace('.', ',') : digits);
        }

        private void build() {
            boolean totalColumn = sometimes();
            String currency = sometimes() ? "€" : "";
            List<String> top = new ArrayList<>(List.of(oneOf("site", "", "name")));
            top.addAll(names);
            top.addAll(totalColumn ? List.of("Total") : List.of());
            rows.add(top);
            long[] sums = new long[names.size()];
            for (int i = 0; i < cents.length; i++) {
                long[] own = cents[i];
                rows.add(line(labels.get(i), own, currency, totalColumn));
                Arrays.setAll(sums, j -> sums[j] + own[j]);
            }
            if (sometimes()) {
                rows.add(
                        random.nextBoolean() ? 1 : rows.size(),
                        line(oneOf("Total", "All sites"), sums, currency, totalColumn));
            }
            if (sometimes()) {
                IntStream.range(0, rows.size())
                        .forEach(i -> rows.get(i).add(i == 0 ? "remarks" : i == 1 || sometimes() ? "new" : ""));
            }
            if (sometimes()) {
                String name = oneOf("rownames", "site_id", "#");
                IntStream.range(0, rows.size()).forEach(i -> rows.get(i).add(0, i == 0 ? name : String.valueOf(7 * i)));
            } else if (sometimes()) {
                rows.forEach(row -> row.add(0, ""));
            }
            if (sometimes()) {
                rows.addAll(
                        0,
                        random.nextBoolean()
                                ? List.of(List.of("Table 3: sizes by site"), List.of())
                                : List.of(List.of("Sizes")));
            }
            if (sometimes()) {
                rows.addAll(
                        random.nextBoolean()
                                ? List.of(List.of(), List.of("Figures are rounded"), List.of("1) revised"))
                                : List.of(List.of("Source: a survey")));
            }
        }

        private List<String> line(String label, long[] values, String currency, boolean total) {
            List<String> cells = new ArrayList<>(List.of(label));
            Arrays.stream(values).forEach(value -> cells.add(number(value, currency)));
            cells.addAll(total ? List.of(number(Arrays.stream(values).sum(), currency)) : List.of());
            return cells;
        }

        String text() {
            int padded = random.nextBoolean()
                    ? rows.stream().mapToInt(List::size).max().orElseThrow()
                    : 0;
            return rows.stream()
                    .map(row -> Stream.concat(
                                    row.stream(), Stream.generate(() -> "").limit(Math.max(0, padded - row.size())))
                            .map(cell -> cell.indexOf(delimiter) >= 0 ? "\"" + cell + "\"" : cell)
                            .collect(Collectors.joining(String.valueOf(delimiter))))
                    .collect(Collectors.joining(oneOf("\n", "\r\n"), "", "\n"));
        }
    }

    @Property(seed = "1", tries = 1500)
    void aTableIsReadBackWhateverItsLayout(@ForAll long seed) {
        Sheet sheet = new Sheet(seed);
        String text = sheet.text();
        Charset charset = sheet.oneOf(StandardCharsets.UTF_8, StandardCharsets.UTF_16, Charset.forName("windows-1252"));
        String shown = text.substring(0, Math.min(500, text.length()));
        LabelledMatrix read;
        try {
            read = DataFiles.create()
                    .read(new ByteArrayInputStream(text.getBytes(charset)), "file")
                    .matrix();
        } catch (InvalidInputException e) {
            throw new AssertionError(e.getMessage() + "\n" + shown, e);
        }
        assertThat(read.rows().names()).as(shown).isEqualTo(sheet.labels);
        assertThat(read.columns().names()).as(shown).isEqualTo(sheet.names);
        for (int i = 0; i < sheet.cents.length; i++) {
            double[] row = new double[sheet.names.size()];
            read.values().copyRow(i, row);
            assertThat(row)
                    .as(shown)
                    .containsExactly(
                            Arrays.stream(sheet.cents[i])
                                    .mapToDouble(value -> value / 100.0)
                                    .toArray(),
                            within(1e-12));
        }
    }

    @Property(seed = "2", tries = 300)
    void bareNumbersAreReadAsTheyAre(@ForAll long seed) {
        Random random = new Samples(seed).random;
        int range = random.nextBoolean() ? 4 : 100_000;
        boolean whole = random.nextBoolean();
        Matrix values = Matrix.generate(
                1 + random.nextInt(8),
                1 + random.nextInt(6),
                (i, j) -> whole ? random.nextInt(range) : range * random.nextGaussian());
        String delimiter = List.of(",", ";", "\t", " ", "  ").get(random.nextInt(5));
        String text = Arrays.stream(values.toArray())
                .map(row -> Arrays.stream(row)
                        .mapToObj(value -> whole ? String.valueOf((long) value) : String.valueOf(value))
                        .collect(Collectors.joining(delimiter)))
                .collect(Collectors.joining("|"));
        assertThat(Read.of(text).points()).as(text).isDeepEqualTo(values.toArray());
    }

    @Test
    void eachRowIsFilledFromZeros() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Contents.npy(List.of(2, 2), 2, 2, (i, out) -> out[i] = 1).writeTo(bytes);
        Table read = DataFiles.create().read(new ByteArrayInputStream(bytes.toByteArray()), "out.npy");
        assertThat(read.matrix().values().toArray()).isDeepEqualTo(new double[][] {{1, 0}, {0, 1}});
    }

    @Property(seed = "3", tries = 200)
    void whatIsWrittenIsReadBack(@ForAll long seed) throws IOException {
        Samples samples = new Samples(seed);
        List<String> awkward =
                List.of("=1+1", "-10 to -5", "@home", "a;b", "say \"hi\"", "x, y", "+ more", "tab\there", "naïve");
        Labels rows = Labels.of(IntStream.range(0, 1 + samples.size(5))
                .mapToObj(i -> awkward.get(samples.random.nextInt(awkward.size())) + i)
                .toList());
        Labels columns = Labels.of(IntStream.range(0, samples.size(4))
                .mapToObj(j -> awkward.get(samples.random.nextInt(awkward.size())) + j)
                .toList());
        Matrix values = samples.matrix(rows.size(), columns.size());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Contents.table(Path.of("out.csv"), "", rows, columns, values::copyRow).writeTo(bytes);
        String text = bytes.toString(StandardCharsets.UTF_8);
        assertThat(text).doesNotContainPattern("(?m)(^|,)\"?[=@+]|(^|,)a;b");
        LabelledMatrix read = DataFiles.create()
                .read(new ByteArrayInputStream(bytes.toByteArray()), "out.csv")
                .matrix();
        assertThat(List.of(read.rows(), read.columns())).as(text).containsExactly(rows, columns);
        assertThat(read.values().toArray()).isDeepEqualTo(values.toArray());
    }
}
