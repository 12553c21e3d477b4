package io.monge.sinkhorn;

import io.monge.api.Messages;
import io.monge.api.constraint.Constraint;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.transport.Gradients;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The gradients of unbalanced transport. A weight enters only its penalty, whose slope is {@code rho (1 - sum / weight)}. */
final class UnbalancedGradients implements Gradients {
    /** The doubt, as a fraction of the largest gradient, from which on it is reported. */
    private static final double NOTABLE = 1e-3;

    private final ScalingProblem problem;
    private final TransportResult result;

    /** The penalties do not involve the points, nor the price of an empty line's first mass. */
    private final Gradients balanced;

    UnbalancedGradients(ScalingProblem problem, TransportResult result) {
        this.problem = problem;
        this.result = result;
        balanced = Transport.over(problem.geometry())
                .withMargins(problem.margins().normalized())
                .regularizedBy(problem.regularization())
                .subjectTo(problem.constraints().stream()
                        .<Constraint>map(set -> geometry -> set)
                        .toArray(Constraint[]::new))
                .gradients(result);
    }

    @Override
    public double[] sourceWeightGradient() {
        return slopes(
                isEntropic() ? result.potentials().row() : balanced.sourceWeightGradient(), problem.sourcePenalty());
    }

    @Override
    public double[] targetWeightGradient() {
        return slopes(
                isEntropic() ? result.potentials().column() : balanced.targetWeightGradient(), problem.targetPenalty());
    }

    private boolean isEntropic() {
        return problem.regularization().regularizer().isEntropic();
    }

    private static double[] slopes(double[] potential, double penalty) {
        return Double.isInfinite(penalty)
                ? potential
                : Arrays.stream(potential)
                        .map(f -> -penalty * Math.expm1(-f / penalty))
                        .toArray();
    }

    @Override
    public double[][] sourceGradient() {
        return balanced.sourceGradient();
    }

    @Override
    public double[][] targetGradient() {
        return balanced.targetGradient();
    }

    @Override
    public List<String> pointGradientWarnings() {
        return balanced.pointGradientWarnings();
    }

    @Override
    public List<String> weightGradientWarnings() {
        double[] rows = sourceWeightGradient();
        double[] columns = targetWeightGradient();
        double doubt = Math.max(
                doubt(rows, result.plan().rowSums(), problem.margins().source(), problem.sourcePenalty()),
                doubt(columns, result.plan().columnSums(), problem.margins().target(), problem.targetPenalty()));
        double largest = DoubleStream.concat(Arrays.stream(rows), Arrays.stream(columns))
                .filter(Double::isFinite)
                .map(Math::abs)
                .reduce(0, Math::max);
        return doubt <= NOTABLE * largest
                ? List.of()
                : List.of("the gradients in the weights may be off by up to " + Messages.number(doubt, 2)
                        + ", the penalty times the error in a margin; a smaller tolerance helps");
    }

    /** How far the slopes that the potentials give are from those that the plan's sums give. */
    private static double doubt(double[] slopes, double[] sums, double[] weights, double penalty) {
        return IntStream.range(0, slopes.length)
                .filter(k -> weights[k] > 0 && Double.isFinite(penalty))
                .mapToDouble(k -> Math.abs(slopes[k] - penalty * (1 - sums[k] / weights[k])))
                .reduce(0, Math::max);
    }
}
