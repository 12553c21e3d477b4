package io.monge.core.scaling;

import io.monge.api.driver.ScalingProblem;

/** The problem at one value of epsilon. */
final class Stage {
    final Cells cells;
    final double epsilon;
    final Side source;
    final Side target;

    /** Freezes the potentials as offsets. A row's may be NaN, and is then set when the row is first read. */
    Stage(Cells cells, double epsilon, double[] rowPotential, double[] columnPotential) {
        this.cells = cells;
        this.epsilon = epsilon;
        ScalingProblem problem = cells.problem;
        source = side(problem.margins().source(), problem.sourcePenalty(), rowPotential, Double.NaN);
        target = side(problem.margins().target(), problem.targetPenalty(), columnPotential, 0);
    }

    private Side side(double[] weights, double penalty, double[] potential, double unknown) {
        double[] offsets = new double[weights.length];
        for (int k = 0; k < offsets.length; k++) {
            boolean empty = weights[k] == 0 && !cells.signed;
            offsets[k] = empty ? Double.NEGATIVE_INFINITY : Double.isFinite(potential[k]) ? potential[k] : unknown;
        }
        return new Side(weights, penalty, offsets, epsilon);
    }
}
