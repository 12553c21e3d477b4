package io.monge.benchmarks;

import io.monge.api.InvalidInputException;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** The benchmarks' data. */
final class Workloads {
    private static final int PIXELS = 28 * 28;

    private Workloads() {}

    /** Uniform on the unit cube against normal(0.5, 0.15) in each coordinate. */
    static PointGeometry cube(int size, int dimension) {
        Random random = new Random(1);
        PointCloud sources = PointCloud.of(Matrix.generate(size, dimension, (i, k) -> random.nextDouble()));
        PointCloud targets =
                PointCloud.of(Matrix.generate(size, dimension, (i, k) -> 0.5 + 0.15 * random.nextGaussian()));
        return Geometry.between(sources, targets, Metric.squaredEuclidean());
    }

    /** "plane", or "fashion": the first training images against the next as many. */
    static PointGeometry named(String name, int size, Settings settings) {
        if (name.equals("plane")) {
            return cube(size, 2);
        }
        PointCloud images = images(fashion(settings), "train", 2 * size);
        return Geometry.between(
                images.select(IntStream.range(0, size).toArray()),
                images.select(IntStream.range(size, 2 * size).toArray()),
                Metric.squaredEuclidean());
    }

    static String fashion(Settings settings) {
        return settings.text("fashion", "/usr/share/datasets/fashion-mnist");
    }

    static String mnist(Settings settings) {
        String folder = settings.text("mnist", "");
        if (folder.isEmpty()) {
            throw new InvalidInputException("this suite needs MNIST's test set; give its folder as mnist=FOLDER");
        }
        return folder;
    }

    /** The first of an MNIST-style folder's "train" or "t10k" images, over 255. Only they are held, so small heaps can be tried. */
    static PointCloud images(String folder, String part, int most) {
        byte[] pixels = bytes(folder, part + "-images-idx3-ubyte.gz", 16, most * PIXELS);
        return PointCloud.of(Matrix.generate(
                pixels.length / PIXELS, PIXELS, (i, k) -> Byte.toUnsignedInt(pixels[i * PIXELS + k]) / 255.0));
    }

    /** An IDX file's first bytes after its header. */
    static byte[] bytes(String folder, String file, int header, int most) {
        Path plain = Path.of(folder, file);
        Path path = Files.exists(plain) ? plain : plain.resolveSibling("mnist-" + file);
        try (InputStream in = new GZIPInputStream(Files.newInputStream(path))) {
            in.skipNBytes(header);
            return in.readNBytes(most);
        } catch (IOException e) {
            throw new InvalidInputException("cannot read " + path + " (" + e + "); check the folder", e);
        }
    }

    /** The mean squared distance, from the clouds' first two moments. */
    static double meanCost(PointGeometry geometry) {
        double total = 0;
        for (int axis = 0; axis < geometry.sources().dimension(); axis++) {
            double[] x = moments(geometry.sources(), axis);
            double[] y = moments(geometry.targets(), axis);
            total += x[1] + y[1] - 2 * x[0] * y[0];
        }
        return total;
    }

    private static double[] moments(PointCloud cloud, int axis) {
        double[] moments = new double[2];
        for (int i = 0; i < cloud.size(); i++) {
            double value = cloud.coordinates().get(i, axis);
            moments[0] += value / cloud.size();
            moments[1] += value * value / cloud.size();
        }
        return moments;
    }
}
