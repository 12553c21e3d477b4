package io.monge.core.kernel;

/**
 * The cache-blocked loop around {@link CoreKernels#products}: all inner products between two sets of vectors. One set
 * is interleaved in strips of {@link #STRIP} vectors, and the other in panels of {@link CoreKernels#panelWidth()}.
 */
public final class BlockedProduct {
    /** The vectors in a strip. */
    public static final int STRIP = 4;

    /** Coordinates taken at a time: many, since each slice reloads the sums, but a panel's must stay in the cache. */
    private static final int SLICE = 1024;

    private BlockedProduct() {}

    /**
     * Adds to {@code out[r][c]} the product of vector r, counted from the strip {@code first}, with the panels' vector c.
     *
     * @param count how many strips to take
     * @param depth how many coordinates to take
     */
    public static void add(
            CoreKernels kernels,
            double[][] strips,
            int first,
            int count,
            double[][] panels,
            int depth,
            double[][] out) {
        int slices = (depth + SLICE - 1) / SLICE;
        int width = kernels.panelWidth();
        for (int slice = 0; slice < slices; slice++) {
            int from = (int) ((long) depth * slice / slices);
            int to = (int) ((long) depth * (slice + 1) / slices);
            for (int panel = 0; panel < panels.length; panel++) {
                for (int s = 0; s < count; s++) {
                    kernels.products(strips[first + s], panels[panel], from, to, out, STRIP * s, width * panel);
                }
            }
        }
    }
}
