package io.monge.core.newton;

/** Multipliers, and the sums over the plan that they call for. The last multiplier and total are the ball's. */
final class Point {
    final double epsilon;
    final double[] multipliers;
    final double[] totals;

    /** What each total lacks of what is wanted: the dual's gradient. */
    final double[] lacking;

    double cost;

    /** The regularizer's part of the objective. */
    double regularizer;

    /** The dual objective. */
    double dual;

    /** The sum of the absolute values of the dual's terms, to which its rounding is proportional. */
    double size;

    /** The L1 norm of {@link #lacking}, over the mass. */
    double error;

    /** The L1 norm of what a projecting set took off the gains. */
    double projected;

    /** Whether a ceiling that is no part of the problem holds an entry, so that {@link #dual} is no bound. */
    boolean capped;

    Point(double epsilon, double[] multipliers) {
        this.epsilon = epsilon;
        this.multipliers = multipliers;
        totals = new double[multipliers.length];
        lacking = new double[multipliers.length];
    }
}
