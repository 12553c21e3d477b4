package io.monge.io;

import io.monge.api.InvalidInputException;
import io.monge.api.data.Labels;
import io.monge.api.data.Picture;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.io.format.Formats;
import io.monge.io.spi.FileFormat;
import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** What goes into {@link OutputFiles}. Where a method takes a path, its extension chooses the format. */
public final class Contents {
    private Contents() {}

    /** A plan: the dense matrix for {@code .npy}, and otherwise its non-zero entries as {@link #records}. */
    public static OutputFiles.Content plan(Path path, Plan plan, Labels rows, Labels columns) {
        if (OutputFiles.hasExtension(path, ".npy")) {
            return npy(List.of(plan.rows(), plan.columns()), plan.rows(), plan.columns(), plan::copyRow);
        }
        return records(
                path,
                List.of("source", "target", "mass"),
                writer -> plan.forEachEntry((i, j, mass) -> writer.accept(List.of(rows.get(i), columns.get(j), mass))));
    }

    /** A matrix: plain for {@code .npy}, and otherwise as {@link #records} with its row labels under {@code corner}. */
    public static OutputFiles.Content table(
            Path path, String corner, Labels rows, Labels columns, Matrix.RowFiller values) {
        if (OutputFiles.hasExtension(path, ".npy")) {
            return npy(List.of(rows.size(), columns.size()), rows.size(), columns.size(), values);
        }
        return records(
                path,
                Stream.concat(
                                Stream.of(corner),
                                IntStream.range(0, columns.size()).mapToObj(columns::get))
                        .toList(),
                writer -> {
                    double[] row = new double[columns.size()];
                    for (int i = 0; i < rows.size(); i++) {
                        Arrays.fill(row, 0);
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
                Arrays.fill(row, 0);
                values.fill(i, row);
                ByteBuffer.wrap(bytes)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .asDoubleBuffer()
                        .put(row);
                out.write(bytes);
            }
        };
    }

    /** A grey PNG of a matrix, in which the largest value is white. */
    public static OutputFiles.Content png(Matrix values) {
        BufferedImage image = new BufferedImage(values.columns(), values.rows(), BufferedImage.TYPE_BYTE_GRAY);
        double[] largest = {Double.MIN_NORMAL};
        values.forEachStored((y, x, value) -> largest[0] = Math.max(largest[0], value));
        values.forEachStored(
                (y, x, value) -> image.getRaster().setSample(x, y, 0, Math.rint(255 * value / largest[0])));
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

    private static OutputFiles.Content png(BufferedImage image) {
        return out -> {
            try (var stream = new javax.imageio.stream.MemoryCacheImageOutputStream(out)) {
                ImageIO.write(image, "png", stream);
            }
        };
    }

    /** The extensions of the formats that {@link #records} writes: {@code .csv}, and then those of providers. */
    public static List<String> recordExtensions() {
        return Formats.all().stream()
                .flatMap(format -> format.writtenExtension().stream())
                .sorted(Comparator.comparing(extension -> !extension.equals(".csv")))
                .toList();
    }

    /**
     * A table of strings, numbers, booleans and nulls. In CSV, which is UTF-8, text that a spreadsheet would run as a
     * formula gets an apostrophe first.
     *
     * @param records passes each record to the consumer that it is given
     */
    public static OutputFiles.Content records(Path path, List<String> header, Consumer<Consumer<List<?>>> records) {
        FileFormat chosen = Formats.all().stream()
                .filter(format -> format.writtenExtension()
                        .filter(extension -> OutputFiles.hasExtension(path, extension))
                        .isPresent())
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(path + ": the name must end in "
                        + String.join(" or ", recordExtensions()) + ", which sets the format"));
        return out -> chosen.write(header, records, out);
    }
}
