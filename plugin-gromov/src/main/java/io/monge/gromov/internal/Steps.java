package io.monge.gromov.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Problem;
import io.monge.api.compute.Sums;
import io.monge.api.constraint.Constraint;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.regularizer.Regularization;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.FlexibleTransport;
import io.monge.api.transport.MarginRule;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.gromov.Alignment;
import io.monge.gromov.Alignment.Form;
import java.util.Arrays;

/** The convex part of an alignment: its margins, constraints and regularizer, which make each step a transport problem. */
final class Steps {
    final Margins margins;
    private final Alignment problem;
    private final SolverContext context;

    /** The problem's own rules, for these weights. */
    Steps(Alignment problem, Margins weights, SolverContext context) {
        this.problem = problem;
        this.context = context;
        margins = problem.form() == Form.BALANCED ? weights.balanced() : weights;
        double most = Math.min(weights.sourceTotal(), weights.targetTotal());
        if (problem.form() == Form.PARTIAL && problem.amount() > most * (1 + 1e-9)) {
            throw new InvalidInputException(
                    "a mass of " + Messages.number(problem.amount()) + " cannot be matched; give at most "
                            + Messages.number(most) + ", the smaller total of the weights");
        }
    }

    /** About the mass that is matched. */
    double mass() {
        double most = Math.min(margins.sourceTotal(), margins.targetTotal());
        return problem.form() == Form.PARTIAL
                ? Math.min(problem.amount(), most)
                : problem.form() == Form.UNBALANCED ? most : margins.sourceTotal();
    }

    /** Whether the objective has no term but the loss and the features' costs. */
    boolean isQuadratic() {
        return problem.regularization().isEmpty() && problem.form() != Form.UNBALANCED;
    }

    /** The transport problem with these costs. */
    Problem<TransportResult> over(Geometry costs) {
        Constraint[] sets = problem.constraints().stream()
                .<Constraint>map(set -> geometry -> set)
                .toArray(Constraint[]::new);
        Regularization term = problem.regularization().orElse(null);
        double[] a = margins.source();
        double[] b = margins.target();
        if (problem.form() == Form.BALANCED) {
            Transport exact = Transport.over(costs).withMargins(margins).subjectTo(sets);
            return term == null ? exact : exact.regularizedBy(term);
        } else if (problem.form() == Form.UNBALANCED && term != null && sets.length == 0) {
            return ScalingProblem.of(costs, margins, term).withPenalties(problem.amount(), problem.amount());
        }
        Arrays.setAll(b, j -> problem.form() == Form.SEMI_RELAXED ? Double.POSITIVE_INFINITY : b[j]);
        FlexibleTransport flexible =
                switch (problem.form()) {
                    case PARTIAL ->
                        FlexibleTransport.of(costs, MarginRule.atMost(a), MarginRule.atMost(b))
                                .withTotal(mass());
                    case UNBALANCED ->
                        FlexibleTransport.of(
                                costs,
                                MarginRule.penalized(a, MarginRule.Kind.KL, problem.amount()),
                                MarginRule.penalized(b, MarginRule.Kind.KL, problem.amount()));
                    default -> FlexibleTransport.of(costs, MarginRule.exactly(a), MarginRule.atMost(b));
                };
        return (term == null ? flexible : flexible.regularizedBy(term)).subjectTo(sets);
    }

    /** The regularizer and the penalties. */
    double convexPart(Matrix plan) {
        double sum = 0;
        Regularization term = problem.regularization().orElse(null);
        if (term != null) {
            double[] row = new double[plan.columns()];
            double[] values = new double[row.length];
            double empty = term.regularizer().value(0);
            for (int i = 0; i < plan.rows(); i++) {
                plan.copyRow(i, row);
                term.regularizer().values(context.kernels(), row, values, row.length);
                context.kernels().whereAbove(row, 0, values, Double.isFinite(empty) ? empty : 0, values, row.length);
                sum += term.epsilon() * context.kernels().sum(values, row.length);
            }
        }
        if (problem.form() == Form.UNBALANCED) {
            sum += problem.amount()
                    * (divergence(Plan.of(plan).rowSums(), margins.source())
                            + divergence(Plan.of(plan).columnSums(), margins.target()));
        }
        return sum;
    }

    private static double divergence(double[] sums, double[] weights) {
        double sum = 0;
        for (int k = 0; k < sums.length; k++) {
            sum += weights[k] > 0 ? weights[k] * Regularizer.relativeEntropy().value(sums[k] / weights[k]) : 0;
        }
        return sum;
    }

    /** How far the plan's sums are from what is allowed, over the mass. */
    double marginalError(Plan plan) {
        double[] sent = plan.rowSums();
        double[] received = plan.columnSums();
        double error =
                switch (problem.form()) {
                    case BALANCED -> Sums.distance(sent, margins.source()) + Sums.distance(received, margins.target());
                    case SEMI_RELAXED -> Sums.distance(sent, margins.source());
                    case PARTIAL ->
                        excess(sent, margins.source())
                                + excess(received, margins.target())
                                + Math.abs(Sums.of(sent) - mass());
                    case UNBALANCED -> 0;
                };
        return error / mass();
    }

    private static double excess(double[] sums, double[] limits) {
        double excess = 0;
        for (int k = 0; k < sums.length; k++) {
            excess += Math.max(0, sums[k] - limits[k]);
        }
        return excess;
    }

    double violation(Plan plan) {
        double worst = 0;
        for (ConvexSet set : problem.constraints()) {
            worst = Math.max(worst, set.violation(plan));
        }
        return worst / mass();
    }
}
