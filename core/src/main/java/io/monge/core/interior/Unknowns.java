package io.monge.core.interior;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A program's variables: each one's bounds, and its own term {@code cost * x + curve(x)} of the objective. */
final class Unknowns {
    int count;
    double[] cost;
    double[] lower;
    double[] upper;

    /** A bound that the equations imply. It serves lower bounds on the objective, and is not enforced. */
    double[] ceiling;

    /** The order of the largest value that the variable can take. */
    double[] size;

    private double[] reference;
    private @Nullable Curve[] curves;

    Unknowns(int expected) {
        cost = new double[expected];
        lower = new double[expected];
        upper = new double[expected];
        ceiling = new double[expected];
        size = new double[expected];
        reference = new double[expected];
        curves = new Curve[expected];
    }

    /** Adds a variable without cost, and returns its index. */
    int add(double least, double most, double typical) {
        if (count == cost.length) {
            int room = count + count / 4 + 16;
            cost = Arrays.copyOf(cost, room);
            lower = Arrays.copyOf(lower, room);
            upper = Arrays.copyOf(upper, room);
            ceiling = Arrays.copyOf(ceiling, room);
            size = Arrays.copyOf(size, room);
            reference = Arrays.copyOf(reference, room);
            curves = Arrays.copyOf(curves, room);
        }
        lower[count] = least;
        upper[count] = most;
        ceiling[count] = Double.POSITIVE_INFINITY;
        size[count] = typical;
        return count++;
    }

    /** Gives a variable a curved term, and narrows its bounds to that term's domain. */
    void bendBy(int k, Curve curve, double weight) {
        curves[k] = curve;
        reference[k] = weight;
        lower[k] = Math.max(lower[k], weight * curve.domain().lower());
        upper[k] = Math.min(upper[k], weight * curve.domain().upper());
    }

    boolean isFixed(int k) {
        return !(lower[k] < upper[k]);
    }

    boolean isCurved(int k) {
        return curves[k] != null;
    }

    double value(int k, double x) {
        Curve curve = curves[k];
        return cost[k] * x + (curve == null ? 0 : curve.value(x, reference[k]));
    }

    /** The slope of the curved term alone. */
    double curveSlope(int k, double x) {
        Curve curve = curves[k];
        return curve == null ? 0 : curve.slope(x, reference[k]);
    }

    /**
     * The second derivative for a Newton step from x, where the curve's slope is {@code slope} and the multipliers ask
     * for {@code wanted}. It is the tangent's or the chord's between those two points, whichever is greater: the
     * tangent of a logarithm would send x far below zero, and that would cut every other variable's step short.
     */
    double bend(int k, double x, double slope, double wanted) {
        Curve curve = curves[k];
        if (curve == null) {
            return 0;
        }
        double tangent = curve.bend(slope, reference[k]);
        double move = curve.pointWithSlope(wanted, reference[k]) - x;
        return Math.abs(move) > 1e-3 * Math.abs(x) ? Math.max(tangent, (wanted - slope) / move) : tangent;
    }

    /** The x within the bounds and the ceiling that minimises {@code value(x) - price * x}; perhaps infinite. */
    double bestAt(int k, double price) {
        Curve curve = curves[k];
        double free = curve != null
                ? curve.pointWithSlope(price - cost[k], reference[k])
                : price == cost[k] ? 0 : (price - cost[k]) * Double.POSITIVE_INFINITY;
        return clamp(k, free);
    }

    /** The nearest value within the bounds and the ceiling. */
    double clamp(int k, double x) {
        return Math.max(lower[k], Math.min(x, Math.min(upper[k], ceiling[k])));
    }
}
