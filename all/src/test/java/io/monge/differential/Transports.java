package io.monge.differential;

import static io.monge.differential.Trial.ALLOWED;
import static io.monge.differential.Trial.TOLERANCE;
import static io.monge.differential.Trial.near;
import static org.assertj.core.api.Assertions.assertThat;

import io.monge.api.Certificate;
import io.monge.api.compute.Sums;
import io.monge.api.constraint.Constraint;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.regularizer.Regularization;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.differential.Rule.Limit;
import io.monge.exact.PartialTransport;
import io.monge.sinkhorn.UnbalancedTransport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Balanced, unbalanced and partial transport. */
final class Transports {
    private static final int MOST_POINTS = 16;

    private Transports() {}

    static void balanced(Trial trial) {
        Draw draw = trial.draw;
        double[][] witness = draw.plan(draw.size(MOST_POINTS), draw.size(MOST_POINTS), draw.oneIn(3));
        List<Rule> rules = new ArrayList<>();
        Geometry geometry =
                draw.oneIn(6) ? meansOf(witness, draw, rules) : draw.geometry(witness.length, witness[0].length);
        for (int count = draw.random.nextInt(3); count > 0; count--) {
            rules.add(
                    switch (draw.random.nextInt(6)) {
                        case 0, 1 -> Rule.bounds(draw, witness);
                        case 2, 3 -> Rule.linear(draw, witness);
                        case 4 -> Rule.frobenius(draw, witness);
                        default -> Rule.order(draw, witness);
                    });
        }
        Regularization term = draw.oneIn(5) ? null : draw.regularization(geometry);
        if (term != null && Double.isInfinite(term.regularizer().value(0))) {
            // Otherwise a cell that the other constraints leave empty would make every plan's objective infinite.
            rules.add(Rule.forbid(witness));
        }
        Transport free = Transport.over(geometry).withWeights(Figures.rowSums(witness), Figures.columnSums(witness));
        Transport problem = (term == null ? free : free.regularizedBy(term)).subjectTo(constraints(rules));
        TransportResult result = trial.solve(problem);

        double[][] plan = result.plan().toArray();
        double mass = Figures.total(witness);
        double unit = Figures.meanCost(geometry) * mass;
        double error = Sums.distance(Figures.rowSums(plan), Figures.rowSums(witness))
                + Sums.distance(Figures.columnSums(plan), Figures.columnSums(witness));
        assertThat(error).as("the margins' error").isLessThan(1.01 * TOLERANCE * mass);
        ToDoubleFunction<double[][]> objective = entries -> Figures.objective(geometry, term, entries);
        double allowed = checkFigures(result, geometry, objective, rules, witness, unit);
        List<Limit> limits = Rival.sumsOf(plan);
        rules.forEach(rule -> limits.addAll(rule.limits().apply(plan)));
        trial.nothingIsBetter(
                plan,
                objective,
                (i, j) -> geometry.cost(i, j) + slope(term, plan[i][j]),
                unit / mass,
                limits,
                entries -> violation(rules, entries),
                allowed);

        String solver = result.outcome().effort().solver();
        boolean interior = solver.equals("interior-point") || solver.equals("order-cutting-planes");
        trial.reference(
                        problem,
                        interior
                                ? Trial.LIMITED.withSolver("douglas-rachford").withMaxIterations(500)
                                : Trial.LIMITED.withSolver("interior-point"))
                .ifPresent(other -> compare(result, other, unit));
    }

    /** Points whose sources are the witness's means of the targets, so that it is a martingale. */
    private static Geometry meansOf(double[][] witness, Draw draw, List<Rule> rules) {
        draw.note("martingale");
        PointCloud targets = draw.points(witness[0].length, 1 + draw.random.nextInt(2), draw.unit(4));
        double[][] means = Plan.of(Matrix.of(witness)).barycentricMap(targets);
        PointCloud sources = PointCloud.of(Matrix.of(means).map(mean -> Double.isNaN(mean) ? 0 : mean));
        PointGeometry points = Geometry.between(sources, targets, draw.metric());
        rules.add(Rule.martingale(points));
        return points;
    }

    static void unbalanced(Trial trial) {
        Draw draw = trial.draw;
        double[][] witness = draw.plan(draw.size(MOST_POINTS), draw.size(MOST_POINTS), draw.oneIn(3));
        Geometry geometry = draw.geometry(witness.length, witness[0].length);
        boolean signed = IntStream.range(0, geometry.rows() * geometry.columns())
                .anyMatch(k -> geometry.cost(k / geometry.columns(), k % geometry.columns()) < 0);
        // Negative costs create mass, and a small penalty lets them create more than float64 holds.
        double share = draw.between(signed ? 0 : -3, 7);
        double columnPenalty = share * Figures.meanCost(geometry);
        double rowPenalty =
                draw.oneIn(6) ? Double.POSITIVE_INFINITY : columnPenalty * (draw.oneIn(2) ? 1 : draw.between(0, 1));
        draw.note("penalty " + (float) share + " and " + (float) (rowPenalty / columnPenalty) + " times that");
        double[] source = Figures.rowSums(witness);
        double excess = draw.between(-0.5, 0.5);
        double[] target = Arrays.stream(Figures.columnSums(witness))
                .map(sum -> sum * excess)
                .toArray();
        List<Rule> rules = draw.oneIn(3)
                ? List.of(draw.oneIn(2) ? Rule.bounds(draw, witness) : Rule.linear(draw, witness))
                : List.of();
        Regularization term = draw.regularization(geometry);
        UnbalancedTransport problem = UnbalancedTransport.of(
                        geometry, Margins.of(source, target), term, rowPenalty, columnPenalty)
                .subjectTo(constraints(rules));
        TransportResult result = trial.solve(problem);

        double[][] plan = result.plan().toArray();
        double mass = Math.max(Figures.total(witness), Figures.total(plan));
        double unit = Figures.meanCost(geometry) * mass;
        if (Double.isInfinite(rowPenalty)) {
            assertThat(Sums.distance(Figures.rowSums(plan), source))
                    .as("the rows' error")
                    .isLessThan(1.01 * TOLERANCE * mass);
        }
        ToDoubleFunction<double[][]> objective = entries -> Figures.objective(geometry, term, entries)
                + penalty(Figures.rowSums(entries), source, rowPenalty)
                + penalty(Figures.columnSums(entries), target, columnPenalty);
        double allowed = checkFigures(result, geometry, objective, rules, witness, unit);
        if (rules.isEmpty()) {
            double dual = unbalancedDual(result, geometry, term, problem);
            assertThat(objective.applyAsDouble(plan) - dual)
                    .as("the gap to the dual")
                    .isLessThan(allowed);
            trial.confirmed = true;
        }
        trial.reference(problem, Trial.LIMITED).ifPresent(other -> compare(result, other, unit));
    }

    private static double penalty(double[] sums, double[] weights, double strength) {
        return Double.isInfinite(strength)
                ? 0
                : strength
                        * IntStream.range(0, sums.length)
                                .mapToDouble(k -> (sums[k] == 0 ? 0 : sums[k] * Math.log(sums[k] / weights[k]))
                                        - sums[k]
                                        + weights[k])
                                .sum();
    }

    /** The Fenchel dual at the result's potentials, which no plan's objective is below. */
    private static double unbalancedDual(
            TransportResult result, Geometry geometry, Regularization term, UnbalancedTransport problem) {
        double[] f = result.potentials().row();
        double[] g = result.potentials().column();
        double[] source = problem.asScaling().margins().source();
        double[] target = problem.asScaling().margins().target();
        double[][] best = Matrix.generate(f.length, g.length, (i, j) -> {
                    double level = (f[i] + g[j] - geometry.cost(i, j)) / term.epsilon();
                    double most = Double.isInfinite(problem.asScaling().sourcePenalty())
                            ? source[i]
                            : Double.POSITIVE_INFINITY;
                    return source[i] == 0
                                    || target[j] == 0
                                    || level <= term.regularizer().levels().lower()
                            ? 0
                            : level >= term.regularizer().levels().upper()
                                    ? most
                                    : Math.min(most, term.regularizer().inverseDerivative(level));
                })
                .toArray();
        return Figures.objective(geometry, term, best)
                - Figures.sum(best, (i, j) -> best[i][j] == 0 ? 0 : (f[i] + g[j]) * best[i][j])
                + reward(f, source, problem.asScaling().sourcePenalty())
                + reward(g, target, problem.asScaling().targetPenalty());
    }

    private static double reward(double[] potential, double[] weights, double penalty) {
        return IntStream.range(0, weights.length)
                .filter(k -> weights[k] > 0)
                .mapToDouble(k -> weights[k]
                        * (Double.isInfinite(penalty) ? potential[k] : -penalty * Math.expm1(-potential[k] / penalty)))
                .sum();
    }

    static void partial(Trial trial) {
        Draw draw = trial.draw;
        double[][] witness = draw.plan(draw.size(MOST_POINTS), draw.size(MOST_POINTS), draw.oneIn(3));
        Geometry geometry = draw.geometry(witness.length, witness[0].length);
        double[] source = Arrays.stream(Figures.rowSums(witness))
                .map(sum -> sum * draw.between(0, 0.5))
                .toArray();
        double[] target = Arrays.stream(Figures.columnSums(witness))
                .map(sum -> sum * draw.between(0, 0.5))
                .toArray();
        double mass = Figures.total(witness);
        List<Rule> rules = draw.oneIn(2) ? List.of(Rule.bounds(draw, witness)) : List.of();
        TransportResult result = trial.solve(
                PartialTransport.of(geometry, Margins.of(source, target), mass).subjectTo(constraints(rules)));

        double[][] plan = result.plan().toArray();
        List<Limit> limits = new ArrayList<>(Limit.equal((i, j) -> 1, mass));
        IntStream.range(0, source.length)
                .forEach(row -> limits.add(new Limit((i, j) -> i == row ? 1 : 0, source[row])));
        IntStream.range(0, target.length)
                .forEach(column -> limits.add(new Limit((i, j) -> j == column ? 1 : 0, target[column])));
        limits.forEach(limit -> assertThat(limit.total(plan)).as("a sum").isLessThan(limit.bound() + TOLERANCE * mass));
        ToDoubleFunction<double[][]> cost = entries -> Figures.cost(geometry, entries);
        double unit = Figures.meanCost(geometry);
        double allowed = checkFigures(result, geometry, cost, rules, witness, unit * mass);
        rules.forEach(rule -> limits.addAll(rule.limits().apply(plan)));
        trial.nothingIsBetter(plan, cost, geometry::cost, unit, limits, entries -> violation(rules, entries), allowed);
    }

    /** Checks the constraints and the certificate against the plan, and returns the error that an objective may have. */
    private static double checkFigures(
            TransportResult result,
            Geometry geometry,
            ToDoubleFunction<double[][]> objective,
            List<Rule> rules,
            double[][] witness,
            double unit) {
        double[][] plan = result.plan().toArray();
        Certificate certificate = result.certificate();
        assertThat(Arrays.stream(plan).flatMapToDouble(Arrays::stream))
                .allMatch(entry -> entry >= 0 && Double.isFinite(entry));
        double mass = Math.max(Figures.total(witness), Figures.total(plan));
        assertThat(violation(rules, plan)).as("the violation").isLessThan(1.01 * TOLERANCE * mass);
        double allowed = ALLOWED * TOLERANCE * Math.max(Math.abs(certificate.objective()), 1e-2 * unit);
        near("the mass", certificate.mass(), Figures.total(plan), 1e-9 * mass);
        near("the cost", result.cost(), Figures.cost(geometry, plan), 1e-9 * unit);
        near("the objective", certificate.objective(), objective.applyAsDouble(plan), allowed / 100);
        // A little of the plan fills the witness's empty cells, where a regularizer may be infinite.
        double known = objective.applyAsDouble(Figures.mix(witness, plan, 1e-3));
        assertThat(certificate.lowerBound()).as("the bound").isLessThan(known + allowed / 100);
        return allowed;
    }

    private static void compare(TransportResult result, TransportResult better, double unit) {
        double objective = better.certificate().objective();
        double allowed = TOLERANCE * Math.max(Math.abs(objective), 1e-2 * unit);
        near("the objective", result.certificate().objective(), objective, ALLOWED * allowed);
        assertThat(result.certificate().lowerBound()).as("the bound").isLessThan(objective + allowed);
        near("the cost", result.cost(), better.cost(), ALLOWED * TOLERANCE * Math.max(Math.abs(better.cost()), unit));
    }

    /** The regularizer's slope; an entry that is exactly zero where that is infinite has underflowed, or is barred. */
    static double slope(Regularization term, double entry) {
        return term == null ? 0 : term.epsilon() * term.regularizer().derivative(entry);
    }

    private static Constraint[] constraints(List<Rule> rules) {
        return rules.stream().map(Rule::constraint).toArray(Constraint[]::new);
    }

    private static double violation(List<Rule> rules, double[][] plan) {
        return rules.stream().mapToDouble(rule -> rule.violation(plan)).reduce(0, Math::max);
    }
}
