package io.monge.barycenter;

import io.monge.api.InvalidInputException;
import io.monge.api.constraint.Constraint;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The plans whose row sums, which for a barycenter's plans are the barycenter itself, lie in a convex set. */
public final class SupportSet implements EuclideanSet {
    private final String name;
    private final Consumer<double[]> projector;
    private final int columns;

    /** The caps, for a set that is made of them; otherwise none. */
    private final double[] caps;

    private SupportSet(String name, Consumer<double[]> projector, int columns, double[] caps) {
        this.name = name;
        this.projector = projector;
        this.columns = columns;
        this.caps = caps;
    }

    /** A set of the user's own, from a thread-safe function that replaces a vector with the set's nearest point.
     * Sets of one name are taken to be the same set. */
    public static Constraint of(String name, Consumer<double[]> projector) {
        return geometry -> new SupportSet(name, projector, geometry.columns(), new double[0]);
    }

    /** No support point holds more than the cap. */
    public static Constraint atMost(double cap) {
        return geometry -> atMost(
                        DoubleStream.generate(() -> cap).limit(geometry.rows()).toArray())
                .on(geometry);
    }

    /** No support point holds more than its own cap. */
    public static Constraint atMost(double[] caps) {
        double[] copy = Matrix.ofRowMajor(1, caps.length, caps)
                .requireEach(cap -> cap >= 0, "cap", "give a number of at least 0, or inf")
                .toArray()[0];
        return geometry -> {
            if (copy.length != geometry.rows()) {
                throw new InvalidInputException("there are " + copy.length + " caps for " + geometry.rows()
                        + " support points; give one for each");
            }
            return new SupportSet(
                    "support-cap",
                    sums -> Arrays.setAll(sums, r -> Math.min(sums[r], copy[r])),
                    geometry.columns(),
                    copy);
        };
    }

    /** Replaces a vector on the support with the set's nearest point. */
    public void projectSums(double[] sums) {
        projector.accept(sums);
    }

    /** A copy of the caps, if this set is made of them. */
    public Optional<double[]> caps() {
        return caps.length == 0 ? Optional.empty() : Optional.of(caps.clone());
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public double violation(Plan plan) {
        double[] sums = plan.rowSums();
        double[] nearest = sums.clone();
        projectSums(nearest);
        return IntStream.range(0, sums.length)
                .mapToDouble(r -> Math.abs(sums[r] - nearest[r]))
                .max()
                .orElse(0);
    }

    /**
     * Moves each row's entries evenly. For caps it also keeps them non-negative, by taking one amount off each and
     * clipping at zero: Algorithm 3 of Mendoza Roncancio, "Notes WB project", 2026.
     */
    @Override
    public void project(double[] plan) {
        double[] sums = new double[plan.length / columns];
        Arrays.setAll(
                sums, r -> Arrays.stream(plan, r * columns, (r + 1) * columns).sum());
        double[] nearest = sums.clone();
        projectSums(nearest);
        for (int r = 0; r < sums.length; r++) {
            double drop = caps.length == 0
                    ? (sums[r] - nearest[r]) / columns
                    : threshold(Arrays.copyOfRange(plan, r * columns, (r + 1) * columns), caps[r]);
            for (int k = r * columns; k < (r + 1) * columns; k++) {
                plan[k] = caps.length == 0 ? plan[k] - drop : Math.max(0, plan[k] - drop);
            }
        }
    }

    /** The least amount to take off each entry so that the positive ones sum to at most the cap. */
    private static double threshold(double[] row, double cap) {
        Arrays.sort(row);
        double sum = 0;
        double threshold = 0;
        for (int count = 1; count <= row.length; count++) {
            sum += row[row.length - count];
            threshold = Math.max(threshold, (sum - cap) / count);
        }
        return threshold;
    }
}
