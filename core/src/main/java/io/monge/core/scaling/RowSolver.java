package io.monge.core.scaling;

import io.monge.api.compute.RootFinder;

/**
 * Solves one row's equation, "the entries add up to the row's wanted sum", for its shift. The sum rises with the shift,
 * so a bracketed Newton iteration finds it, at one evaluation of the row a step. Each thread has its own.
 */
final class RowSolver {
    private final Stage stage;
    private final RootFinder finder = new RootFinder();

    RowSolver(Stage stage) {
        this.stage = stage;
    }

    /** Finds the shift that gives row i its sum, to a relative tolerance, and leaves the line evaluated there. */
    double solve(Line line, int i, double guess, double tolerance) {
        StageMargin margin = stage.source;
        PreparedProblem prepared = stage.prepared;
        double top = line.cells.top;
        if (top == Double.NEGATIVE_INFINITY) {
            line.evaluate(0);
            return 0;
        }
        double density = prepared.signed ? prepared.meanDensity : margin.weights[i] / prepared.rowWeights[i];
        double even = prepared.levelOf(density) - top;

        double high = Double.POSITIVE_INFINITY;
        double scale = prepared.levelScale(density);
        double start = Double.isNaN(guess) ? even : guess;
        if (!prepared.clamped && !prepared.signed && margin.isExact()) {
            // The top cell is at least as dense as the row on average, and holds at most all of it.
            start = Math.max(start, even);
            if (prepared.reference == null && margin.weights[i] < prepared.domain.upper()) {
                double all = prepared.regularizer.derivative(margin.weights[i]) - top;
                start = Math.min(start, all);
                scale = Math.max(scale, (all - even) / 8);
            }
        }
        if (!prepared.clamped && prepared.domain.upper() == Double.POSITIVE_INFINITY) {
            high = prepared.regularizer.levels().upper() - top;
        }
        finder.start(start, Double.NEGATIVE_INFINITY, high, scale);
        do {
            line.evaluate(finder.point());
        } while (!margin.isMet(i, line.shift, line.mass, line.curvature, tolerance)
                && margin.advance(finder, i, line.mass, line.curvature, prepared.signed));
        return line.shift;
    }
}
