package io.monge.bridge;

import io.monge.api.compute.Kernels;

/** The terms {@code x log x} that several divergences share. */
final class Logs {
    private Logs() {}

    static double xLogX(double x) {
        return x == 0 ? 0 : x * Math.log(x);
    }

    static void xLogX(Kernels kernels, double[] x, double[] out, int length) {
        kernels.log(x, out, length);
        for (int k = 0; k < length; k++) {
            out[k] *= x[k];
        }
        kernels.whereAbove(x, 0, out, 0, out, length);
    }
}
