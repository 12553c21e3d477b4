package io.monge.exact.internal;

import io.monge.api.compute.Sums;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The most mass that can move along the pairs that cost at most a threshold, by Dinic's algorithm. The pairs are kept as
 * one bit each, so a search over all of them takes m n / 64 steps.
 */
final class ThresholdFlow {
    /** What is left of a weight counts as nothing below this share of it. */
    private static final double DUST = 1e-12;

    private final double[] source;
    private final double[] target;
    private final BitSet[] allowed;
    private final SolverContext context;

    private final double[] supply;
    private final double[] room;
    /** For each target, what it has from each source. */
    private final List<TreeMap<Integer, Double>> received;

    /** Each source's distance from those with mass left, or -1. After a search that fails, it marks those reached. */
    private final int[] depth;
    /** The targets at each distance that may still lead somewhere. */
    private final List<BitSet> layers = new ArrayList<>();

    private final BitSet unreached = new BitSet();

    ThresholdFlow(double[] source, double[] target, SolverContext context) {
        this.source = source;
        this.target = target;
        this.context = context;
        context.reserve((long) source.length * (target.length / 8 + 400) + 400L * target.length, "a bit for each pair");
        allowed = new BitSet[source.length];
        Arrays.setAll(allowed, i -> new BitSet(target.length));
        depth = new int[source.length];
        supply = source.clone();
        room = target.clone();
        received = Stream.generate(TreeMap<Integer, Double>::new)
                .limit(target.length)
                .toList();
    }

    /** Allows the pairs up to the threshold, takes back the flow on dearer ones, and moves all that it can. */
    void maximise(Costs costs, double threshold) {
        context.workers().forEach(source.length, 4L * target.length, (from, to) -> {
            Costs.Cursor cursor = costs.cursor();
            long[] words = new long[(target.length + 63) / 64];
            for (int i = from; i < to; i++) {
                context.checkpoint();
                double[] row = cursor.read(i).values();
                Arrays.fill(words, 0);
                for (int j = 0; j < target.length; j++) {
                    words[j >> 6] |= (row[j] <= threshold ? 1L : 0L) << j;
                }
                allowed[i] = BitSet.valueOf(words);
            }
        });
        for (int j = 0; j < target.length; j++) {
            for (int i : List.copyOf(received.get(j).keySet())) {
                if (!allowed[i].get(j)) {
                    double mass = Objects.requireNonNull(received.get(j).remove(i));
                    supply[i] += mass;
                    room[j] += mass;
                }
            }
        }
        while (layOut()) {
            context.checkpoint();
            int[] rows = new int[layers.size()];
            int[] columns = new int[layers.size()];
            for (int i = 0; i < source.length; i++) {
                while (depth[i] == 0 && hasSupply(i)) {
                    augment(i, rows, columns);
                }
            }
        }
    }

    private boolean hasSupply(int row) {
        return supply[row] > DUST * source[row];
    }

    private boolean hasRoom(int column) {
        return room[column] > DUST * target[column];
    }

    /** Searches breadth first from the sources with mass left. True if it reaches a target with room. */
    private boolean layOut() {
        layers.clear();
        unreached.set(0, target.length);
        Arrays.setAll(depth, i -> hasSupply(i) ? 0 : -1);
        int[] frontier =
                IntStream.range(0, depth.length).filter(i -> depth[i] == 0).toArray();
        while (frontier.length > 0) {
            BitSet layer = new BitSet(target.length);
            Arrays.stream(frontier).forEach(i -> layer.or(allowed[i]));
            layer.and(unreached);
            unreached.andNot(layer);
            layers.add(layer);
            IntStream.Builder next = IntStream.builder();
            layer.stream().forEach(j -> received.get(j).keySet().forEach(i -> {
                if (depth[i] < 0) {
                    depth[i] = layers.size();
                    next.add(i);
                }
            }));
            frontier = next.build().toArray();
        }
        return IntStream.range(0, target.length).anyMatch(j -> hasRoom(j) && !unreached.get(j));
    }

    /** Moves mass along one path through the layers, and strikes out the dead ends that it meets. */
    private void augment(int first, int[] rows, int[] columns) {
        rows[0] = first;
        for (int level = 0; level >= 0; ) {
            int j = level < layers.size() ? firstCommon(allowed[rows[level]], layers.get(level)) : -1;
            if (j < 0) {
                depth[rows[level--]] = -1;
                continue;
            }
            columns[level] = j;
            if (hasRoom(j)) {
                push(rows, columns, level);
                return;
            }
            int deeper = level + 1;
            OptionalInt next = received.get(j).keySet().stream()
                    .mapToInt(i -> i)
                    .filter(i -> depth[i] == deeper)
                    .findFirst();
            if (next.isPresent()) {
                rows[++level] = next.getAsInt();
            } else {
                layers.get(level).clear(j);
            }
        }
    }

    private static int firstCommon(BitSet first, BitSet second) {
        int at = second.nextSetBit(0);
        while (at >= 0 && !first.get(at)) {
            at = first.nextSetBit(at);
            at = at < 0 ? at : second.nextSetBit(at);
        }
        return at;
    }

    private void push(int[] rows, int[] columns, int last) {
        double mass = Math.min(supply[rows[0]], room[columns[last]]);
        for (int level = 0; level < last; level++) {
            mass = Math.min(mass, received.get(columns[level]).getOrDefault(rows[level + 1], 0.0));
        }
        supply[rows[0]] -= mass;
        room[columns[last]] -= mass;
        for (int level = 0; level <= last; level++) {
            add(rows[level], columns[level], mass);
            if (level < last) {
                add(rows[level + 1], columns[level], -mass);
            }
        }
    }

    private void add(int row, int column, double mass) {
        double now = received.get(column).merge(row, mass, Double::sum);
        if (mass < 0 && now <= DUST * Math.min(source[row], target[column])) {
            received.get(column).remove(row);
        }
    }

    /** The mass that could not move. */
    double stranded() {
        return Sums.of(supply);
    }

    /** The cheapest pair that leads out of what the last search reached. No lower threshold moves any more. */
    double cheapestWayOut(Costs costs) {
        int[] outside = unreached.stream().filter(j -> target[j] > 0).toArray();
        return Collections.min(context.workers().map(source.length, target.length, (from, to) -> {
            Costs.Cursor cursor = costs.cursor();
            double least = Double.POSITIVE_INFINITY;
            for (int i = from; i < to; i++) {
                if (depth[i] >= 0) {
                    context.checkpoint();
                    double[] row = cursor.read(i).values();
                    for (int j : outside) {
                        least = row[j] < least ? row[j] : least;
                    }
                }
            }
            return least;
        }));
    }

    Plan plan() {
        Matrix.SparseBuilder entries = Matrix.sparse(source.length, target.length);
        IntStream.range(0, target.length).forEach(j -> received.get(j).forEach((i, mass) -> entries.add(i, j, mass)));
        return Plan.of(entries.build());
    }
}
