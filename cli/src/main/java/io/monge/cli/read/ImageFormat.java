package io.monge.cli.read;

import io.monge.api.InvalidInputException;
import io.monge.api.data.Picture;
import io.monge.api.geometry.Matrix;
import java.awt.image.BufferedImage;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** A PNG or JPEG image as a matrix of brightness from 0 to 255, where transparent is black. */
final class ImageFormat {
    private ImageFormat() {}

    static Table read(String file, InputStream in) throws IOException {
        BufferedImage image = decode(in);
        return new Table(file, image.getHeight(), image.getWidth(), (y, x) -> brightness(image, x, y)).asImage();
    }

    static Picture readPicture(InputStream in) throws IOException {
        BufferedImage image = decode(in);
        int width = image.getWidth();
        Limits.check((double) image.getHeight() * width, 4);
        return new Picture(image.getHeight(), width, Matrix.ofRows(image.getHeight() * width, 4, (pixel, out) -> {
            int argb = image.getRGB(pixel % width, pixel / width);
            Arrays.setAll(out, k -> (argb >>> (k < 3 ? 16 - 8 * k : 24)) & 255);
            if (image.getColorModel().getNumColorComponents() == 1 && out[3] > 0) {
                Arrays.fill(out, 0, 3, brightness(image, pixel % width, pixel / width) * 255 / out[3]);
            }
        }));
    }

    private static BufferedImage decode(InputStream in) throws IOException {
        try (ImageInputStream stream = new MemoryCacheImageInputStream(in)) {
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
                Limits.check(reader.getHeight(0), reader.getWidth(0));
                return reader.read(0);
            } catch (InvalidInputException e) {
                throw e;
            } catch (RuntimeException e) {
                throw new IOException(e.toString(), e);
            } finally {
                reader.dispose();
            }
        }
    }

    /** Grey samples are taken as they are stored, since getRGB would pass them through a gamma curve. */
    private static double brightness(BufferedImage image, int x, int y) {
        var model = image.getColorModel();
        if (model.getNumColorComponents() == 1) {
            double full = (1 << model.getComponentSize(0)) - 1;
            double alpha = model.hasAlpha() ? image.getRaster().getSample(x, y, 1) / full : 1;
            return 255 * alpha * image.getRaster().getSample(x, y, 0) / full;
        }
        int argb = image.getRGB(x, y);
        return (argb >>> 24)
                / 255.0
                * (299 * ((argb >> 16) & 255) + 587 * ((argb >> 8) & 255) + 114 * (argb & 255))
                / 1000;
    }
}
