package io.monge.api.geometry;

/** Fast access to a geometry's costs, a row at a time, whether they are stored or computed. Thread-safe. */
public interface Costs {
    /** The number of sources. */
    int rows();

    /** The number of targets. */
    int columns();

    /** The number of cells that the rows list together. */
    long cells();

    /**
     * The positive size of a typical cost, from a sample. Costs a million times the rest, which stand for barred pairs,
     * are left out.
     */
    double scale();

    /** A new cursor, for one thread. It is fastest on consecutive rows. */
    Cursor cursor();

    /** Reads rows into a buffer of its own. */
    @FunctionalInterface
    interface Cursor {
        /** One row's costs, valid until the next call. The caller may overwrite them. */
        Row read(int row);
    }
}
