package io.monge.core.projection;

import io.monge.api.compute.Kernels;
import io.monge.api.constraint.BregmanSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.geometry.Plan;
import io.monge.api.regularizer.Interval;
import io.monge.api.regularizer.Regularizer;

/** Bounds on entries, with their projections: both are a clamp. */
record Box(EntryBounds bounds, int columns) implements EuclideanSet, BregmanSet {
    @Override
    public String name() {
        return bounds.name();
    }

    @Override
    public double violation(Plan plan) {
        return bounds.violation(plan);
    }

    @Override
    public void project(double[] plan) {
        for (int i = 0, cell = 0; cell < plan.length; i++) {
            for (int j = 0; j < columns; j++, cell++) {
                plan[cell] = Math.max(bounds.lower(i, j), Math.min(bounds.upper(i, j), plan[cell]));
            }
        }
    }

    @Override
    public void project(Regularizer regularizer, Kernels kernels, double[] levels) {
        Interval domain = regularizer.domain();
        for (int i = 0, cell = 0; cell < levels.length; i++) {
            for (int j = 0; j < columns; j++, cell++) {
                double lower = bounds.lower(i, j);
                double upper = bounds.upper(i, j);
                if (upper <= domain.lower()) {
                    levels[cell] = Double.NEGATIVE_INFINITY;
                } else if (upper < domain.upper()) {
                    levels[cell] = Math.min(levels[cell], regularizer.derivative(upper));
                }
                if (lower > domain.lower() && levels[cell] > Double.NEGATIVE_INFINITY) {
                    levels[cell] = Math.max(levels[cell], regularizer.derivative(domain.clamp(lower)));
                }
            }
        }
    }
}
