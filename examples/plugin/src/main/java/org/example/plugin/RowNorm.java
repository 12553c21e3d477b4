package org.example.plugin;

import io.monge.api.constraint.Constraint;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.geometry.Plan;
import java.util.Arrays;

/** No row's Euclidean norm is above a limit, so that no source depends on a few targets. */
record RowNorm(double limit, int columns) implements EuclideanSet {
    static Constraint atMost(double limit) {
        return geometry -> new RowNorm(limit, geometry.columns());
    }

    @Override
    public String name() {
        return "row-norm";
    }

    @Override
    public double violation(Plan plan) {
        double[] squares = new double[plan.rows()];
        plan.forEachEntry((i, j, mass) -> squares[i] += mass * mass);
        return Math.max(0, Math.sqrt(Arrays.stream(squares).max().orElse(0)) - limit);
    }

    @Override
    public void project(double[] plan) {
        for (int start = 0; start < plan.length; start += columns) {
            double norm = Math.sqrt(
                    Arrays.stream(plan, start, start + columns).map(x -> x * x).sum());
            for (int k = start; norm > limit && k < start + columns; k++) {
                plan[k] *= limit / norm;
            }
        }
    }
}
