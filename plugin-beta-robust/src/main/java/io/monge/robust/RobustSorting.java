package io.monge.robust;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Sorting that leaves outliers out: robust transport from the values to an increasing
 * sequence, each place of which then takes the mean of the values that reach it. Values at the radius or further from
 * the centre reach none, and those within about 0.6 of it are kept in full. Immutable.
 *
 * <p>The method is from section 5.1.2 of the thesis that {@link RobustTransport} cites.
 */
public final class RobustSorting implements Problem<SortedValues> {
    /** The threshold of the thesis's example, to whose proportions the values are scaled. */
    private static final double THRESHOLD = 1500;

    /** Sorting needs more and smaller steps than detection. */
    private static final double STRETCH = 100;

    private static final double DEVIATIONS = 6;

    private final double[] values;
    private final double beta;
    private final double centre;
    private final double radius;

    private RobustSorting(double[] values, double beta, double centre, double radius) {
        this.values = values;
        this.beta = beta;
        this.centre = centre;
        this.radius = radius;
    }

    /** Beta-sorting, with beta 1.2, around the median and to a radius of six median absolute deviations. */
    public static RobustSorting of(double... values) {
        double[] copy = Matrix.ofRowMajor(1, values.length, values)
                .requireEach(Double::isFinite, "value", "give a finite number")
                .toArray()[0];
        double centre = Ranking.quantile(copy, 0.5);
        double[] deviations =
                Arrays.stream(copy).map(value -> Math.abs(value - centre)).toArray();
        double typical = Ranking.quantile(deviations, 0.5);
        // Where most values are equal, the nearest other one sets the scale.
        double scale = typical > 0
                ? typical
                : Arrays.stream(deviations).filter(value -> value > 0).min().orElse(1) / DEVIATIONS;
        return new RobustSorting(copy, 1.2, centre, DEVIATIONS * scale);
    }

    /** Sets beta, which is above 1. */
    public RobustSorting withBeta(double value) {
        return new RobustSorting(values, Checks.beta(value), centre, radius);
    }

    /** Euclidean sorting: beta is 2, where the potential is half the squared distance from 1. */
    public RobustSorting euclidean() {
        return withBeta(2);
    }

    /** Says which values are outliers: those at the radius or further from the centre. */
    public RobustSorting within(double newCentre, double newRadius) {
        if (!Double.isFinite(newCentre)) {
            throw new InvalidInputException("the centre is " + Messages.number(newCentre) + "; give a finite number");
        }
        return new RobustSorting(values, beta, newCentre, Checks.positive("the radius", newRadius));
    }

    /** A copy of the values. */
    public double[] values() {
        return values.clone();
    }

    /** The transport from the scaled values to the places {@code 1/n, 2/n, ..., 1}. */
    public RobustTransport transport() {
        int n = values.length;
        double reach = Math.sqrt(THRESHOLD) + 0.5;
        PointCloud scaled = PointCloud.onLine(Arrays.stream(values)
                .map(value -> 0.5 + reach * Math.max(-2, Math.min(2, (value - centre) / radius)))
                .toArray());
        PointCloud places = PointCloud.onLine(
                IntStream.rangeClosed(1, n).mapToDouble(k -> (double) k / n).toArray());
        return RobustTransport.of(Geometry.between(scaled, places, Metric.squaredEuclidean()), THRESHOLD)
                .withBeta(beta)
                .withEpsilon(THRESHOLD * (beta - 1) / STRETCH);
    }

    @Override
    public SortedValues unanswered(Outcome outcome) {
        return new SortedValues(null, outcome);
    }

    /** For solvers: the result of a plan for {@link #transport()}. */
    public SortedValues answered(Plan plan, Outcome outcome) {
        double[] sums = new double[values.length];
        double[] masses = plan.columnSums();
        plan.forEachEntry((i, j, mass) -> sums[j] += mass * values[i]);
        double[] places = IntStream.range(0, sums.length)
                .filter(j -> masses[j] > 0)
                .mapToDouble(j -> sums[j] / masses[j])
                .sorted()
                .toArray();
        return new SortedValues(places, outcome);
    }
}
