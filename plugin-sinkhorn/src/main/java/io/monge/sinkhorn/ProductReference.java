package io.monge.sinkhorn;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.compute.Sums;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.transport.Gradients;
import io.monge.api.transport.MarginPenalty;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Unbalanced transport under {@code epsilon KL(P | a b')}. The reference only adds {@code -epsilon log a} to each unit that
 * a source sends, and likewise for the targets. A penalty absorbs that when its weights become {@code a^(1 + epsilon / rho)},
 * which leaves plain entropy and a constant.
 */
record ProductReference(ScalingProblem problem) {
    private double epsilon() {
        return problem.regularization().epsilon();
    }

    /** The problem under plain entropy with the same best plan. */
    ScalingProblem plain() {
        Margins raised = Margins.of(
                raised(problem.margins().source(), problem.sourcePenalty()),
                raised(problem.margins().target(), problem.targetPenalty()));
        return ScalingProblem.of(problem.geometry(), raised, problem.regularization())
                .withPenalties(problem.sourcePenalty(), problem.targetPenalty())
                .subjectTo(problem.constraints());
    }

    private double[] raised(double[] weights, double penalty) {
        double[] raised = Arrays.stream(weights)
                .map(weight -> Math.pow(weight, 1 + epsilon() / penalty))
                .toArray();
        if (!(Sums.of(raised) > 1e-100 && Sums.of(raised) < 1e100)) {
            throw new InvalidInputException(
                    "epsilon is " + Messages.number(epsilon() / penalty, 3)
                            + " times the penalty, which with these weights leaves the range of float64; lower epsilon, or raise the penalty");
        }
        return raised;
    }

    double offset() {
        Margins margins = problem.margins();
        return epsilon() * margins.sourceTotal() * margins.targetTotal()
                + offset(margins.source(), problem.sourcePenalty())
                + offset(margins.target(), problem.targetPenalty());
    }

    private double offset(double[] weights, double penalty) {
        return Sums.of(Arrays.stream(weights)
                .filter(weight -> weight > 0)
                .map(weight -> weight * slope(epsilon() * -Math.log(weight), penalty))
                .toArray());
    }

    /** {@code rho (1 - exp(-f / rho))}. */
    private static double slope(double potential, double penalty) {
        return new MarginPenalty(penalty).dualTerm(1, potential);
    }

    Gradients gradients(TransportResult result) {
        Gradients plain = new UnbalancedGradients(plain(), result);
        return new Gradients() {
            @Override
            public double[] sourceWeightGradient() {
                return inWeights(result.potentials(), true);
            }

            @Override
            public double[] targetWeightGradient() {
                return inWeights(result.potentials(), false);
            }

            @Override
            public double[][] sourceGradient() {
                return plain.sourceGradient();
            }

            @Override
            public double[][] targetGradient() {
                return plain.targetGradient();
            }

            @Override
            public List<String> weightGradientWarnings() {
                return plain.weightGradientWarnings();
            }

            @Override
            public List<String> pointGradientWarnings() {
                return plain.pointGradientWarnings();
            }
        };
    }

    /** A weight's slope is {@code rho (1 - sum / weight) + epsilon (other total - sum / weight)}. */
    private double[] inWeights(Potentials potentials, boolean ofSources) {
        Margins margins = problem.margins();
        double[] weights = ofSources ? margins.source() : margins.target();
        double[] own = ofSources ? potentials.row() : potentials.column();
        double[] facing = ofSources ? potentials.column() : potentials.row();
        double penalty = ofSources ? problem.sourcePenalty() : problem.targetPenalty();
        double otherTotal = ofSources ? margins.targetTotal() : margins.sourceTotal();
        return IntStream.range(0, weights.length)
                .mapToDouble(k -> weights[k] > 0
                        ? own[k] - epsilon() * Math.log(weights[k])
                        : problem.constraints().isEmpty()
                                ? DivergenceWeights.softMinimum(problem.geometry(), k, ofSources, facing, epsilon())
                                        / (1 + epsilon() / penalty)
                                : Double.NaN)
                .map(potential -> slope(potential, penalty) + epsilon() * (otherTotal - Math.exp(-potential / penalty)))
                .toArray();
    }
}
