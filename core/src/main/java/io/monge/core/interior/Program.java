package io.monge.core.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A separable convex program: minimise the sum of the {@link Unknowns}' terms, within their bounds, subject to linear
 * {@link Equation}s {@code A x = b}. Multipliers y give each variable the price {@code (A'y)_k}, and with it a lower
 * bound by Lagrangian duality.
 */
final class Program {
    /** A proof of infeasibility must clear the rounding of its own terms by this factor. */
    private static final double CONVINCING = 1e-10;

    final Unknowns unknowns;
    final List<Equation> equations = new ArrayList<>();

    /** The part of the objective that no variable affects. */
    double constant;

    Program(int expectedUnknowns) {
        unknowns = new Unknowns(expectedUnknowns);
    }

    double objective(double[] x) {
        double sum = 0;
        for (int k = 0; k < unknowns.count; k++) {
            sum += unknowns.value(k, x[k]);
        }
        return constant + sum;
    }

    /** {@code <cost, x>}, without the curved terms. */
    double cost(double[] x) {
        double sum = 0;
        for (int k = 0; k < unknowns.count; k++) {
            sum += unknowns.cost[k] * x[k];
        }
        return sum;
    }

    /** Sets {@code prices = A'y}. */
    void price(double[] multipliers, double[] prices) {
        Arrays.fill(prices, 0);
        for (int q = 0; q < multipliers.length; q++) {
            Equation equation = equations.get(q);
            for (int e = 0; e < equation.unknowns.length; e++) {
                prices[equation.unknowns[e]] += multipliers[q] * equation.coefficients[e];
            }
        }
    }

    /** A value that no feasible point's objective is below, whatever the multipliers are. */
    double lowerBound(double[] multipliers) {
        double[] y = withRightSigns(multipliers);
        double[] prices = new double[unknowns.count];
        price(y, prices);
        double sum = 0;
        for (int q = 0; q < y.length; q++) {
            sum += y[q] * equations.get(q).total;
        }
        for (int k = 0; k < prices.length; k++) {
            double best = unknowns.bestAt(k, prices[k]);
            sum += Double.isFinite(best) ? unknowns.value(k, best) - prices[k] * best : Double.NEGATIVE_INFINITY;
        }
        return constant + sum;
    }

    /** Whether {@code y'A x} stays below {@code y'b} for every x within the bounds (Farkas' lemma). */
    boolean provesInfeasible(double[] multipliers) {
        double[] y = withRightSigns(multipliers);
        double[] prices = new double[unknowns.count];
        price(y, prices);
        double shortfall = 0;
        double size = 0;
        for (int q = 0; q < y.length; q++) {
            Equation equation = equations.get(q);
            shortfall += y[q] * equation.total;
            for (int e = 0; e < equation.unknowns.length; e++) {
                size += Math.abs(y[q] * equation.coefficients[e]) * unknowns.size[equation.unknowns[e]];
            }
        }
        for (int k = 0; k < prices.length; k++) {
            shortfall -= prices[k] == 0 ? 0 : prices[k] * unknowns.clamp(k, prices[k] * Double.POSITIVE_INFINITY);
        }
        return shortfall > CONVINCING * size;
    }

    /** A one-sided inequality's multiplier of the wrong sign, however small, would make every bound infinite. */
    private double[] withRightSigns(double[] multipliers) {
        double[] y = multipliers.clone();
        for (int q = 0; q < y.length; q++) {
            int slack = equations.get(q).slack;
            if (slack >= 0 && Double.isInfinite(y[q] > 0 ? unknowns.lower[slack] : unknowns.upper[slack])) {
                y[q] = 0;
            }
        }
        return y;
    }
}
