package io.monge.barycenter;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Obstacle;
import io.monge.api.compute.Sums;
import io.monge.api.constraint.Constraint;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.constraint.ExplicitSet;
import io.monge.api.geometry.Plan;
import java.util.Arrays;
import java.util.Optional;

/** The plans whose Frobenius norm is at most a radius, which keeps any one entry from carrying much. */
public final class Frobenius implements EuclideanSet, ExplicitSet {
    private final double radius;

    private Frobenius(double radius) {
        this.radius = radius;
    }

    /** The constraint, for barycenters and for transport alike. */
    public static Constraint atMost(double radius) {
        if (!(radius > 0 && Double.isFinite(radius))) {
            throw new InvalidInputException(
                    "the radius is " + Messages.number(radius) + "; give a finite number above 0");
        }
        return geometry -> new Frobenius(radius);
    }

    /** The largest norm allowed. */
    public double radius() {
        return radius;
    }

    @Override
    public String name() {
        return "frobenius, at most " + Messages.number(radius);
    }

    @Override
    public double violation(Plan plan) {
        double[] squares = {0};
        plan.forEachEntry((i, j, mass) -> squares[0] += mass * mass);
        return Math.max(0, Math.sqrt(squares[0]) - radius);
    }

    @Override
    public void writeTo(Formulas formulas) {
        formulas.normAtMost(radius);
    }

    /** Onto the ball's non-negative part: clip, and then shrink. */
    @Override
    public void project(double[] plan) {
        double squares = 0;
        for (int k = 0; k < plan.length; k++) {
            plan[k] = Math.max(0, plan[k]);
            squares += plan[k] * plan[k];
        }
        double factor = radius / Math.max(radius, Math.sqrt(squares));
        for (int k = 0; k < plan.length; k++) {
            plan[k] *= factor;
        }
    }

    /** The matrix of least norm with these margins is a row term plus a column term. */
    @Override
    public Optional<Obstacle> obstacle(double[] rowSums, double[] columnSums) {
        double mass = Sums.of(rowSums);
        double least = Math.sqrt(Arrays.stream(rowSums).map(a -> a * a).sum() / columnSums.length
                + Arrays.stream(columnSums).map(b -> b * b).sum() / rowSums.length
                - mass * mass / rowSums.length / columnSums.length);
        return radius >= least * (1 - 1e-12)
                ? Optional.empty()
                : Optional.of(Obstacle.of("no plan with these margins has a Frobenius norm below "
                        + Messages.number(least) + ", but the radius is " + Messages.number(radius)));
    }
}
