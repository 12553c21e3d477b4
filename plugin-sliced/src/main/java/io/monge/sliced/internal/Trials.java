package io.monge.sliced.internal;

import io.monge.api.spi.SolverContext;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** The quantities that drift tests: each column, and then the rows' shadows. A seed gives the same ones in any process. */
public final class Trials {
    /** The number of shadows. */
    public static final int DIRECTIONS = 64;

    private final List<Binned> columns;
    private final long[] seeds;
    private final Deals deals;
    private final SolverContext context;

    /** Draws the directions and the deals, for columns that begin with {@code before} rows of the reference. */
    public Trials(List<Compared> compared, int before, int permutations, long seed, SolverContext context) {
        this.context = context;
        columns = compared.stream().map(Compared::bins).toList();
        // Mixed, so that data which a caller drew from the same seed has nothing to do with the deals.
        Random random = new Random(new SplittableRandom(seed).nextLong());
        seeds = random.longs(DIRECTIONS).toArray();
        deals = new Deals(before, columns.get(0).codes.length - before, permutations, random, context);
    }

    /** One quantity's distance between the tables under each deal, the true one first. */
    public double[] distances(int quantity) {
        int shadow = quantity - columns.size();
        return deals.distances(
                shadow < 0 ? columns.get(quantity) : Binned.projection(columns, seeds[shadow]), context::checkpoint);
    }
}
