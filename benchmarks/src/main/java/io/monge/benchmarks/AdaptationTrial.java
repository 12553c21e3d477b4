package io.monge.benchmarks;

import io.monge.api.Messages;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Transport;
import io.monge.core.Monge;
import io.monge.maps.DomainAdaptation;
import io.monge.maps.NearestNeighbour;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Trains on one collection of handwritten digits and tests on another: MNIST and the UCI digits, both as 8 by 8. */
final class AdaptationTrial {
    private static final int SIZE = 590;
    private static final int SAMPLES = 3;

    private AdaptationTrial() {}

    private record Digits(PointCloud images, List<Integer> classes) {
        Digits sample(int number) {
            int[] chosen = IntStream.range(number * SIZE, (number + 1) * SIZE).toArray();
            return new Digits(images.select(chosen), classes.subList(number * SIZE, (number + 1) * SIZE));
        }
    }

    static void run(Monge monge, Settings settings) {
        if (settings.text("mnist", "").isEmpty()) {
            System.out.println("\nDomain adaptation is left out; give the folder of MNIST's test set as mnist=FOLDER.");
            return;
        }
        Digits mnist = mnist(Workloads.mnist(settings));
        Digits uci = uci(settings.text("digits", "/usr/lib/python3/dist-packages/sklearn/datasets/data/digits.csv.gz"));
        Comparison.header("trained on, tested on", "sample", "accuracy before", "moved", "moved with classes");
        for (int sample = 0; sample < SAMPLES; sample++) {
            row(monge, "MNIST, UCI", sample, mnist.sample(sample), uci.sample(sample));
            row(monge, "UCI, MNIST", sample, uci.sample(sample), mnist.sample(sample));
        }
    }

    private static void row(Monge monge, String name, int sample, Digits sources, Digits targets) {
        Transport exact = Transport.between(sources.images, targets.images);
        Comparison.row(
                name,
                sample,
                accuracy(sources.images.coordinates().toArray(), sources, targets),
                accuracy(monge.solve(exact).barycentricMap(), sources, targets),
                accuracy(
                        monge.solve(DomainAdaptation.of(exact, sources.classes)).barycentricMap(), sources, targets));
    }

    private static String accuracy(double[][] moved, Digits sources, Digits targets) {
        return Messages.number(
                NearestNeighbour.accuracy(PointCloud.of(moved), sources.classes, targets.images, targets.classes), 3);
    }

    /** The central 20 by 20 pixels, which hold the digit, averaged over squares of 2.5. */
    private static Digits mnist(String folder) {
        PointCloud large = Workloads.images(folder, "t10k", SAMPLES * SIZE);
        byte[] labels = Workloads.bytes(folder, "t10k-labels-idx1-ubyte.gz", 8, large.size());
        Matrix small = Matrix.generate(large.size(), 64, (i, k) -> {
            double sum = 0;
            for (int half = 0; half < 25; half++) {
                int y = 4 + (k / 8 * 5 + half / 5) / 2;
                int x = 4 + (k % 8 * 5 + half % 5) / 2;
                sum += large.coordinates().get(i, 28 * y + x);
            }
            return sum / 25;
        });
        return new Digits(
                PointCloud.of(small),
                IntStream.range(0, labels.length).mapToObj(i -> (int) labels[i]).toList());
    }

    /** Each line has 64 pixels from 0 to 16, and the class. */
    private static Digits uci(String file) {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(Path.of(file)))) {
            List<int[]> rows = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> Arrays.stream(line.split(",", -1))
                            .mapToInt(Integer::parseInt)
                            .toArray())
                    .toList();
            return new Digits(
                    PointCloud.of(Matrix.generate(rows.size(), 64, (i, k) -> rows.get(i)[k] / 16.0)),
                    rows.stream().map(row -> row[64]).toList());
        } catch (IOException e) {
            throw new UncheckedIOException("install python3-sklearn, or give its digits.csv.gz as digits=FILE", e);
        }
    }
}
