package io.monge.core.interior;

/** The shares of a Newton step that the variables take, and that the multipliers take. */
record Lengths(double primal, double dual) {
    static final Lengths NONE = new Lengths(0, 0);

    Lengths least(Lengths other) {
        return new Lengths(Math.min(primal, other.primal), Math.min(dual, other.dual));
    }

    /** A share of each, but no more than the whole step. */
    Lengths times(double share) {
        return new Lengths(Math.min(1, share * primal), Math.min(1, share * dual));
    }

    double shorter() {
        return Math.min(primal, dual);
    }

    Lengths alike() {
        return new Lengths(shorter(), shorter());
    }
}
