package io.monge.robust.internal;

import io.monge.api.compute.Sums;

/** For each row, or each column, of a {@link TruncatedScaling}'s plan: its sum, the sum's slope, and its largest base. */
public final class LineSums implements java.io.Serializable {
    private static final long serialVersionUID = 1;

    private final double[] sums;
    private final double[] curvatures;
    private final double[] tops;

    LineSums(int lines) {
        sums = new double[lines];
        curvatures = new double[lines];
        tops = new double[lines];
    }

    void add(int line, double sum, double curvature, double top) {
        sums[line] += sum;
        curvatures[line] += curvature;
        tops[line] = Math.max(tops[line], top);
    }

    /** Takes in the same lines' other cells. */
    public LineSums merge(LineSums other) {
        for (int k = 0; k < sums.length; k++) {
            add(k, other.sums[k], other.curvatures[k], other.tops[k]);
        }
        return this;
    }

    /**
     * Newton's step in each line's term, but never one that lifts an entry above the line's whole weight.
     *
     * @return the lines' error before the step
     */
    public double step(double[] terms, double[] weights, double beta) {
        for (int k = 0; k < terms.length; k++) {
            double least = tops[k] - Math.pow(weights[k], beta - 1);
            terms[k] -= curvatures[k] > 0 && weights[k] > 0
                    ? Math.max((beta - 1) * (sums[k] - weights[k]) / curvatures[k], least)
                    : least;
        }
        return Sums.distance(sums, weights);
    }
}
