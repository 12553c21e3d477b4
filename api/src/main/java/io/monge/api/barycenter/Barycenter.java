package io.monge.api.barycenter;

import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.constraint.Constraint;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.regularizer.Regularization;
import io.monge.api.transport.Margins;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The probability vector on a fixed support whose weighted mean transport cost to several measures is least. Constraints
 * apply to the plans, whose rows are the support and whose row sums are the barycenter. Immutable.
 */
public final class Barycenter implements Problem<BarycenterResult> {
    private final List<Measure> measures;
    private final double[] shares;
    private final List<List<ConvexSet>> constraints;
    private final @Nullable Regularization regularization;
    private final boolean debiased;

    private Barycenter(
            List<Measure> measures,
            double[] shares,
            List<List<ConvexSet>> constraints,
            @Nullable Regularization regularization,
            boolean debiased) {
        this.measures = measures;
        this.shares = shares;
        this.constraints = constraints;
        this.regularization = regularization;
        this.debiased = debiased;
    }

    /** The exact barycenter of equally weighted measures, whose geometries all have the same rows. */
    public static Barycenter of(List<Measure> measures) {
        if (measures.isEmpty()
                || measures.stream()
                                .map(measure -> measure.geometry().rows())
                                .distinct()
                                .count()
                        > 1) {
            throw new InvalidInputException(
                    "give at least one measure, and costs with the same number of rows, one for each support point");
        }
        return new Barycenter(
                List.copyOf(measures),
                Margins.uniform(measures.size(), 1).source(),
                Collections.nCopies(measures.size(), List.of()),
                null,
                false);
    }

    /** The exact barycenter of histograms on the same bins, one a row. */
    public static Barycenter of(Geometry geometry, Matrix histograms) {
        List<Measure> measures = new ArrayList<>();
        double[] row = new double[histograms.columns()];
        for (int k = 0; k < histograms.rows(); k++) {
            histograms.copyRow(k, row);
            try {
                measures.add(Measure.of(geometry, row));
            } catch (InvalidInputException e) {
                throw new InvalidInputException("histogram " + k + " (from 0): " + e.getMessage(), e);
            }
        }
        return of(measures);
    }

    /** Sets how much each measure counts; the weights are scaled to a total of 1. */
    public Barycenter withWeights(double... weights) {
        if (weights.length != measures.size()) {
            throw new InvalidInputException(
                    "there are " + weights.length + " weights for " + measures.size() + " measures; give one for each");
        }
        return new Barycenter(
                measures, Margins.ofSource(weights, 1).normalized().source(), constraints, regularization, debiased);
    }

    /** Adds constraints on every measure's plan. */
    public Barycenter subjectTo(Constraint... more) {
        return constrained(measure -> true, more);
    }

    /** Adds constraints on one measure's plan. */
    public Barycenter subjectTo(int measure, Constraint... more) {
        if (measure < 0 || measure >= measures.size()) {
            throw new InvalidInputException(
                    "there is no measure " + measure + "; give an index from 0 to " + (measures.size() - 1));
        }
        return constrained(index -> index == measure, more);
    }

    private Barycenter constrained(IntPredicate applies, Constraint... more) {
        Map<Geometry, List<ConvexSet>> bound = new HashMap<>();
        List<List<ConvexSet>> all = new ArrayList<>(constraints);
        for (int k = 0; k < all.size(); k++) {
            if (applies.test(k)) {
                List<ConvexSet> added =
                        bound.computeIfAbsent(measures.get(k).geometry(), geometry -> Arrays.stream(more)
                                .map(one -> one.on(geometry))
                                .toList());
                all.set(k, Stream.concat(all.get(k).stream(), added.stream()).toList());
            }
        }
        return new Barycenter(measures, shares, List.copyOf(all), regularization, debiased);
    }

    /** Regularizes each plan, which with entropy blurs the barycenter. */
    public Barycenter regularizedBy(Regularization term) {
        return new Barycenter(measures, shares, constraints, term, debiased);
    }

    /** Subtracts half the barycenter's regularized cost to itself, which takes most of the blur out again. */
    public Barycenter debiased() {
        return new Barycenter(measures, shares, constraints, regularization, true);
    }

    /** The measures. */
    public List<Measure> measures() {
        return measures;
    }

    /** A copy of the measures' weights, whose total is 1. */
    public double[] weights() {
        return shares.clone();
    }

    /** The number of support points. */
    public int supportSize() {
        return measures.get(0).geometry().rows();
    }

    /** The constraints on one measure's plan. */
    public List<ConvexSet> constraints(int measure) {
        return constraints.get(measure);
    }

    /** Every constraint, once. */
    public List<ConvexSet> constraints() {
        return constraints.stream().flatMap(List::stream).distinct().toList();
    }

    /** The regularizer and its strength; empty for the exact barycenter. */
    public Optional<Regularization> regularization() {
        return Optional.ofNullable(regularization);
    }

    /** Whether the regularized problem is debiased. */
    public boolean isDebiased() {
        return debiased;
    }

    @Override
    public double defaultTolerance() {
        return 1e-3;
    }

    @Override
    public BarycenterResult unanswered(Outcome outcome) {
        return new BarycenterResult(null, List.of(), outcome);
    }

    /** For solvers: a result with a barycenter and a plan for each measure. */
    public BarycenterResult answered(double[] barycenter, List<Plan> plans, Outcome outcome) {
        return new BarycenterResult(barycenter.clone(), List.copyOf(plans), outcome);
    }
}
