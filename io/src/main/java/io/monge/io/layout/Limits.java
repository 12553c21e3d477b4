package io.monge.io.layout;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.io.options.ReadOptions;
import io.monge.io.options.Setting;

/** The sizes beyond which a file is refused. */
public final class Limits {
    /** A number takes 8 bytes, and the solver needs room too. */
    public static final long CELLS =
            Math.min(2_000_000_000L, Runtime.getRuntime().maxMemory() / 12);

    public static final int COLUMNS = 10_000_000;
    public static final int LINE_CHARACTERS = 100_000_000;

    /** What a row costs beyond its numbers, in numbers. */
    private static final int ROW_OVERHEAD = 4;

    private Limits() {}

    /** Refuses a table of this size if it is too large. */
    public static void check(double rows, double columns, ReadOptions options) {
        if (columns > COLUMNS || rows * (columns + ROW_OVERHEAD) > (double) CELLS) {
            throw new InvalidInputException(Messages.number(rows) + " by " + Messages.number(columns)
                    + " values are beyond the limit of " + CELLS + " values and " + COLUMNS
                    + " columns; the limit grows with the heap (" + options.spell(Setting.HEAP) + "), up to 2 billion");
        }
    }
}
