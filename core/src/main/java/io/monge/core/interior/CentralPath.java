package io.monge.core.interior;

import java.util.Arrays;

/**
 * The primal-dual interior-point iteration on a {@link Program}, with the predictor and corrector of Mehrotra ("On the
 * implementation of a primal-dual interior point method", SIAM Journal on Optimization, 1992). It takes Newton steps on
 *
 * <pre>
 * A x = b      h'(x) - A'y = zLower - zUpper      (x - lower) zLower = (upper - x) zUpper = mu * size
 * </pre>
 *
 * <p>while mu falls to zero, and x stays strictly within its bounds. Weighting mu by each variable's size gives a light
 * row the same relative accuracy as a heavy one. A step costs one factorization of the {@link NormalEquations}, and a
 * solve takes 10 to 60 steps.
 */
final class CentralPath {
    /** The arrays as long as the variables that the iteration, its program and its equations hold. */
    static final int ARRAYS = 26;

    /** A step goes at most this share of the way to the nearest bound. */
    private static final double TO_BOUNDARY = 0.995;

    final double[] x;
    final double[] multipliers;

    private final Program program;
    private final Unknowns unknowns;
    private final NewtonEquations equations;
    private final Barrier lower;
    private final Barrier upper;
    private final double[] gradient;
    private final double[] stiffness;
    private final double[] force;
    private final double[] dx;
    private final double[] dy;
    private final double[] residuals;
    private final double totalSize;
    private double imbalance;
    private boolean apart;

    CentralPath(Program program, NewtonEquations equations, double[] start, double costScale) {
        this.program = program;
        unknowns = program.unknowns;
        this.equations = equations;
        x = start;
        multipliers = new double[program.equations.size()];
        dy = new double[multipliers.length];
        residuals = new double[multipliers.length];
        gradient = new double[x.length];
        stiffness = new double[x.length];
        force = new double[x.length];
        dx = new double[x.length];
        double steepness = 0;
        double sizes = 0;
        for (int k = 0; k < x.length; k++) {
            if (!unknowns.isFixed(k)) {
                steepness += Math.abs(unknowns.curveSlope(k, x[k])) * unknowns.size[k];
                sizes += unknowns.size[k];
            }
        }
        double pull = costScale + (sizes > 0 ? steepness / sizes : 0);
        lower = new Barrier(unknowns, unknowns.lower, 1, x, pull);
        upper = new Barrier(unknowns, unknowns.upper, -1, x, pull);
        totalSize = lower.totalSize() + upper.totalSize();
        measure();
    }

    /** Lets the variables and the multipliers step by different lengths, which saves steps if nothing is curved. */
    void stepApart() {
        apart = true;
    }

    /** The L1 norm of {@code A x - b}. */
    double infeasibility() {
        return Arrays.stream(residuals).map(Math::abs).sum();
    }

    /** How far the multipliers are from proving x optimal, to first order, in the objective's units. */
    double dualError() {
        return lower.product(dx, Lengths.NONE) + upper.product(dx, Lengths.NONE) + imbalance;
    }

    /** Sets the residuals, the gradient {@code h'(x) - A'y} and the diagonal H at the current point. */
    private void measure() {
        Arrays.fill(stiffness, 0);
        for (int q = 0; q < residuals.length; q++) {
            Equation equation = program.equations.get(q);
            if (equation.radius > 0) {
                equation.touchAt(x);
                for (int e = 0; e < equation.unknowns.length - 1; e++) {
                    stiffness[equation.unknowns[e]] += upper.pull(equation.slack) / equation.radius;
                }
            }
            residuals[q] = equation.total - equation.leftSide(x);
        }
        program.price(multipliers, gradient);
        imbalance = 0;
        for (int k = 0; k < x.length; k++) {
            if (unknowns.isFixed(k)) {
                gradient[k] = 0;
                stiffness[k] = Double.POSITIVE_INFINITY;
                continue;
            }
            double slope = unknowns.curveSlope(k, x[k]);
            gradient[k] = slope + (unknowns.cost[k] - gradient[k]);
            double unbalanced = gradient[k] - lower.pull(k) + upper.pull(k);
            imbalance += Math.abs(unbalanced * x[k]);
            stiffness[k] += unknowns.bend(k, x[k], slope, slope - unbalanced) + lower.stiffness(k) + upper.stiffness(k);
        }
    }

    /** Takes one step. */
    void step() {
        equations.factor(stiffness);
        lower.aimAtZero();
        upper.aimAtZero();
        Lengths reached = direction(residuals).times(1);
        double trust = reached.shorter();
        double now = lower.product(dx, Lengths.NONE) + upper.product(dx, Lengths.NONE);
        double predicted = lower.product(dx, reached) + upper.product(dx, reached);
        double centring = now > 0 ? Math.min(1, Math.pow(predicted / now, 3)) : 0;
        // The curved terms make the steps inexact, and mu must not run far ahead of what they leave unbalanced.
        double mu = totalSize > 0 ? Math.max(centring * now, Math.min(0.3 * now, 0.01 * imbalance)) / totalSize : 0;

        lower.aimAt(mu, dx, trust);
        upper.aimAt(mu, dx, trust);
        Lengths lengths = direction(curvedResiduals(trust)).times(TO_BOUNDARY);
        lower.advance(dx, lengths);
        upper.advance(dx, lengths);
        for (int k = 0; k < x.length; k++) {
            x[k] = Math.max(unknowns.lower[k], Math.min(unknowns.upper[k], x[k] + lengths.primal() * dx[k]));
        }
        Arrays.setAll(multipliers, q -> multipliers[q] + lengths.dual() * dy[q]);
        measure();
    }

    /** The residuals, less what the predicted step would add to each ball's norm beyond its tangent. */
    private double[] curvedResiduals(double trust) {
        double[] curved = residuals.clone();
        for (int q = 0; q < curved.length; q++) {
            Equation equation = program.equations.get(q);
            for (int e = 0; equation.radius > 0 && e < equation.unknowns.length - 1; e++) {
                double move = dx[equation.unknowns[e]];
                curved[q] -= trust * move * move / (2 * equation.radius);
            }
        }
        return curved;
    }

    /** Solves for the step towards the barriers' aims, and returns the lengths at which it meets a bound. */
    private Lengths direction(double[] lacking) {
        for (int k = 0; k < x.length; k++) {
            force[k] = lower.force(k) + upper.force(k) - gradient[k];
        }
        equations.solve(force, lacking, dx, dy);
        Lengths reach = lower.reach(dx).least(upper.reach(dx));
        return apart ? reach : reach.alike();
    }
}
