package io.monge.api.regularizer;

import io.monge.api.compute.Kernels;

/** The two functions whose derivative is the logarithm. They differ by a constant. */
enum EntropyFunction implements Regularizer {
    /** {@code p log p - p}. */
    PLAIN {
        @Override
        public double value(double entry) {
            return entry == 0 ? 0 : entry * (Math.log(entry) - 1);
        }

        @Override
        public void values(Kernels kernels, double[] entries, double[] out, int length) {
            kernels.log(entries, out, length);
            for (int k = 0; k < length; k++) {
                out[k] = entries[k] * (out[k] - 1);
            }
            kernels.whereAbove(entries, 0, out, 0, out, length);
        }
    },

    /** {@code r log r - r + 1}, written in the excess over 1, which keeps its digits where the ratio is near 1. */
    RELATIVE {
        @Override
        public double value(double ratio) {
            double excess = ratio - 1;
            return excess <= -1 ? 1 : ratio * Math.log1p(excess) - excess;
        }

        /** Faster, with SIMD logarithms, but near a ratio of 1 right only to about 1e-16 in absolute terms. */
        @Override
        public void values(Kernels kernels, double[] entries, double[] out, int length) {
            kernels.log(entries, out, length);
            for (int k = 0; k < length; k++) {
                out[k] = entries[k] * out[k] + (1 - entries[k]);
            }
            kernels.whereAbove(entries, 0, out, 1, out, length);
        }
    };

    @Override
    public double derivative(double entry) {
        return Math.log(entry);
    }

    @Override
    public double inverseDerivative(double level) {
        return Math.exp(level);
    }

    @Override
    public double inverseDerivativeSlope(double level) {
        return Math.exp(level);
    }

    @Override
    public Interval levels() {
        return Interval.ALL;
    }

    @Override
    public boolean isEntropic() {
        return true;
    }

    @Override
    public void entries(Kernels kernels, double[] levels, double[] entries, double[] slopes, int length) {
        kernels.exp(levels, 0, entries, length);
        System.arraycopy(entries, 0, slopes, 0, length);
    }

    @Override
    public String toString() {
        return this == PLAIN ? "entropy" : "relative entropy";
    }
}
