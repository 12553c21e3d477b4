package io.monge.io.format;

import io.monge.api.InvalidInputException;
import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Matrix;
import io.monge.io.layout.NumberStyle;
import io.monge.io.layout.Words;
import io.monge.io.spi.Source;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one Matrix Market file: coordinate or array; real, integer or pattern; general, symmetric or skew-symmetric. */
final class MatrixMarketParser {
    private final Lines lines;
    private final boolean pattern;

    /** What an entry is multiplied by in its mirror image: 0 where there is none. */
    private final int mirror;

    private MatrixMarketParser(Lines lines, boolean pattern, int mirror) {
        this.lines = lines;
        this.pattern = pattern;
        this.mirror = mirror;
    }

    static Matrix read(Source source) throws IOException {
        Lines lines = new Lines(new InputStreamReader(source.stream(), StandardCharsets.ISO_8859_1));
        List<String> banner = Lines.words(String.valueOf(lines.next()).toLowerCase(Locale.ROOT));
        if (banner.size() != 5
                || !banner.get(1).equals("matrix")
                || !Set.of("coordinate", "array").contains(banner.get(2))
                || !Set.of("real", "double", "integer", "unsigned-integer", "pattern")
                        .contains(banner.get(3))
                || !Set.of("general", "symmetric", "skew-symmetric").contains(banner.get(4))) {
            throw new InvalidInputException(
                    "line 1: only real, integer and pattern Matrix Market matrices are read; export it as one");
        }
        int mirror = banner.get(4).equals("general") ? 0 : banner.get(4).equals("symmetric") ? 1 : -1;
        MatrixMarketParser format = new MatrixMarketParser(lines, banner.get(3).equals("pattern"), mirror);
        Matrix matrix = banner.get(2).equals("coordinate") ? format.coordinates(source) : format.array(source);
        if (format.nextWords() != null) {
            throw format.fault("there are more entries than the header says; export it again");
        }
        return matrix;
    }

    private Matrix coordinates(Source source) throws IOException {
        double[] size = size(3);
        // Each entry is listed, sorted and stored, and each row has two arrays.
        source.requireRoom(2 * size[0] + size[2], 2);
        source.requireRoom(1, size[1]);
        Numbers entries = new Numbers();
        for (long k = 0; k < (long) size[2]; k++) {
            double[] entry = numbers(pattern ? 2 : 3);
            if (!isCount(entry[0])
                    || !isCount(entry[1])
                    || entry[0] < 1
                    || entry[1] < 1
                    || entry[0] > size[0]
                    || entry[1] > size[1]) {
                throw fault("the entry lies outside the matrix; indices start at 1");
            }
            entries.add(entry[0] - 1);
            entries.add(entry[1] - 1);
            entries.add(pattern ? 1 : entry[2]);
        }
        Matrix.SparseBuilder matrix = Matrix.sparse((int) size[0], (int) size[1]);
        addUp(entries, (long) size[1], matrix, source);
        return matrix.build();
    }

    /** Entries that are listed more than once add up, as in the assembly of a finite-element matrix. */
    private void addUp(Numbers entries, long columns, Matrix.SparseBuilder matrix, Source source) {
        double[] cells = new double[(int) (entries.size() / 3)];
        Arrays.setAll(cells, k -> {
            double i = entries.get(3L * k);
            double j = entries.get(3L * k + 1);
            return mirror == 0 ? i * (double) columns + j : Math.max(i, j) * (double) columns + Math.min(i, j);
        });
        int[] order = Ranking.ascending(cells);
        long repeats = 0;
        double sum = 0;
        for (int k = 0; k < order.length; k++) {
            long at = 3L * order[k];
            sum += entries.get(at + 2) * (mirror != 0 && entries.get(at) < entries.get(at + 1) ? mirror : 1);
            if (k + 1 < order.length && cells[order[k + 1]] == cells[order[k]]) {
                repeats++;
                continue;
            }
            int i = (int) ((long) cells[order[k]] / columns);
            int j = (int) ((long) cells[order[k]] % columns);
            matrix.add(i, j, sum);
            if (mirror != 0 && i != j) {
                matrix.add(j, i, mirror * sum);
            }
            sum = 0;
        }
        if (repeats > 0) {
            source.note("entries that are listed more than once were added up, " + repeats + " in all");
        }
    }

    /** Column by column; with a symmetry only the lower triangle, and without the diagonal if that is skew. */
    private Matrix array(Source source) throws IOException {
        double[] size = size(2);
        source.requireRoom(2 * size[0], size[1]);
        long rows = (long) size[0];
        long side = mirror < 0 ? rows - 1 : rows;
        Numbers values = new Numbers();
        for (long left = mirror == 0 ? rows * (long) size[1] : side * (side + 1) / 2; left > 0; left--) {
            values.add(numbers(1)[0]);
        }
        return Matrix.generate((int) rows, (int) size[1], (i, j) -> {
            if (mirror == 0) {
                return values.get(i + rows * j);
            } else if (mirror < 0 && i == j) {
                return 0;
            }
            long column = Math.min(i, j);
            long down = Math.abs(i - j) - (rows - side);
            return (i < j ? mirror : 1) * values.get(column * side - column * (column - 1) / 2 + down);
        });
    }

    private double[] size(int count) throws IOException {
        double[] size = numbers(count);
        if (!Arrays.stream(size).allMatch(MatrixMarketParser::isCount) || (mirror != 0 && size[0] != size[1])) {
            throw fault("these are not the sizes of such a matrix; export it again");
        }
        return size;
    }

    private static boolean isCount(double value) {
        return value >= 0 && value == Math.rint(value);
    }

    private double[] numbers(int count) throws IOException {
        List<String> words = nextWords();
        if (words == null) {
            throw new EOFException();
        }
        double[] values = words.stream().mapToDouble(NumberStyle.POINT::parse).toArray();
        if (values.length != count || Arrays.stream(values).anyMatch(Double::isNaN)) {
            throw fault("expected " + count + " numbers but found " + Words.quote(String.join(" ", words))
                    + "; correct the line");
        }
        return values;
    }

    private @Nullable List<String> nextWords() throws IOException {
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (!line.isBlank() && !line.startsWith("%")) {
                return Lines.words(line);
            }
        }
        return null;
    }

    private InvalidInputException fault(String message) {
        return new InvalidInputException("line " + lines.number() + ": " + message);
    }
}
