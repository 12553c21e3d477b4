package io.monge.core.kernel;

/** How many numbers the processor's widest vectors hold. It needs the incubator module, but loads few of its classes. */
final class Lanes {
    /** Doubles. */
    static final int D = bits() / Double.SIZE;

    /** Floats. */
    static final int F = 2 * D;

    /** Four points by two vectors: eight sums hide the latency of two FMA units, and twelve spill on AVX2. */
    static final int PANEL_WIDTH = 2 * D;

    private Lanes() {}

    private static int bits() {
        try {
            Class<?> shapes = Class.forName("jdk.incubator.vector.VectorShape");
            return (Integer) shapes.getMethod("vectorBitSize")
                    .invoke(shapes.getMethod("preferredShape").invoke(null));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the Vector API is not as expected", e);
        }
    }
}
