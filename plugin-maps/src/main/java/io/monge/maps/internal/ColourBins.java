package io.monge.maps.internal;

import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import java.util.Arrays;

/** A picture's colours as weighted points: each colour by itself if they are few enough, and otherwise small cubes. */
final class ColourBins {
    /** The cubes grow by this factor until they are few enough. */
    private static final double GROWTH = 1.25;

    /** Each pixel's bin; -1 for one that is transparent. */
    final int[] binOf;

    /** Each bin's mean colour. */
    final PointCloud colours;

    /** Each bin's opacity, summed over its pixels. */
    final double[] weights;

    ColourBins(Matrix pixels, int most, Runnable checkpoint) {
        binOf = new int[pixels.rows()];
        int count = sort(pixels, 1);
        for (double side = 1; count > most; ) {
            checkpoint.run();
            // Bins fall at most with the cube of their side, so this never overshoots.
            side *= Math.max(GROWTH, Math.cbrt((double) count / most));
            count = sort(pixels, side);
        }
        weights = new double[count];
        double[] sums = new double[3 * count];
        for (int pixel = 0; pixel < binOf.length; pixel++) {
            if (binOf[pixel] >= 0) {
                double opacity = pixels.get(pixel, 3);
                weights[binOf[pixel]] += opacity;
                for (int k = 0; k < 3; k++) {
                    sums[3 * binOf[pixel] + k] += opacity * pixels.get(pixel, k);
                }
            }
        }
        Arrays.setAll(sums, k -> sums[k] / weights[k / 3]);
        colours = PointCloud.of(Matrix.ofRowMajor(count, 3, sums));
    }

    /** Numbers the cubes of the given side that hold a pixel, and returns how many there are. */
    private int sort(Matrix pixels, double side) {
        double[] keys = new double[binOf.length];
        for (int pixel = 0; pixel < keys.length; pixel++) {
            for (int k = 0; k < 3; k++) {
                keys[pixel] = 256 * keys[pixel] + Math.floor(pixels.get(pixel, k) / side);
            }
            keys[pixel] = pixels.get(pixel, 3) > 0 ? keys[pixel] : -1;
        }
        int count = 0;
        double last = -1;
        for (int pixel : Ranking.ascending(keys)) {
            count += keys[pixel] > last ? 1 : 0;
            last = keys[pixel];
            binOf[pixel] = count - 1;
        }
        return count;
    }
}
