package io.monge.core.scaling;

import io.monge.api.driver.ScalingProblem;

/** The problem at one value of epsilon. */
final class Stage {
    final PreparedProblem prepared;
    final double epsilon;
    final StageMargin source;
    final StageMargin target;

    /** Freezes the potentials as offsets. A row's may be NaN, and is then set when the row is first read. */
    Stage(PreparedProblem prepared, double epsilon, double[] rowPotential, double[] columnPotential) {
        this.prepared = prepared;
        this.epsilon = epsilon;
        ScalingProblem problem = prepared.problem;
        source = margin(problem.margins().source(), problem.sourcePenalty(), rowPotential, Double.NaN);
        target = margin(problem.margins().target(), problem.targetPenalty(), columnPotential, 0);
    }

    private StageMargin margin(double[] weights, double penalty, double[] potential, double unknown) {
        double[] offsets = new double[weights.length];
        for (int k = 0; k < offsets.length; k++) {
            boolean empty = weights[k] == 0 && !prepared.signed;
            offsets[k] = empty ? Double.NEGATIVE_INFINITY : Double.isFinite(potential[k]) ? potential[k] : unknown;
        }
        return new StageMargin(weights, penalty, offsets, epsilon);
    }
}
