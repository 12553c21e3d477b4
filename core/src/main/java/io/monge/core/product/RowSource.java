package io.monge.core.product;

import io.monge.api.geometry.Costs;

/** Something whose rows several threads can read at once. */
@FunctionalInterface
public interface RowSource {
    /** A new cursor, for one thread. The cells that a row does not list are zero. */
    Costs.Cursor cursor();
}
