package io.monge.core.interior;

/** Solves a program's Newton equations {@code H dx - A'dy = g, A dx = r} for a diagonal H. */
interface NewtonEquations {
    /** Factors the equations for the given diagonal of H, which is infinite for a fixed variable. */
    void factor(double[] diagonal);

    /** Writes the solution for the right sides g and r to dx and dy. */
    void solve(double[] g, double[] r, double[] dx, double[] dy);
}
