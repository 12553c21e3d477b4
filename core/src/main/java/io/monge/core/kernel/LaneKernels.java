package io.monge.core.kernel;

import static io.monge.core.kernel.Lanes.D;
import static io.monge.core.kernel.Lanes.F;
import static io.monge.core.kernel.Lanes.PANEL_WIDTH;

import java.util.Arrays;

/** The vector kernels. Each hands the whole vectors of its arrays to one of the {@link Loops}, and does the tail itself. Searches and distances stay scalar: they gain too little to repay their compiling. */
final class LaneKernels extends ScalarKernels {
    /** Shorter rows go to the scalar code, which has less to set up. */
    private static final int SHORT = 64;

    private final Source loops;

    LaneKernels(Source loops) {
        if (D < 2) {
            throw new UnsupportedOperationException("this processor has no vectors of doubles");
        }
        this.loops = loops;
    }

    @Override
    public String name() {
        return "vector";
    }

    @Override
    public boolean warmUpStep() {
        return loops.drillAll();
    }

    @Override
    public double sum(double[] x, int length) {
        if (length < SHORT) {
            return super.sum(x, length);
        }
        int bound = length & -(2 * D);
        return loops.of(Loop.SUM, bound).sum(x, bound) + sum(x, bound, length);
    }

    @Override
    public double dot(double[] x, double[] y, int length) {
        if (length < SHORT) {
            return super.dot(x, y, length);
        }
        int bound = length & -(4 * D);
        return loops.of(Loop.DOT, bound).dot(x, y, bound) + dot(x, y, bound, length);
    }

    @Override
    public double exp(double[] x, double shift, double[] out, int length) {
        if (length < SHORT) {
            return super.exp(x, shift, out, length);
        }
        int bound = length & -D;
        double[] powers = x == out ? Arrays.copyOf(x, bound) : x;
        Series.expOfRemainder(powers, shift, out, bound);
        loops.of(Loop.SCALE, bound).scaleByPowerOfTwo(powers, shift, out, bound);
        exp(x, shift, out, bound, length);
        return sum(out, length);
    }

    @Override
    public void log(double[] x, double[] out, int length) {
        if (length < SHORT) {
            super.log(x, out, length);
            return;
        }
        int bound = length & -D;
        Loops chosen = loops.of(Loop.LOG, bound);
        for (int done = chosen.log(x, out, 0, bound); done < bound; done = chosen.log(x, out, done + D, bound)) {
            log(x, out, done, done + D);
        }
        log(x, out, bound, length);
    }

    @Override
    public void whereAbove(double[] x, double threshold, double[] values, double otherwise, double[] out, int length) {
        int bound = length < SHORT ? 0 : length & -D;
        if (bound > 0) {
            loops.of(Loop.WHERE_ABOVE, bound).whereAbove(x, threshold, values, otherwise, out, bound);
        }
        whereAbove(x, threshold, values, otherwise, out, bound, length);
    }

    @Override
    public void clamp(double[] x, double[] slope, double[] lower, double[] upper, int length) {
        int bound = length < SHORT ? 0 : length & -D;
        if (bound > 0) {
            loops.of(Loop.CLAMP, bound).clamp(x, slope, lower, upper, bound);
        }
        clamp(x, slope, lower, upper, bound, length);
    }

    @Override
    public int selectAbove(double[] x, double threshold, int[] indices, int limit, int length) {
        return length < SHORT
                ? super.selectAbove(x, threshold, indices, limit, length)
                : loops.of(Loop.SELECT, length).selectAbove(x, threshold, indices, limit, length);
    }

    @Override
    public void expToFloat(double[] x, double shift, float[] out, int offset, int length) {
        if (length < SHORT) {
            super.expToFloat(x, shift, out, offset, length);
            return;
        }
        int bound = length & -F;
        narrow(x, shift, out, offset, bound);
        loops.of(Loop.FLOAT_EXP, bound).exp(out, offset, offset + bound);
        for (int k = bound; k < length; k++) {
            out[offset + k] = x[k] + shift < FLOAT_EXP_FLOOR ? 0 : (float) Math.exp(x[k] + shift);
        }
    }

    /** A plain loop: a second species of float vectors would pollute type profiles, and Java 17 then boxes them all. */
    private static void narrow(double[] x, double shift, float[] out, int offset, int bound) {
        for (int k = 0; k < bound; k++) {
            out[offset + k] = (float) (x[k] + shift);
        }
    }

    /** It takes four rows at once, which reads the vector a quarter as often. */
    @Override
    public void multiply(float[] matrix, int offset, int rows, float[] x, float[] out, int length) {
        int bound = length & -F;
        float[] lanes = new float[4 * F];
        for (int r = 0; r < rows; ) {
            // The last few rows go one at a time, each standing in for all four.
            int count = rows - r >= 4 ? 4 : 1;
            loops.of(Loop.MULTIPLY_FOUR, bound)
                    .multiplyFour(matrix, offset + r * length, count == 4 ? length : 0, x, lanes, bound);
            for (int q = 0; q < count; q++, r++) {
                double sum = dot(matrix, offset + r * length, x, bound, length);
                for (int lane = 0; lane < F; lane++) {
                    sum += lanes[q * F + lane];
                }
                out[r] = (float) sum;
            }
        }
    }

    @Override
    public void multiplyTransposed(float[] matrix, int offset, int rows, float[] x, float[] out, int length) {
        int bound = length & -F;
        int grouped = rows & -4;
        for (int r = 0; r < grouped; r += 4) {
            loops.of(Loop.ADD_FOUR, bound).addFour(matrix, offset + r * length, length, x, r, out, bound);
        }
        for (int r = 0; r < rows; r++) {
            addScaled(x[r], matrix, offset + r * length, out, r < grouped ? bound : 0, length);
        }
    }

    @Override
    public void expectProducts(double count) {
        loops.expect(Loop.PRODUCTS, count);
    }

    @Override
    public int panelWidth() {
        return PANEL_WIDTH;
    }

    @Override
    public void products(double[] strip, double[] panel, int from, int to, double[][] out, int row, int column) {
        loops.of(Loop.PRODUCTS, 4 * PANEL_WIDTH * (to - from)).products(strip, panel, from, to, out, row, column);
    }

    /** Gives the form in which to run each loop. */
    @FunctionalInterface
    interface Source {
        /** The form in which to run a loop now, over about so many elements. */
        Loops of(Loop loop, int elements);

        /** Announces work on about so many elements. */
        default void expect(Loop loop, double elements) {}

        /** Works for a moment towards the fastest form of every loop. True if that is reached. */
        default boolean drillAll() {
            return true;
        }
    }
}
