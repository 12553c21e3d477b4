package io.monge.api.transport;

import io.monge.api.Messages;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.Geometry;
import io.monge.api.regularizer.Regularization;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The gradients of a {@link Transport}'s best objective: by the envelope theorem, those of its Lagrangian. */
final class TransportGradients implements Gradients {
    /** Checking entropic potentials visits every pair twice, which beyond this many takes longer than it is worth. */
    private static final double MOST_CHECKED_PAIRS = 3e7;

    /** The error of entropic potentials, over epsilon, from which on it is reported. */
    private static final double NOTABLE = 1e-4;

    private final Transport problem;
    private final TransportResult result;

    // Found on first use; guarded by this.
    private @Nullable Potentials slopes;
    private double entropicError = -1;
    private @Nullable MartingalePrices prices;

    TransportGradients(Transport problem, TransportResult result) {
        problem.margins().requireShape(result.plan().rows(), result.plan().columns());
        this.problem = problem;
        this.result = result;
    }

    @Override
    public double[] sourceWeightGradient() {
        return slopes().row();
    }

    @Override
    public double[] targetWeightGradient() {
        return slopes().column();
    }

    @Override
    public double[][] sourceGradient() {
        double[][] gradient = result.sourceGradient();
        return prices().map(found -> found.addTo(gradient, true)).orElse(gradient);
    }

    @Override
    public double[][] targetGradient() {
        double[][] gradient = result.targetGradient();
        return prices().map(found -> found.addTo(gradient, false)).orElse(gradient);
    }

    @Override
    public List<String> pointGradientWarnings() {
        return prices().map(MartingalePrices::warnings).orElse(List.of());
    }

    @Override
    public synchronized List<String> weightGradientWarnings() {
        Potentials found = slopes();
        List<String> warnings = new ArrayList<>();
        (isPlainEntropic() ? doubtOfEntropy() : doubtOfParts()).ifPresent(warnings::add);
        if (DoubleStream.concat(Arrays.stream(found.row()), Arrays.stream(found.column()))
                .anyMatch(Double::isNaN)) {
            warnings.add("the gradient in a weight of zero is not known under these constraints, and is NaN");
        }
        return warnings;
    }

    private Optional<String> doubtOfEntropy() {
        if (entropicError < 0) {
            if ((double) problem.geometry().rows() * problem.geometry().columns() > MOST_CHECKED_PAIRS) {
                return Optional.of("the problem is too large to check the gradients in the weights; they are unreliable"
                        + " if groups of points exchange almost no mass, as nearly equal clouds do at a small epsilon");
            }
            entropicError = entropic().correct(0);
        }
        String size = Double.isFinite(entropicError)
                ? "may be off by about " + Messages.number(epsilon() * entropicError, 2)
                : "are not unique";
        return entropicError <= NOTABLE
                ? Optional.empty()
                : Optional.of("the gradients in the weights " + size + ", since some groups of points exchange too"
                        + " little mass to fix them; a larger epsilon or a smaller tolerance helps");
    }

    private Optional<String> doubtOfParts() {
        long parts = new FreeCells(problem, result).parts();
        return parts <= 1
                ? Optional.empty()
                : Optional.of("the plan falls into " + parts + " parts, within its error, so the objective has a kink:"
                        + " the gradient in the weights is one subgradient of many; entropy smooths it");
    }

    private boolean isPlainEntropic() {
        return problem.constraints().isEmpty()
                && problem.regularization()
                        .filter(term -> term.regularizer().isEntropic())
                        .isPresent();
    }

    private double epsilon() {
        return problem.regularization().map(Regularization::epsilon).orElse(0.0);
    }

    private EntropicPotentials entropic() {
        return new EntropicPotentials(problem, epsilon(), result.potentials());
    }

    private synchronized Optional<MartingalePrices> prices() {
        if (prices == null && MartingalePrices.applyTo(problem)) {
            prices = new MartingalePrices(problem, result);
        }
        return Optional.ofNullable(prices);
    }

    private synchronized Potentials slopes() {
        if (slopes == null) {
            Potentials potentials = result.potentials();
            EntropicPotentials entropic = isPlainEntropic() ? entropic() : null;
            if (entropic != null && entropic.isCorrectable()) {
                double error = result.certificate().marginalError();
                entropicError = entropic.correct(error < NOTABLE / 10 ? 10 * error + 1e-11 : NOTABLE);
                potentials = entropic.potentials();
            }
            slopes = Potentials.of(withEmptyLines(potentials, true), withEmptyLines(potentials, false));
        }
        return slopes;
    }

    /** One side's potentials. A line without weight would send its first mass by its cheapest cell. */
    private double[] withEmptyLines(Potentials potentials, boolean ofRows) {
        Margins margins = problem.margins();
        Geometry geometry = problem.geometry();
        double[] own = ofRows ? potentials.row() : potentials.column();
        double[] other = ofRows ? potentials.column() : potentials.row();
        double[] weights = ofRows ? margins.source() : margins.target();
        double[] otherWeights = ofRows ? margins.target() : margins.source();
        double first = problem.regularization()
                .map(term -> term.epsilon() * term.regularizer().derivative(0))
                .orElse(0.0);
        Optional<EntryBounds> bounds = EntryBounds.among(problem.constraints());
        boolean priced = problem.constraints().stream().allMatch(EntryBounds.class::isInstance);
        long empty = Arrays.stream(weights).filter(weight -> weight == 0).count();
        if (problem.regularization().isEmpty() && priced && (double) empty * other.length > MOST_CHECKED_PAIRS) {
            // An exact solver's own values are a subgradient, and on a line the search would dwarf the solve.
            return own;
        }
        for (int k = 0; k < own.length; k++) {
            if (weights[k] > 0) {
                continue;
            } else if (first == Double.NEGATIVE_INFINITY || !priced) {
                own[k] = first == Double.NEGATIVE_INFINITY ? first : Double.NaN;
                continue;
            }
            own[k] = Double.POSITIVE_INFINITY;
            for (int l = 0; l < other.length; l++) {
                int i = ofRows ? k : l;
                int j = ofRows ? l : k;
                if (otherWeights[l] > 0 && (bounds.isEmpty() || bounds.get().upper(i, j) > 0)) {
                    own[k] = Math.min(own[k], geometry.cost(i, j) - other[l] + first);
                }
            }
        }
        return own;
    }
}
