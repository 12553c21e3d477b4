package io.monge.core.interior;

import io.monge.api.constraint.ConvexSet;
import org.jspecify.annotations.Nullable;

/**
 * One equation {@code sum coefficients[e] * x[unknowns[e]] = total} of a program. An inequality has a slack variable,
 * which carries its limits, as its last term with the coefficient -1.
 */
final class Equation {
    /** The {@link #group} of an equation that may share variables with any other. */
    static final int SHARED = Integer.MAX_VALUE;

    final int[] unknowns;
    final double[] coefficients;
    double total;

    /** The set that wrote it, and which of a linear set's conditions it is. */
    @Nullable
    ConvexSet set;

    int condition;

    /** The slack variable, or -1. */
    int slack = -1;

    /** Equations of different groups have no variable in common, unless one of them is {@link #SHARED}. */
    int group = SHARED;

    /** For the tangent plane of a ball, the ball's radius; otherwise zero. */
    double radius;

    Equation(int[] unknowns, double[] coefficients, double total) {
        this.unknowns = unknowns;
        this.coefficients = coefficients;
        this.total = total;
    }

    double leftSide(double[] x) {
        double sum = 0;
        for (int e = 0; e < unknowns.length; e++) {
            sum += coefficients[e] * x[unknowns[e]];
        }
        return sum;
    }

    /**
     * A ball of radius R is {@code |x|^2 / (2 R) <= R / 2}. This replaces the left side with its tangent at x, which
     * the whole ball satisfies too, so that every bound and proof for the linear equations holds for the ball.
     */
    void touchAt(double[] x) {
        total = 0;
        for (int e = 0; e < unknowns.length - 1; e++) {
            coefficients[e] = x[unknowns[e]] / radius;
            total += coefficients[e] * x[unknowns[e]] / 2;
        }
    }
}
