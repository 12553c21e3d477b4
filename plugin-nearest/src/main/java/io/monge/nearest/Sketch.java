package io.monge.nearest;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A few numbers that bound a signature's distance to another from below. Transport along an axis costs no more than in
 * space, and no more again once each slice of equal mass is moved to its mean. Perpendicular axes add as squares.
 *
 * <p>Few dimensions get many slices, in several frames turned in the first plane. Many get one slice: the centroid.
 */
final class Sketch {
    private final int slices;
    private final double[][][] means;

    Sketch(Signature signature) {
        double[][] points = signature.points().coordinates().toArray();
        double[] weights = signature.weights();
        int dimension = signature.points().dimension();
        slices = dimension <= 8 ? 24 : 1;
        means = new double[dimension == 2 || dimension == 3 ? 4 : 1][dimension][];
        for (int frame = 0; frame < means.length; frame++) {
            double cos = Math.cos(Math.PI / 2 * frame / means.length);
            double sin = Math.sin(Math.PI / 2 * frame / means.length);
            for (int axis = 0; axis < dimension; axis++) {
                double[] along = new double[points.length];
                for (int i = 0; i < along.length; i++) {
                    double[] x = points[i];
                    along[i] = frame == 0 || axis > 1
                            ? x[axis]
                            : axis == 0 ? cos * x[0] + sin * x[1] : cos * x[1] - sin * x[0];
                }
                means[frame][axis] = sliceMeans(along, weights);
            }
        }
    }

    private double[] sliceMeans(double[] along, double[] weights) {
        int[] order = slices == 1
                ? IntStream.range(0, along.length).toArray()
                : IntStream.range(0, along.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> along[i]))
                        .mapToInt(i -> i)
                        .toArray();
        double[] result = new double[slices];
        int slice = 0;
        double room = 1;
        for (int i : order) {
            double left = weights[i] * slices;
            while (left > room && slice < slices - 1) {
                result[slice++] += room * along[i];
                left -= room;
                room = 1;
            }
            result[slice] += left * along[i];
            room -= left;
        }
        return result;
    }

    /** The distance grows with p, so the bound for 1 serves below 2, and that for 2 from there on. */
    double bound(Sketch other, double p) {
        double best = 0;
        for (int frame = 0; frame < means.length; frame++) {
            double squares = 0;
            for (int axis = 0; axis < means[frame].length; axis++) {
                double[] ours = means[frame][axis];
                double[] theirs = other.means[frame][axis];
                double sum = 0;
                for (int k = 0; k < slices; k++) {
                    double apart = Math.abs(ours[k] - theirs[k]);
                    sum += p < 2 ? apart : apart * apart;
                }
                squares += p < 2 ? sum * sum / slices / slices : sum / slices;
            }
            best = Math.max(best, squares);
        }
        return Math.sqrt(best);
    }
}
