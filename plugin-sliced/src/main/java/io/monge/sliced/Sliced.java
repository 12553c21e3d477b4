package io.monge.sliced;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Margins;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * The sliced Wasserstein distance: a quick measure of how far apart two clouds of points are, from their shadows on
 * many lines. It is the p-th root of the mean p-th power of the distances along those lines. Immutable.
 */
public final class Sliced implements Problem<SlicedResult> {
    private final PointCloud source;
    private final PointCloud target;
    private final Margins margins;
    private final Lines lines;
    private final double order;
    private final boolean gradients;

    /** The climb is negative where the mean is wanted. */
    private record Lines(@Nullable Matrix given, int count, long seed, int climb) {}

    private Sliced(
            PointCloud source, PointCloud target, Margins margins, Lines lines, double order, boolean gradients) {
        this.source = source;
        this.target = target;
        this.margins = margins;
        this.lines = lines;
        this.order = order;
        this.gradients = gradients;
    }

    /** The distance of order 2 between equally weighted points, along 100 random directions from the seed 0. */
    public static Sliced between(PointCloud source, PointCloud target) {
        if (source.dimension() != target.dimension()) {
            throw new InvalidInputException("the source has " + source.dimension() + " coordinates and the target "
                    + target.dimension() + "; give both the same columns");
        }
        return new Sliced(
                source, target, Margins.uniform(source.size(), target.size()), new Lines(null, 100, 0, -1), 2, false);
    }

    /** With a weight for each point. Each side is scaled to a total of 1. */
    public Sliced withMargins(Margins weights) {
        return new Sliced(
                source,
                target,
                weights.requireShape(source.size(), target.size()).normalized(),
                lines,
                order,
                gradients);
    }

    /** With another p, of at least 1. */
    public Sliced withOrder(double p) {
        return new Sliced(source, target, margins, lines, requireOrder(p), gradients);
    }

    /** Returns p, if a Wasserstein distance can have it. */
    static double requireOrder(double p) {
        if (!(p >= 1 && Double.isFinite(p))) {
            throw new InvalidInputException("the order p must be finite and at least 1, not " + Messages.number(p));
        }
        return p;
    }

    /** Along this many random directions. The same seed gives the same directions. */
    public Sliced withProjections(int count, long seed) {
        if (count < 1) {
            throw new InvalidInputException("there must be at least 1 projection, not " + count);
        }
        return along(new Lines(null, count, seed, lines.climb));
    }

    /** Along these directions, one a row. Each is scaled to length 1. */
    public Sliced withDirections(Matrix directions) {
        if (directions.columns() != source.dimension() || directions.rows() == 0) {
            throw new InvalidInputException("the directions are " + directions.rows() + " by " + directions.columns()
                    + "; give one a row, with " + source.dimension() + " coordinates");
        }
        Matrix unit = Matrix.ofRows(directions.rows(), directions.columns(), (k, out) -> {
            directions.copyRow(k, out);
            scaleToUnit(out, k);
        });
        return along(new Lines(unit, unit.rows(), 0, lines.climb));
    }

    /**
     * The max-sliced distance: the largest along any direction, in place of the mean. The best of the directions is
     * improved by up to this many steps uphill. The answer is a lower bound on the maximum over all directions.
     */
    public Sliced maximized(int steps) {
        if (steps < 0) {
            throw new InvalidInputException("the steps uphill must be 0 or more, not " + steps);
        }
        return along(new Lines(lines.given, lines.count, lines.seed, steps));
    }

    /** Also asks for the distance's derivatives in the points. */
    public Sliced withGradients() {
        return new Sliced(source, target, margins, lines, order, true);
    }

    private Sliced along(Lines other) {
        return new Sliced(source, target, margins, other, order, gradients);
    }

    /** The first cloud. */
    public PointCloud source() {
        return source;
    }

    /** The second cloud. */
    public PointCloud target() {
        return target;
    }

    /** The weights, with a total of 1 on each side. */
    public Margins margins() {
        return margins;
    }

    /** The exponent p. */
    public double order() {
        return order;
    }

    /** The number of directions. */
    public int projections() {
        return lines.count;
    }

    /** The unit directions, one a row. */
    public Matrix directions() {
        if (lines.given != null) {
            return lines.given;
        }
        Random random = new Random(lines.seed);
        return Matrix.ofRows(lines.count, source.dimension(), (k, out) -> {
            Arrays.setAll(out, axis -> random.nextGaussian());
            scaleToUnit(out, k);
        });
    }

    private static void scaleToUnit(double[] direction, int index) {
        double length = Arrays.stream(direction).reduce(0, Math::hypot);
        if (!(length > 0 && Double.isFinite(length))) {
            throw new InvalidInputException("direction " + index + " (from 0) is zero or not finite; remove it");
        }
        Arrays.setAll(direction, axis -> direction[axis] / length);
    }

    /** Whether the largest distance is wanted, and not the mean. */
    public boolean isMaximized() {
        return lines.climb >= 0;
    }

    /** The most steps uphill from the best direction. */
    public int steps() {
        return Math.max(0, lines.climb);
    }

    /** Whether gradients were asked for. */
    public boolean wantsGradients() {
        return gradients;
    }

    @Override
    public SlicedResult unanswered(Outcome outcome) {
        return SlicedResult.of(outcome, Double.NaN, null, null, null);
    }
}
