package io.monge.io;

import io.monge.api.InvalidInputException;
import io.monge.api.compute.Ranking;
import io.monge.api.data.LabelledPoints;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gives every coordinate the same say in a distance. Where one column is in kelvins and another in pascals, the one with
 * the larger numbers decides every distance; this centres and scales each by its mean and population standard deviation
 * in one reference table. Encoded categories, and columns that are constant there, keep their scale. Immutable.
 */
public final class Standardization {
    /** A few columns dominate if at most this many carry this share of the variance, and the rest are this much narrower. */
    private static final int FEW = 3;

    private static final double NEARLY_ALL = 0.95;
    private static final double NARROWER = 10;
    private static final int LEAST_POINTS = 6;

    /** From this many columns on, falling spreads or numbered names mean pixels or an embedding, in one unit. */
    private static final int MANY = 8;

    private final double[] centres;
    private final double[] spreads;

    private Standardization(double[] centres, double[] spreads) {
        this.centres = centres;
        this.spreads = spreads;
    }

    /** The scaling that makes the reference's columns have mean 0 and standard deviation 1. */
    public static Standardization of(LabelledPoints reference) {
        Standardization measured = moments(List.of(reference.cloud()));
        for (int k = 0; k < measured.spreads.length; k++) {
            if (isCategory(reference, k)) {
                measured.centres[k] = 0;
                measured.spreads[k] = 1;
            } else if (!(measured.spreads[k] > 0)) {
                measured.spreads[k] = 1;
            }
        }
        return measured;
    }

    private static boolean isCategory(LabelledPoints points, int axis) {
        Matrix values = points.cloud().coordinates();
        return points.axes().get(axis).contains("=")
                && IntStream.range(0, values.rows())
                        .allMatch(i -> values.get(i, axis) == 0 || values.get(i, axis) == Categories.PRESENT);
    }

    /** By Welford's update, which leaves a constant column with a spread of exactly zero. */
    private static Standardization moments(List<PointCloud> clouds) {
        int dimension = clouds.get(0).dimension();
        double[] means = new double[dimension];
        double[] squares = new double[dimension];
        double[] point = new double[dimension];
        long count = 0;
        for (PointCloud cloud : clouds) {
            for (int i = 0; i < cloud.size(); i++) {
                cloud.coordinates().copyRow(i, point);
                double share = 1.0 / ++count;
                for (int k = 0; k < dimension; k++) {
                    double offset = point[k] - means[k];
                    means[k] += share * offset;
                    squares[k] += offset * (point[k] - means[k]);
                }
            }
        }
        for (int k = 0; k < dimension; k++) {
            squares[k] = Math.sqrt(squares[k] / count);
        }
        return new Standardization(means, squares);
    }

    /** The points in the standard units, with their labels and weights. */
    public LabelledPoints apply(LabelledPoints points) {
        Matrix values = points.cloud().coordinates();
        requireDimension(values.columns());
        Matrix scaled = Matrix.generate(
                values.rows(), values.columns(), (i, k) -> (values.get(i, k) - centres[k]) / spreads[k]);
        LabelledPoints standard =
                LabelledPoints.of(points.name(), PointCloud.of(scaled), points.labels(), points.axes());
        return points.hasWeights() ? standard.withWeights(points.weights()) : standard;
    }

    /** A point in the standard units, such as a map's image, in the columns' own units again. */
    public double[] restore(double[] point) {
        requireDimension(point.length);
        return IntStream.range(0, point.length)
                .mapToDouble(k -> centres[k] + spreads[k] * point[k])
                .toArray();
    }

    /** What each column is divided by. */
    public double[] spreads() {
        return spreads.clone();
    }

    private void requireDimension(int dimension) {
        if (dimension != centres.length) {
            throw new InvalidInputException("the points have " + dimension + " coordinates but the reference has "
                    + centres.length + "; give them the same columns");
        }
    }

    /**
     * The few columns that decide nearly every distance among these points only because their numbers are larger; none
     * if there are no such, or if the columns look like pixels or an embedding, whose unit is the same.
     */
    public static List<String> dominantColumns(List<LabelledPoints> sets) {
        Labels axes = sets.get(0).axes();
        if (axes.size() < 2
                || sets.stream().mapToLong(set -> set.cloud().size()).sum() < LEAST_POINTS) {
            return List.of();
        }
        double[] spreads = moments(sets.stream().map(LabelledPoints::cloud).toList()).spreads;
        int[] widest = Arrays.stream(Ranking.ascending(
                        Arrays.stream(spreads).map(spread -> -spread).toArray()))
                .filter(k -> spreads[k] > 0)
                .toArray();
        double total = Arrays.stream(spreads).map(spread -> spread * spread).sum();
        int few = 0;
        for (double carried = 0; few < widest.length && carried < NEARLY_ALL * total; few++) {
            carried += spreads[widest[few]] * spreads[widest[few]];
        }
        boolean dominate = few <= FEW
                && few < widest.length
                && NARROWER * spreads[widest[(few + widest.length) / 2]] <= spreads[widest[0]];
        return dominate && !sharesOneUnit(axes, spreads)
                ? Arrays.stream(widest, 0, few).mapToObj(axes::get).toList()
                : List.of();
    }

    /** Principal components fall from left to right, and pixels and embeddings are named by a stem and a number. */
    private static boolean sharesOneUnit(Labels axes, double[] spreads) {
        Set<String> stems =
                axes.names().stream().map(name -> name.replaceAll("[0-9]+", "")).collect(Collectors.toSet());
        boolean falling = IntStream.range(1, spreads.length).allMatch(k -> spreads[k] <= 1.25 * spreads[k - 1]);
        boolean numbered = stems.size() <= 1 && (axes.areMeaningful() || spreads.length >= 8 * MANY);
        return spreads.length >= MANY && (numbered || (falling && stems.size() <= 1));
    }
}
