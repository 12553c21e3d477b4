package io.monge.core.kernel;

import static io.monge.core.kernel.Lanes.D;
import static io.monge.core.kernel.Lanes.F;
import static io.monge.core.kernel.Lanes.PANEL_WIDTH;

/**
 * Runs the vector form of a loop on short arrays, which gets it compiled for a fraction of the work that long ones would
 * take, and times it against the plain form. The arrays lead through every branch, since the compiler leaves out those
 * that it has not seen, and would start again on meeting one. One thread uses it at a time.
 */
final class Drill {
    private static final int LENGTH = 32 * D;
    private static final int DEPTH = LENGTH / PANEL_WIDTH;
    private static final int CALLS = 8;
    private static final long NANOSECONDS = 3_000_000;

    /** Compiled vector code can lose on arrays this short, but code that is not compiled loses by ten times or more. */
    private static final int HANDICAP = 2;

    /** Before this many rounds the plain form may not be compiled either, and is no yardstick. */
    private static final int LEAST_ROUNDS = 200;

    private final Loop loop;
    private final Loops plain;
    private final Loops vector;
    private final double[] x = new double[LENGTH];
    private final double[] awkward;
    private final double[] y = new double[LENGTH];
    private final double[] out = new double[LENGTH];
    private final int[] indices = new int[LENGTH];
    private final float[] matrix = new float[4 * LENGTH];
    private final float[] floats = new float[LENGTH];
    private final float[] lanes = new float[4 * F];
    private final double[][] tile = new double[4][PANEL_WIDTH];

    /** Results go here, so that the compiler cannot drop the loops that make them. */
    private final double[] sink = new double[1];

    private int rounds;

    Drill(Loop loop, Loops plain, Loops vector) {
        this.loop = loop;
        this.plain = plain;
        this.vector = vector;
        for (int k = 0; k < LENGTH; k++) {
            x[k] = k % (7 * D) == 5 * D ? 2 : 1.0 / (k + 2);
        }
        awkward = x.clone();
        awkward[0] = 0;
        awkward[LENGTH - 1] = Double.POSITIVE_INFINITY;
    }

    /** Exercises the loop for a few milliseconds at most, and says whether its vector form has been compiled. */
    boolean vectorKeepsUp() {
        long start = System.nanoTime();
        long plainTime = Long.MAX_VALUE;
        long vectorTime = Long.MAX_VALUE;
        for (int round = 1; System.nanoTime() - start < NANOSECONDS; round++) {
            plainTime = Math.min(plainTime, time(plain));
            vectorTime = Math.min(vectorTime, time(vector));
            if (++rounds >= LEAST_ROUNDS && round > 2 && vectorTime <= HANDICAP * plainTime) {
                return true;
            }
        }
        return false;
    }

    private long time(Loops loops) {
        long start = System.nanoTime();
        for (int call = 0; call < CALLS; call++) {
            // One call in each batch is empty, and every other one takes the rarer way out.
            run(loops, call == 0 ? 0 : LENGTH, call % 2 == 0);
        }
        return System.nanoTime() - start;
    }

    private void run(Loops loops, int length, boolean rare) {
        switch (loop) {
            case SUM -> sink[0] += loops.sum(x, length);
            case DOT -> sink[0] += loops.dot(x, y, length);
            case SCALE -> loops.scaleByPowerOfTwo(x, -2, y, length);
            case LOG -> sink[0] += loops.log(rare ? awkward : x, out, 0, length);
            case WHERE_ABOVE -> loops.whereAbove(x, 0.1, y, 0, out, length);
            case CLAMP -> loops.clamp(out, y, y, x, length);
            case SELECT -> sink[0] += loops.selectAbove(x, 1, indices, rare ? 2 * D + 1 : LENGTH, length);
            case FLOAT_EXP -> {
                System.arraycopy(matrix, 0, floats, 0, length);
                loops.exp(floats, 0, length);
            }
            case MULTIPLY_FOUR -> loops.multiplyFour(matrix, 0, LENGTH, floats, lanes, length);
            case ADD_FOUR -> loops.addFour(matrix, 0, LENGTH, lanes, 0, floats, length);
            case PRODUCTS -> loops.products(x, y, 0, Math.min(length, DEPTH), tile, 0, 0);
        }
    }
}
