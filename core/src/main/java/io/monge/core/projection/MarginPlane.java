package io.monge.core.projection;

import io.monge.api.compute.Sums;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.geometry.Plan;
import io.monge.api.transport.Margins;

/** The matrices of any sign with given row and column sums. The projection adds a row term and a column term. */
final class MarginPlane implements EuclideanSet {
    private final double[] source;
    private final double[] target;

    MarginPlane(Margins margins) {
        source = margins.source();
        target = margins.target();
    }

    @Override
    public String name() {
        return "margins";
    }

    @Override
    public double violation(Plan plan) {
        return Sums.distance(plan.rowSums(), source) + Sums.distance(plan.columnSums(), target);
    }

    @Override
    public boolean isAffine() {
        return true;
    }

    @Override
    public void project(double[] plan) {
        int m = source.length;
        int n = target.length;
        double[] rowTerms = source.clone();
        double[] columnTerms = target.clone();
        for (int i = 0; i < m; i++) {
            double sum = 0;
            for (int j = 0; j < n; j++) {
                sum += plan[i * n + j];
                columnTerms[j] -= plan[i * n + j];
            }
            rowTerms[i] -= sum;
        }
        double missing = Sums.of(rowTerms);
        for (int j = 0; j < n; j++) {
            columnTerms[j] = (columnTerms[j] - missing / n) / m;
        }
        for (int i = 0; i < m; i++) {
            double rowTerm = rowTerms[i] / n;
            for (int j = 0; j < n; j++) {
                plan[i * n + j] += rowTerm + columnTerms[j];
            }
        }
    }
}
