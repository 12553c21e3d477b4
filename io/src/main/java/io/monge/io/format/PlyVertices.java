package io.monge.io.format;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.io.spi.Cells;
import io.monge.io.spi.Source;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a PLY file, in ASCII or either byte order, up to its last vertex. */
final class PlyVertices {
    private static final int LONGEST_HEADER = 1 << 20;

    private final Source source;
    private final List<Element> elements = new ArrayList<>();
    private final ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES);
    private final Cells words = new Cells();
    private @Nullable Lines text;
    private int headerLines;
    private int headerBytes;
    private int word;
    private long vertices;

    private record Element(String name, long count, List<Property> properties) {}

    /** A list has the type of its length too. */
    private record Property(
            String name, BinaryArray type, @Nullable BinaryArray length) {}

    PlyVertices(Source source) {
        this.source = source;
    }

    void read() throws IOException {
        readHeader();
        for (Element element : elements) {
            if (element.name().equals("vertex")) {
                readVertices(element);
                return;
            }
            double[] ignored = new double[element.properties().size()];
            for (long k = 0; ignored.length > 0 && k < element.count(); k++) {
                readRecord(element, ignored);
            }
        }
        throw new InvalidInputException("it has no element called vertex; export the mesh again");
    }

    private void readHeader() throws IOException {
        for (String line = headerLine(); !line.equals("end_header"); line = headerLine()) {
            List<String> fields = Lines.words(line);
            if (line.matches("format\\s+ascii\\b.*")) {
                text = new Lines(new java.io.InputStreamReader(source.stream(), StandardCharsets.ISO_8859_1));
            } else if (line.matches("format\\s+binary_(little|big)_endian\\b.*")) {
                bytes.order(line.contains("little") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            } else if (line.matches("element\\s+\\S+\\s+[0-9]{1,18}")) {
                elements.add(new Element(fields.get(1), Long.parseLong(fields.get(2)), new ArrayList<>()));
            } else if (line.matches("property\\s+(list\\s+\\w+\\s+)?\\w+\\s+\\S+") && !elements.isEmpty()) {
                int last = fields.size() - 1;
                elements.get(elements.size() - 1)
                        .properties()
                        .add(new Property(
                                fields.get(last), type(fields.get(last - 1)), last > 2 ? type(fields.get(2)) : null));
            } else if (line.matches("(format|element|property)\\b.*")) {
                throw damagedHeader();
            }
        }
    }

    private String headerLine() throws IOException {
        StringBuilder line = new StringBuilder();
        headerLines++;
        for (int c = source.stream().read(); c != '\n'; c = source.stream().read()) {
            if (c < 0 || ++headerBytes > LONGEST_HEADER) {
                throw damagedHeader();
            }
            line.append((char) c);
        }
        return line.toString().strip();
    }

    private BinaryArray type(String name) {
        int width =
                switch (name.replaceFirst("^u", "")) {
                    case "char", "int8" -> 1;
                    case "short", "int16" -> 2;
                    case "int", "int32", "float", "float32" -> 4;
                    case "int64", "double", "float64" -> 8;
                    default -> throw damagedHeader();
                };
        return new BinaryArray(
                name.matches("float.*|double") ? 'f' : name.startsWith("u") ? 'u' : 'i', width, bytes.order());
    }

    private InvalidInputException damagedHeader() {
        return new InvalidInputException(
                "its PLY header is damaged at line " + headerLines + "; export the mesh again");
    }

    private void readVertices(Element element) {
        List<String> names = element.properties().stream().map(Property::name).toList();
        List<String> axes = Stream.of("x", "y", "z").filter(names::contains).toList();
        List<String> others =
                names.stream().filter(name -> !axes.contains(name)).toList();
        if (axes.size() < 2) {
            throw new InvalidInputException("its vertices have no x and y; export the mesh with positions");
        } else if (!others.isEmpty()) {
            source.note("read the positions of its vertices, and left out " + Messages.list(others));
        }
        source.requireRoom((double) element.count(), axes.size());
        int[] positions = axes.stream().mapToInt(names::indexOf).toArray();
        double[] values = new double[names.size()];
        Cells row = new Cells();
        source.acceptRecords(axes, Rows.until(() -> {
            if (vertices++ >= element.count()) {
                return null;
            }
            readRecord(element, values);
            row.start(text == null ? vertices : words.line());
            for (int position : positions) {
                row.add(values[position]);
            }
            return row;
        }));
    }

    private void readRecord(Element element, double[] values) throws IOException {
        if (text != null) {
            do {
                String line = text.next();
                if (line == null) {
                    throw new EOFException();
                }
                Lines.split(line, words.start(headerLines + text.number()));
            } while (words.width() == 0);
            word = 0;
        }
        for (int k = 0; k < values.length; k++) {
            Property property = element.properties().get(k);
            BinaryArray length = property.length();
            for (long left = length == null ? 1 : (long) next(length); left > 0; left--) {
                values[k] = next(property.type());
            }
        }
        if (word < words.width()) {
            throw misfit();
        }
    }

    private double next(BinaryArray type) throws IOException {
        if (text != null) {
            if (word == words.width()) {
                throw misfit();
            }
            return words.plainNumber(word++, '.');
        } else if (source.stream().readNBytes(bytes.clear().array(), 0, type.width()) < type.width()) {
            throw new EOFException();
        }
        return type.next(bytes);
    }

    private InvalidInputException misfit() {
        return new InvalidInputException(
                "line " + words.line() + " does not have the values that the header lists; export the mesh again");
    }
}
