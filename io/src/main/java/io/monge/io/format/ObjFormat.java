package io.monge.io.format;

import io.monge.api.InvalidInputException;
import io.monge.io.spi.Cells;
import io.monge.io.spi.FileFormat;
import io.monge.io.spi.Source;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** The vertices of a Wavefront OBJ mesh. */
final class ObjFormat implements FileFormat {
    private static final Set<String> STATEMENTS =
            Set.of("v", "vn", "vt", "vp", "f", "l", "o", "g", "s", "mtllib", "usemtl");

    @Override
    public String name() {
        return "OBJ";
    }

    @Override
    public boolean recognizes(byte[] start, String fileName) {
        if (Formats.hasExtension(fileName, ".obj")) {
            return true;
        }
        String text = Bytes.text(start);
        if (!text.contains("\nv ")) {
            return false;
        }
        List<String> statements = text.substring(0, text.lastIndexOf(10))
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> line.strip().split("\\s", 2)[0])
                .toList();
        return STATEMENTS.containsAll(statements) && Collections.frequency(statements, "v") >= 3;
    }

    @Override
    public void read(Source source) throws IOException {
        Lines lines = new Lines(Encodings.decode(source.stream(), source.options(), source::note));
        Cells words = new Cells();
        Cells row = new Cells();
        source.acceptRecords(List.of("x", "y", "z"), Rows.until(() -> {
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (Lines.split(line, words.start(lines.number())).get(0).equals("v")) {
                    return vertex(words, row);
                }
            }
            return null;
        }));
        source.note("read the x, y and z of its vertices, and nothing else of the mesh");
    }

    private static Cells vertex(Cells words, Cells row) {
        row.start(words.line());
        for (int k = 1; k <= 3; k++) {
            double value = words.plainNumber(k, '.');
            if (Double.isNaN(value)) {
                throw new InvalidInputException(
                        "the vertex on line " + words.line() + " does not have three numbers; export the mesh again");
            }
            row.add(value);
        }
        return row;
    }
}
