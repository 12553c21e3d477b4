package io.monge.cli.read;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.geometry.Matrix;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** NIST's Matrix Market: coordinate or array; real, integer or pattern; general, symmetric or skew-symmetric. */
final class MatrixMarketFormat {
    private final Lines lines;
    private final boolean pattern;

    /** What an entry is multiplied by in its mirror image: 0 where there is none. */
    private final int mirror;

    private MatrixMarketFormat(Lines lines, boolean pattern, int mirror) {
        this.lines = lines;
        this.pattern = pattern;
        this.mirror = mirror;
    }

    static Table read(String file, InputStream in) throws IOException {
        Lines lines = new Lines(new InputStreamReader(in, StandardCharsets.ISO_8859_1));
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
        MatrixMarketFormat format = new MatrixMarketFormat(lines, banner.get(3).equals("pattern"), mirror);
        Table table = banner.get(2).equals("coordinate") ? format.coordinates(file) : format.array(file);
        if (format.nextWords() != null) {
            throw format.fault("there are more entries than the header says; export it again");
        }
        return table;
    }

    private Table coordinates(String file) throws IOException {
        double[] size = size(3);
        if (size[0] * 8 + size[2] * 3 > (double) Limits.CELLS || size[1] > Limits.COLUMNS) {
            throw Limits.tooLarge(
                    "its " + Messages.number(size[0]) + " rows and " + Messages.number(size[2]) + " entries are");
        }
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
        for (long at = 0; at < entries.size(); at += 3) {
            int i = (int) entries.get(at);
            int j = (int) entries.get(at + 1);
            matrix.add(i, j, entries.get(at + 2));
            if (mirror != 0 && i != j) {
                matrix.add(j, i, mirror * entries.get(at + 2));
            }
        }
        return Table.ofSparse(file, matrix.build());
    }

    /** Column by column; with a symmetry only the lower triangle, and without the diagonal if that is skew. */
    private Table array(String file) throws IOException {
        double[] size = size(2);
        Limits.check(size[0], size[1]);
        long rows = (long) size[0];
        long side = mirror < 0 ? rows - 1 : rows;
        Numbers values = new Numbers();
        for (long left = mirror == 0 ? rows * (long) size[1] : side * (side + 1) / 2; left > 0; left--) {
            values.add(numbers(1)[0]);
        }
        return new Table(file, (int) rows, (int) size[1], (i, j) -> {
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
        if (!Arrays.stream(size).allMatch(MatrixMarketFormat::isCount) || (mirror != 0 && size[0] != size[1])) {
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
            throw fault("expected " + count + " numbers but found " + Cells.quote(String.join(" ", words))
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
