package io.monge.cli.read;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;

/** The sizes beyond which a file is refused. */
final class Limits {
    /** A number is held twice while it is read, and the solver needs room too. */
    static final long CELLS = Math.min(2_000_000_000L, Runtime.getRuntime().maxMemory() / 24);

    static final int COLUMNS = 10_000_000;
    static final int LINE_CHARACTERS = 100_000_000;

    /** What a row costs beyond its numbers, in numbers. */
    private static final int ROW_OVERHEAD = 2;

    private Limits() {}

    static void check(double rows, double columns) {
        if (columns > COLUMNS || rows * (columns + ROW_OVERHEAD) > (double) CELLS) {
            throw tooLarge(Messages.number(rows) + " by " + Messages.number(columns) + " values are");
        }
    }

    static InvalidInputException tooLarge(String what) {
        return new InvalidInputException(what + " beyond the limit of " + CELLS + " values and " + COLUMNS
                + " columns; the limit grows with the heap (MONGE_OPTS=-Xmx...), up to 2 billion");
    }
}
