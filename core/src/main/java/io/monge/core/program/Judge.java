package io.monge.core.program;

import io.monge.api.Certificate;
import io.monge.api.Obstacle;
import io.monge.api.Outcome;
import io.monge.api.compute.Sums;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.LinearSet;
import io.monge.api.geometry.Plan;
import io.monge.api.regularizer.Regularization;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.TransportResult;
import io.monge.core.certificate.Certifier;
import io.monge.core.certificate.Conflicts;
import io.monge.core.certificate.MassUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Measures plans and multipliers against a {@link CellProgram}: lower bounds, proofs of infeasibility, and certificates. */
public final class Judge {
    /** A proof of infeasibility must clear the rounding of its own terms by this factor. */
    private static final double CONVINCING = 1e-10;

    private final CellProgram program;
    private final SolverContext context;
    private final Limits[] limits;

    /** The judge of one run. */
    public Judge(CellProgram program, SolverContext context) {
        this.program = program;
        this.context = context;
        limits = program.limits;
    }

    /** The Lagrangian bound on the objective, which holds for any multipliers. */
    public double lowerBound(double[] multipliers, Runnable checkpoint) {
        return program.emptyObjective() + Sums.of(dualTerms(multipliers, limits, true, checkpoint));
    }

    /** The result for multipliers that bound the objective above zero even at zero cost (Farkas' lemma), if these do. */
    public Optional<TransportResult> provenInfeasible(double[] multipliers) {
        Limits[] hard = Arrays.stream(limits)
                .map(each -> Limits.range(each.lower(), each.upper(), each.size()))
                .toArray(Limits[]::new);
        double[] terms = dualTerms(multipliers, hard, false, context::checkpoint);
        if (!(Sums.of(terms) > CONVINCING * Arrays.stream(terms).map(Math::abs).sum())) {
            return Optional.empty();
        }
        double largest = 0;
        for (int k = program.rows + program.columns; k < limits.length; k++) {
            largest = Math.max(largest, Math.abs(multipliers[k]));
        }
        List<ConvexSet> atFault = new ArrayList<>();
        int first = program.rows + program.columns;
        for (LinearSet set : program.sets) {
            double noticeable = 1e-9 * largest;
            if (Arrays.stream(multipliers, first, first + set.conditions()).anyMatch(y -> Math.abs(y) > noticeable)) {
                atFault.add(set);
            }
            first += set.conditions();
        }
        Obstacle obstacle = Conflicts.among(atFault, program.problem.constraints());
        return Optional.of(program.problem.unanswered(Outcome.infeasible(obstacle, context.effort())));
    }

    /** Each total's part of the dual objective, with its cells' part in each row's. */
    private double[] dualTerms(double[] multipliers, Limits[] asked, boolean withCosts, Runnable checkpoint) {
        double[] allowed = new double[asked.length];
        Arrays.setAll(allowed, k -> asked[k].allowed(multipliers[k]));
        double[] terms = new double[asked.length];
        Arrays.setAll(terms, k -> asked[k].dual(allowed[k]));
        Regularization term = withCosts ? program.regularization : null;
        context.workers().forEach(program.rows, 10L * program.columns, (from, to) -> {
            CellProgram.Cursor row = program.cursor();
            double[] gains = new double[program.columns];
            for (int i = from; i < to; i++) {
                checkpoint.run();
                row.load(i);
                row.terms.pay(allowed, gains);
                for (int j = 0; j < gains.length; j++) {
                    gains[j] -= withCosts || row.cost[j] == Double.POSITIVE_INFINITY ? row.cost[j] : 0;
                }
                terms[i] = term == null
                        ? linearRow(i, row, gains, asked[i], allowed[i])
                        : terms[i] + curvedRow(i, row, gains, term);
            }
        });
        return terms;
    }

    /** The row's multiplier is lowered until no cell that could take the whole row gains. */
    private double linearRow(int i, CellProgram.Cursor row, double[] gains, Limits asked, double multiplier) {
        if (!program.hasBounds()) {
            return asked.dual(multiplier - Math.max(0, context.kernels().max(gains, gains.length)));
        }
        double excess = 0;
        for (int j = 0; j < gains.length; j++) {
            excess = row.upper[j] >= limits[i].upper() && gains[j] > excess ? gains[j] : excess;
        }
        double sum = asked.dual(multiplier - excess);
        for (int j = 0; j < gains.length; j++) {
            double gain = gains[j] - excess;
            double entry = gain > 0 ? row.upper[j] : row.lower[j];
            sum -= entry > 0 && gain != 0 ? gain * entry : 0;
        }
        return sum;
    }

    private double curvedRow(int i, CellProgram.Cursor row, double[] gains, Regularization term) {
        Regularizer phi = term.regularizer();
        int length = gains.length;
        double[] entries = new double[length];
        double[] values = new double[length];
        Arrays.setAll(gains, j -> gains[j] / term.epsilon());
        phi.entries(context.kernels(), gains, entries, values, length);
        for (int j = 0; j < length; j++) {
            double most = Math.min(row.upper[j], Math.min(limits[i].upper(), limits[program.rows + j].upper()));
            entries[j] = Math.max(row.lower[j], Math.min(most, entries[j]));
        }
        phi.values(context.kernels(), entries, values, length);
        double empty = Certifier.valueWhenEmpty(phi);
        double sum = 0;
        for (int j = 0; j < length; j++) {
            sum += entries[j] == 0 ? 0 : values[j] - empty - gains[j] * entries[j];
        }
        return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : term.epsilon() * sum;
    }

    /**
     * The certificate of a plan within its bounds.
     *
     * @param regularizer the regularizer's part of the objective
     * @param violation that of the sets which are not among the totals
     */
    public Certificate certificate(
            double[] totals, double[] multipliers, double cost, double regularizer, double bound, double violation) {
        int lines = program.rows + program.columns;
        double objective = cost + regularizer;
        double error = 0;
        for (int k = 0; k < lines; k++) {
            objective += limits[k].penalty(totals[k]);
            double wanted = limits[k].isSmooth() ? limits[k].wanted(multipliers[k], 0) : limits[k].clamp(totals[k]);
            error += Math.abs(totals[k] - wanted);
        }
        double worst = violation;
        int first = lines;
        for (LinearSet set : program.sets) {
            double missed = 0;
            for (int k = first; k < first + set.conditions(); k++) {
                missed += Math.abs(totals[k] - limits[k].clamp(totals[k]));
            }
            worst = Math.max(worst, missed);
            first += set.conditions();
        }
        double mass = Sums.of(Arrays.copyOf(totals, program.rows));
        double unit = MassUnit.of(mass, program.mass);
        double gap = Certificate.gap(objective, bound, program.costs.scale() * unit);
        return new Certificate(cost, objective, bound, gap, error / unit, worst / unit, mass);
    }

    /** The result, with the verdict on its certificate and the linear sets' multipliers. */
    public TransportResult result(Plan plan, double[] multipliers, Certificate certificate) {
        int lines = program.rows + program.columns;
        double[] potential = Arrays.copyOf(multipliers, lines);
        for (int k = 0; k < lines && program.regularization != null; k++) {
            potential[k] = limits[k].upper() > 0 ? potential[k] : Double.NEGATIVE_INFINITY;
        }
        TransportResult result = TransportResult.of(
                program.problem.geometry(),
                plan,
                Potentials.of(
                        Arrays.copyOf(potential, program.rows), Arrays.copyOfRange(potential, program.rows, lines)),
                context.conclude(certificate));
        int first = lines;
        for (LinearSet set : program.sets) {
            result = result.withMultipliers(set, Arrays.copyOfRange(multipliers, first, first + set.conditions()));
            first += set.conditions();
        }
        return result;
    }
}
