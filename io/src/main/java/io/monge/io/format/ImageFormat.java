package io.monge.io.format;

import io.monge.api.InvalidInputException;
import io.monge.api.data.Picture;
import io.monge.api.geometry.Matrix;
import io.monge.io.layout.Limits;
import io.monge.io.options.ReadOptions;
import io.monge.io.spi.FileFormat;
import io.monge.io.spi.Source;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** A PNG or JPEG image, turned upright, as each pixel's brightness and opacity, or in colour. */
public final class ImageFormat implements FileFormat {

    ImageFormat() {}

    @Override
    public String name() {
        return "PNG or JPEG";
    }

    @Override
    public boolean recognizes(byte[] start, String fileName) {
        return isImage(start);
    }

    @Override
    public void read(Source source) throws IOException {
        BufferedImage image = decode(source.stream(), 1, source.options());
        source.acceptImage(
                image.getHeight(), image.getWidth(), (y, x) -> brightness(image, x, y), (y, x) -> opacity(image, x, y));
    }

    private static boolean isImage(byte[] start) {
        return Bytes.startsWith(start, 0x89, 'P', 'N', 'G') || Bytes.startsWith(start, 0xff, 0xd8, 0xff);
    }

    /** The image in colour. */
    public static Picture readPicture(InputStream in, ReadOptions options) throws IOException {
        if (!isImage(Bytes.peek(in, 4))) {
            throw new InvalidInputException("it is not a picture; give a PNG or JPEG file");
        }
        BufferedImage image = decode(in, 8, options);
        int width = image.getWidth();
        return new Picture(image.getHeight(), width, Matrix.ofRows(image.getHeight() * width, 4, (pixel, out) -> {
            int x = pixel % width;
            int y = pixel / width;
            int rgb = image.getRGB(x, y);
            for (int k = 0; k < 3; k++) {
                out[k] = isGrey(image) ? brightness(image, x, y) : (rgb >> (16 - 8 * k)) & 255;
            }
            out[3] = 255 * opacity(image, x, y);
        }));
    }

    private static BufferedImage decode(InputStream in, int numbersPerPixel, ReadOptions options) throws IOException {
        byte[] file = in.readNBytes((int) Math.min(2_000_000_000L, 4 * Limits.CELLS));
        try (ImageInputStream stream = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
            if (!readers.hasNext()) {
                throw new EOFException();
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(stream, true, true);
                // A decoder fills a truncated JPEG with grey and only warns.
                reader.addIIOReadWarningListener((source, warning) -> {
                    if (warning.contains("Truncated") || warning.contains("Corrupt")) {
                        throw new InvalidInputException("the image is damaged (" + warning + "); export it again");
                    }
                });
                Limits.check(reader.getHeight(0) * (numbersPerPixel + 0.5), reader.getWidth(0), options);
                return Orientation.of(file).upright(reader.read(0));
            } catch (InvalidInputException e) {
                throw e;
            } catch (RuntimeException e) {
                throw new IOException(e.toString(), e);
            } finally {
                reader.dispose();
            }
        }
    }

    private static boolean isGrey(BufferedImage image) {
        return image.getColorModel().getNumColorComponents() == 1;
    }

    /** Grey samples are taken as they are stored, since getRGB would pass them through a gamma curve. */
    private static double brightness(BufferedImage image, int x, int y) {
        if (isGrey(image)) {
            return 255.0
                    * image.getRaster().getSample(x, y, 0)
                    / ((1 << image.getColorModel().getComponentSize(0)) - 1);
        }
        int rgb = image.getRGB(x, y);
        return (299 * ((rgb >> 16) & 255) + 587 * ((rgb >> 8) & 255) + 114 * (rgb & 255)) / 1000.0;
    }

    private static double opacity(BufferedImage image, int x, int y) {
        if (!image.getColorModel().hasAlpha()) {
            return 1;
        }
        return isGrey(image)
                ? (double) image.getRaster().getSample(x, y, 1)
                        / ((1 << image.getColorModel().getComponentSize(1)) - 1)
                : (image.getRGB(x, y) >>> 24) / 255.0;
    }
}
