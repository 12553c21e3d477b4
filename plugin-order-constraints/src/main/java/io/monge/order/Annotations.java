package io.monge.order;

import io.monge.api.InvalidInputException;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Plan;
import java.util.HashSet;
import java.util.Set;

/**
 * The sources and targets that a reader marked as important, and the paper's scores of a plan against them. An entry is
 * active at {@code threshold * mass / (m n)} or more, and a row or column is active if its largest entry is.
 *
 * <p>The paper is Lim, Wynter and Lim, "Order Constraints in Optimal Transport" (ICML 2022, arXiv:2110.07275).
 * It follows Swanson, Yu and Lei, "Rationalizing text matching: Learning sparse alignments via optimal transport" (ACL
 * 2020).
 *
 * @param rows the marked sources
 * @param columns the marked targets
 * @param threshold the paper uses 2
 * @param amongMarked whether a row's largest entry is taken over the marked columns alone, and the reverse, as the paper
 *     does; otherwise over all of them, as Swanson, Yu and Lei do
 */
public record Annotations(Set<Integer> rows, Set<Integer> columns, double threshold, boolean amongMarked) {
    /** Copies the sets. */
    public Annotations {
        rows = Set.copyOf(rows);
        columns = Set.copyOf(columns);
        if (rows.isEmpty() || columns.isEmpty() || !(threshold > 0)) {
            throw new InvalidInputException(
                    "annotations need a marked source, a marked target and a threshold above 0");
        }
    }

    /** Annotations scored as in the paper. */
    public static Annotations of(Set<Integer> rows, Set<Integer> columns) {
        return new Annotations(rows, columns, 2, true);
    }

    /** The annotation F1 of the plan's active rows and columns, taken together. */
    public double f1(Plan plan) {
        if (rows.stream().anyMatch(i -> i < 0 || i >= plan.rows())
                || columns.stream().anyMatch(j -> j < 0 || j >= plan.columns())) {
            throw new InvalidInputException("an annotation is out of range for a " + plan.rows() + " by "
                    + plan.columns() + " plan; indices start at 0");
        }
        double least = threshold * Sums.of(plan.rowSums()) / plan.rows() / plan.columns() * (1 - 1e-9);
        Set<Integer> activeRows = new HashSet<>();
        Set<Integer> activeColumns = new HashSet<>();
        plan.forEachEntry((i, j, mass) -> {
            if (mass >= least && (!amongMarked || columns.contains(j))) {
                activeRows.add(i);
            }
            if (mass >= least && (!amongMarked || rows.contains(i))) {
                activeColumns.add(j);
            }
        });
        long hits = activeRows.stream().filter(rows::contains).count()
                + activeColumns.stream().filter(columns::contains).count();
        return 2.0 * (double) hits / (activeRows.size() + activeColumns.size() + rows.size() + columns.size());
    }

    /** BestF1@n: the best score among the first n plans. */
    public double bestF1(Alternatives alternatives, int n) {
        return alternatives.plans().stream()
                .limit(n)
                .mapToDouble(plan -> f1(plan.result().plan()))
                .max()
                .orElse(Double.NaN);
    }
}
