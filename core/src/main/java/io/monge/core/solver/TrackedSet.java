package io.monge.core.solver;

import io.monge.api.compute.Kernels;
import io.monge.api.constraint.BregmanSet;
import io.monge.api.geometry.Plan;
import io.monge.api.regularizer.Regularizer;
import java.util.Arrays;

/** A set that adds up what its projections take off the levels, which is its multiplier in the dual. */
final class TrackedSet implements BregmanSet {
    private final BregmanSet set;
    private final boolean affine;
    private final Scratch scratch;

    /** The multiplier Y, over epsilon. */
    final double[] multiplier;

    /** The largest {@code <Y, P>} over the set. */
    double support;

    TrackedSet(BregmanSet set, Scratch scratch) {
        this.set = set;
        this.scratch = scratch;
        affine = set.isAffine();
        multiplier = new double[scratch.before.length];
    }

    @Override
    public String name() {
        return set.name();
    }

    @Override
    public double violation(Plan plan) {
        return set.violation(plan);
    }

    @Override
    public boolean isAffine() {
        return affine;
    }

    @Override
    public void project(Regularizer regularizer, Kernels kernels, double[] levels) {
        double[] change = scratch.before;
        System.arraycopy(levels, 0, change, 0, levels.length);
        set.project(regularizer, kernels, levels);
        // Dykstra hands a set that is not affine its last multiplier back, so the change is the whole of the new one.
        if (!affine) {
            Arrays.fill(multiplier, 0);
            support = 0;
        }
        for (int k = 0; k < levels.length; k++) {
            change[k] = Double.isInfinite(levels[k]) ? 0 : change[k] - levels[k];
            multiplier[k] += change[k];
        }
        support += kernels.weightedSum(scratch.entries(regularizer, kernels, levels), change, levels.length);
    }

    /** Arrays as long as the plan, which the sets of one run share. */
    static final class Scratch {
        private final double[] before;
        private final double[] entries;
        private final double[] slopes;

        Scratch(int size) {
            before = new double[size];
            entries = new double[size];
            slopes = new double[size];
        }

        double[] entries(Regularizer regularizer, Kernels kernels, double[] levels) {
            regularizer.entries(kernels, levels, entries, slopes, levels.length);
            return entries;
        }
    }
}
