package io.monge.benchmarks;

import io.monge.api.InvalidInputException;
import io.monge.api.Problem;
import io.monge.api.data.Picture;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.core.Monge;
import io.monge.io.DataFiles;
import io.monge.maps.ColourTransfer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/** Exact transport at the largest sizes, as {@link LargeRuns}. Three workloads need {@code photo=FILE palette=FILE}. */
final class LargeExactSuite {
    private static final int SIZE = 200_000;

    private LargeExactSuite() {}

    static void run(Monge unused, Settings settings) throws IOException {
        LargeRuns.table(workloads(settings).keySet(), settings);
    }

    static Map<String, Supplier<Problem<?>>> workloads(Settings settings) {
        Random random = new Random(settings.integer("seed", 7));
        Map<String, Supplier<Problem<?>>> workloads = new LinkedHashMap<>();
        workloads.put("plane, 100,000", () -> Transport.over(Workloads.cube(100_000, 2)));
        workloads.put("plane, a million", () -> Transport.over(Workloads.cube(1_000_000, 2)));
        workloads.put("weighted", () -> weighted(Workloads.cube(SIZE, 2), random));
        workloads.put("clustered", () -> Transport.between(clusters(SIZE, random), clusters(SIZE, random)));
        workloads.put("unequal sizes", () -> unequal(SIZE, 130_001));
        workloads.put("duplicates", () -> changed(x -> Math.rint(400 * x), Metric.squaredEuclidean()));
        workloads.put("3 dimensions", () -> Transport.over(Workloads.cube(SIZE, 3)));
        workloads.put("Euclidean", () -> changed(x -> x, Metric.euclidean()));
        workloads.put("haversine", () -> changed(x -> 60 * x - 10, Metric.haversine()));
        workloads.put("a million by 1,000", () -> unequal(1_000_000, 1000));
        if (!settings.text("photo", "").isEmpty()) {
            for (int side : new int[] {256, 512}) {
                workloads.put("photographs, " + side + " by " + side, () -> Transport.over(Geometry.grid(side, side))
                        .withMargins(Margins.of(grey("photo", side, settings), grey("palette", side, settings))
                                .normalized()));
            }
            workloads.put("recolor", () -> ColourTransfer.of(picture("photo", settings), picture("palette", settings)));
        }
        return workloads;
    }

    private static Transport weighted(PointGeometry points, Random random) {
        return Transport.over(points)
                .withMargins(Margins.of(
                                random.doubles(points.rows(), 0.02, 1).toArray(),
                                random.doubles(points.columns(), 0.02, 1).toArray())
                        .normalized());
    }

    /** Twelve normal clusters of unequal widths and shares. */
    private static PointCloud clusters(int size, Random random) {
        Matrix centres = Matrix.generate(12, 3, (cluster, k) -> random.nextDouble());
        return PointCloud.of(Matrix.ofRows(size, 2, (i, out) -> {
            int cluster = (int) (12 * Math.pow(random.nextDouble(), 1.5));
            for (int k = 0; k < 2; k++) {
                out[k] = centres.get(cluster, k) + (0.005 + 0.05 * centres.get(cluster, 2)) * random.nextGaussian();
            }
        }));
    }

    private static Transport unequal(int sources, int targets) {
        return Transport.between(
                Workloads.cube(sources, 2).sources(), Workloads.cube(targets, 2).targets());
    }

    private static Transport changed(DoubleUnaryOperator change, Metric metric) {
        PointGeometry plane = Workloads.cube(SIZE, 2);
        return Transport.between(
                PointCloud.of(plane.sources().coordinates().map(change)),
                PointCloud.of(plane.targets().coordinates().map(change)),
                metric);
    }

    private static Picture picture(String name, Settings settings) {
        return DataFiles.create().picture(Path.of(settings.text(name, "")));
    }

    /** The brightness of an even sample of a picture's pixels. */
    private static double[] grey(String name, int side, Settings settings) {
        Picture picture = picture(name, settings);
        if (Math.min(picture.height(), picture.width()) < side) {
            throw new InvalidInputException("the " + name + " has under " + side + " pixels a side; give a larger one");
        }
        double[] grey = new double[side * side];
        for (int k = 0; k < grey.length; k++) {
            int pixel = k / side * picture.height() / side * picture.width() + k % side * picture.width() / side;
            for (int channel = 0; channel < 3; channel++) {
                grey[k] += picture.colours().get(pixel, channel);
            }
        }
        return grey;
    }
}
