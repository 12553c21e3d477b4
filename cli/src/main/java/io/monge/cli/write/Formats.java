package io.monge.cli.write;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.monge.api.Messages;
import io.monge.api.data.Labels;
import io.monge.api.data.Picture;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import java.awt.image.BufferedImage;
import java.io.OutputStreamWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;

/** The contents of output files. */
public final class Formats {
    private static final Pattern FORMULA = Pattern.compile("(?s)\\s*[=+\\-@\\uff1d\\uff0b\\uff0d\\uff20].*|[\\t\\r].*");
    private static final Pattern NUMBER = Pattern.compile("[+-]?[0-9]+(\\.[0-9]+)?");

    private Formats() {}

    /** A plan: the dense matrix for {@code .npy}, and otherwise its non-zero entries as CSV. */
    public static OutputFiles.Content plan(Path path, Plan plan, Labels rows, Labels columns) {
        if (OutputFiles.hasExtension(path, ".npy")) {
            return npy(List.of(plan.rows(), plan.columns()), plan.rows(), plan.columns(), plan::copyRow);
        }
        return csv(
                List.of("source", "target", "mass"),
                writer -> plan.forEachEntry((i, j, mass) -> writer.accept(List.of(rows.get(i), columns.get(j), mass))));
    }

    /** A matrix: plain for {@code .npy}, and otherwise as CSV with its row labels under {@code corner}. */
    public static OutputFiles.Content table(
            Path path, String corner, Labels rows, Labels columns, Matrix.RowFiller values) {
        if (OutputFiles.hasExtension(path, ".npy")) {
            return npy(List.of(rows.size(), columns.size()), rows.size(), columns.size(), values);
        }
        return csv(
                Stream.concat(
                                Stream.of(corner),
                                IntStream.range(0, columns.size()).mapToObj(columns::get))
                        .toList(),
                writer -> {
                    double[] row = new double[columns.size()];
                    for (int i = 0; i < rows.size(); i++) {
                        values.fill(i, row);
                        writer.accept(Stream.<Object>concat(
                                        Stream.of(rows.get(i)),
                                        Arrays.stream(row).boxed())
                                .toList());
                    }
                });
    }

    /** A float64 array of the given shape in version 1 of NumPy's format, from rows that make it up in order. */
    public static OutputFiles.Content npy(List<Integer> shape, int rows, int columns, Matrix.RowFiller values) {
        return out -> {
            String lengths = shape.stream().map(length -> length + ",").collect(Collectors.joining(" "));
            String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + lengths + "), }";
            header += " ".repeat(63 - (10 + header.length()) % 64) + "\n";
            out.write(new byte[] {
                (byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, (byte) header.length(), (byte) (header.length() >> 8)
            });
            out.write(header.getBytes(StandardCharsets.US_ASCII));
            double[] row = new double[columns];
            byte[] bytes = new byte[Double.BYTES * columns];
            for (int i = 0; i < rows; i++) {
                values.fill(i, row);
                ByteBuffer.wrap(bytes)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .asDoubleBuffer()
                        .put(row);
                out.write(bytes);
            }
        };
    }

    /** A grey PNG in which the largest value is white. */
    public static OutputFiles.Content png(double[] values, int height, int width) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
        double largest = Math.max(Double.MIN_NORMAL, Arrays.stream(values).max().orElse(0));
        image.getRaster()
                .setPixels(
                        0,
                        0,
                        width,
                        height,
                        Arrays.stream(values)
                                .map(value -> Math.rint(255 * value / largest))
                                .toArray());
        return png(image);
    }

    /** A picture as PNG. */
    public static OutputFiles.Content png(Picture picture) {
        BufferedImage image = new BufferedImage(picture.width(), picture.height(), BufferedImage.TYPE_INT_ARGB);
        double[] colour = new double[4];
        for (int pixel = 0; pixel < picture.colours().rows(); pixel++) {
            picture.colours().copyRow(pixel, colour);
            Arrays.setAll(colour, k -> Math.max(0, Math.min(255, Math.rint(colour[k]))));
            image.getRaster().setPixel(pixel % picture.width(), pixel / picture.width(), colour);
        }
        return png(image);
    }

    /** An image as PNG. */
    public static OutputFiles.Content png(BufferedImage image) {
        return out -> {
            try (var stream = new javax.imageio.stream.MemoryCacheImageOutputStream(out)) {
                ImageIO.write(image, "png", stream);
            }
        };
    }

    /** CSV in UTF-8 from records of strings and numbers. Text that a spreadsheet would run gets an apostrophe first. */
    public static OutputFiles.Content csv(List<String> header, Consumer<Consumer<List<?>>> records) {
        return out -> {
            try (CsvWriter writer = CsvWriter.builder()
                    .lineDelimiter(LineDelimiter.LF)
                    .build(new OutputStreamWriter(out, StandardCharsets.UTF_8))) {
                Consumer<List<?>> sink = fields ->
                        writer.writeRecord(fields.stream().map(Formats::cell).toList());
                sink.accept(header);
                records.accept(sink);
            }
        };
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double number) {
            return Double.isFinite(number) ? number.toString() : Messages.number(number);
        }
        String text = Objects.toString(value, "");
        return FORMULA.matcher(text).matches() && !NUMBER.matcher(text).matches() ? "'" + text : text;
    }
}
