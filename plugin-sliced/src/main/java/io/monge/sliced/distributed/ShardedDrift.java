package io.monge.sliced.distributed;

import io.monge.api.data.Column;
import io.monge.api.spi.SolverContext;
import io.monge.sliced.Drift;
import io.monge.sliced.DriftResult;
import io.monge.sliced.internal.Compared;
import io.monge.sliced.internal.DriftSolver;
import io.monge.sliced.internal.Trials;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The test for drift in tasks, with the answer of one machine. A task for each column ranks it into a byte a row; then
 * each of some shards takes all those bytes, and tests its share of the columns and directions.
 */
public final class ShardedDrift implements Serializable {
    private static final long serialVersionUID = 1;

    private final int permutations;
    private final long seed;
    private final int shards;

    /** For the settings of the outline, which has the tables' column names and any rows. */
    public ShardedDrift(Drift outline, int mostShards) {
        DriftSolver.requireEnoughPermutations(outline);
        permutations = outline.permutations();
        seed = outline.seed();
        shards = Math.min(mostShards, Trials.DIRECTIONS);
    }

    /** The number of shards. */
    public int shards() {
        return shards;
    }

    /** Ranks one column of both tables. */
    public static Ranked rank(Column before, Column after) {
        Drift checked = Drift.between(List.of(before), List.of(after));
        return new Ranked(
                Compared.of(checked.reference().get(0), checked.current().get(0)), before.size());
    }

    /** One shard's tests, given all the columns in the outline's order. */
    public Tested test(int shard, List<Ranked> ranked, SolverContext context) {
        List<Compared> columns = ranked.stream().map(column -> column.compared).toList();
        Trials trials = new Trials(columns, ranked.get(0).before, permutations, seed, context);
        return new Tested(
                columns.stream().map(Compared::figures).toArray(Compared.Figures[]::new),
                IntStream.iterate(shard, q -> q < columns.size() + Trials.DIRECTIONS, q -> q + shards)
                        .mapToObj(trials::distances)
                        .toArray(double[][]::new));
    }

    /** The answer, from every shard's tests in order. */
    public DriftResult verdict(Drift outline, List<Tested> tests, SolverContext context) {
        double[][] distances = new double[outline.reference().size() + Trials.DIRECTIONS][];
        Arrays.setAll(distances, q -> tests.get(q % shards).distances[q / shards]);
        return DriftSolver.verdict(outline, List.of(tests.get(0).figures), distances, context);
    }

    /** A column in a byte a row, with its exact distance. */
    public static final class Ranked implements Serializable {
        private static final long serialVersionUID = 1;

        private final Compared compared;
        private final int before;

        private Ranked(Compared compared, int before) {
            this.compared = compared;
            this.before = before;
        }
    }

    /** What a shard returns, whose size does not depend on the rows. */
    public static final class Tested implements Serializable {
        private static final long serialVersionUID = 1;

        private final Compared.Figures[] figures;
        private final double[][] distances;

        private Tested(Compared.Figures[] figures, double[][] distances) {
            this.figures = figures;
            this.distances = distances;
        }
    }
}
