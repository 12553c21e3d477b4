package io.monge.api.transport;

import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.constraint.LinearSet;
import io.monge.api.constraint.SparseLinearSet;
import io.monge.api.geometry.EntryConsumer;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Plan;
import io.monge.api.regularizer.Regularization;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the constraints' prices off a result's multipliers, and those of bounds off its reduced costs. */
final class ShadowPrices {
    /** A total within this share of the mass of its limit is at it, and likewise an entry within this share of its bound. */
    private static final double AT_LIMIT = 1e-5;

    /** Beyond this many cells, only those that carry mass are read. */
    private static final long MOST_CELLS = 25_000_000;

    private final Geometry geometry;
    private final @Nullable Regularization regularization;
    private final List<ConvexSet> constraints;
    private final TransportResult result;
    private final Plan plan;
    private final double mass;
    private final double[] rowPotential;
    private final double[] columnPotential;

    /** Whether the potentials and the linear sets' multipliers are all that a reduced cost needs. */
    private final boolean complete;

    ShadowPrices(
            Geometry geometry,
            @Nullable Regularization regularization,
            List<ConvexSet> constraints,
            TransportResult result,
            boolean potentialsSuffice) {
        this.geometry = geometry;
        this.regularization = regularization;
        this.constraints = constraints;
        this.result = result;
        plan = result.plan();
        mass = result.certificate().mass();
        rowPotential = result.potentials().row();
        columnPotential = result.potentials().column();
        complete = potentialsSuffice
                && constraints.stream()
                        .allMatch(set -> set instanceof EntryBounds
                                || (set instanceof LinearSet
                                        && result.multipliers(set).isPresent()));
    }

    List<ShadowPrice> all() {
        List<ShadowPrice> prices = new ArrayList<>();
        for (ConvexSet set : constraints) {
            Optional<double[]> multipliers = result.multipliers(set);
            if (set instanceof EntryBounds bounds) {
                addBounds(bounds, prices);
            } else if (set instanceof LinearSet linear) {
                addLinear(linear, multipliers, prices);
            } else if (multipliers.isPresent()) {
                double entry = mass / Math.max(plan.rows(), plan.columns());
                boolean binds = matters(multipliers.get()[0] * entry);
                prices.add(new ShadowPrice(
                        set.name(), "", binds, binds ? multipliers.get()[0] : 0));
            }
        }
        return List.copyOf(prices);
    }

    private boolean matters(double change) {
        return Math.abs(change) > 1e-7 * Math.abs(result.certificate().cost());
    }

    private void addLinear(LinearSet set, Optional<double[]> multipliers, List<ShadowPrice> prices) {
        double[] totals = set.totals(plan);
        for (int k = 0; k < totals.length; k++) {
            double room = Math.min(totals[k] - set.lower(k), set.upper(k) - totals[k]);
            boolean binds = room <= AT_LIMIT * Math.max(Math.abs(totals[k]), mass / totals.length);
            double price = multipliers.isPresent() ? multipliers.get()[k] / set.unit(k) : Double.NaN;
            prices.add(new ShadowPrice(set.name(), set.conditionName(k), binds, binds ? price : 0));
        }
    }

    /** All of a set's upper bounds rise together, and so do its lower ones. */
    private void addBounds(EntryBounds bounds, List<ShadowPrice> prices) {
        Side upper = new Side();
        Side lower = new Side();
        double[] terms = new double[plan.columns()];
        int[] loaded = {-1};
        EntryConsumer visitor = (i, j, entry) -> {
            double most = bounds.upper(i, j);
            double least = bounds.lower(i, j);
            upper.exists |= Double.isFinite(most);
            lower.exists |= least > 0;
            boolean atMost = entry >= most * (1 - AT_LIMIT);
            boolean atLeast = least > 0 && entry <= least * (1 + AT_LIMIT);
            if (atMost || atLeast) {
                if (loaded[0] != i) {
                    loadTerms(i, terms);
                    loaded[0] = i;
                }
                double reduced = reducedCost(i, j, atMost ? most : least) - terms[j];
                upper.add(atMost && (most > 0 || !(reduced >= 0)), Math.min(0, reduced));
                lower.add(atLeast, Math.max(0, reduced));
            }
        };
        if ((long) plan.rows() * plan.columns() > MOST_CELLS) {
            plan.forEachEntry(visitor);
        } else {
            double[] row = new double[plan.columns()];
            for (int i = 0; i < plan.rows(); i++) {
                plan.copyRow(i, row);
                for (int j = 0; j < row.length; j++) {
                    visitor.accept(i, j, row[j]);
                }
            }
        }
        if (upper.exists) {
            prices.add(new ShadowPrice(bounds.name(), lower.exists ? "max" : "", upper.binds, upper.price));
        }
        if (lower.exists) {
            prices.add(new ShadowPrice(bounds.name(), upper.exists ? "min" : "", lower.binds, lower.price));
        }
    }

    /** Zero for a cell that is closed anyway: a barred one, or one of a line without mass. */
    private double reducedCost(int i, int j, double entry) {
        double linear = geometry.cost(i, j) - rowPotential[i] - columnPotential[j];
        if (linear == Double.POSITIVE_INFINITY) {
            return 0;
        }
        double slope = regularization == null
                ? 0
                : regularization.epsilon() * regularization.regularizer().derivative(entry);
        return complete ? linear + slope : Double.NaN;
    }

    /** What the linear conditions pay for a unit in each cell of a row. */
    private void loadTerms(int row, double[] terms) {
        Arrays.fill(terms, 0);
        double[] coefficients = new double[terms.length];
        for (ConvexSet set : constraints) {
            double[] multipliers = result.multipliers(set).orElse(null);
            if (multipliers != null && set instanceof SparseLinearSet sparse) {
                sparse.forEachTerm(row, (k, j, coefficient) -> terms[j] += multipliers[k] * coefficient);
            } else if (multipliers != null && set instanceof LinearSet linear) {
                for (int k : linear.conditionsOn(row)) {
                    linear.coefficients(k, row, coefficients);
                    Arrays.setAll(terms, j -> terms[j] + multipliers[k] * coefficients[j]);
                }
            }
        }
    }

    /** The upper bounds of a set, or its lower ones. */
    private static final class Side {
        boolean exists;
        boolean binds;
        double price;

        void add(boolean atBound, double cellPrice) {
            binds |= atBound;
            price += atBound ? cellPrice : 0;
        }
    }
}
