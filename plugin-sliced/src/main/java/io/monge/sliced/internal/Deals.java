package io.monge.sliced.internal;

import io.monge.api.spi.SolverContext;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Random ways to deal the rows between the two tables, after the true one. Large tables are dealt in packets: random
 * groups of equally many rows of one table. If nothing has changed, packets are as exchangeable as rows, so the test
 * keeps its level, and a deal costs the same however many rows there are. Rows that fill no packet stay where they are.
 */
final class Deals {
    private static final int MOST_SINGLE_ROWS = 16_384;
    private static final int PACKETS = 256;

    /** The rows of the smaller table, to which a hand is dealt. */
    private final int size;

    private final int packetSize;
    private final int packets;

    /** Each row's packet. The smaller table's leftovers have the number {@code packets}, and the other's the next. */
    private final int[] packetOf;

    private final int[][] hands;

    Deals(int before, int after, int permutations, Random random, SolverContext context) {
        size = Math.min(before, after);
        packetSize = size <= MOST_SINGLE_ROWS ? 1 : size / PACKETS;
        packets = before / packetSize + after / packetSize;
        int hand = size / packetSize;
        context.reserve(4L * (hand + 6) * (permutations + 1), "the permutations");
        packetOf = new int[before + after];
        boolean firstIsSmaller = before <= after;
        pack(0, before, 0, firstIsSmaller ? packets : packets + 1, random);
        pack(before, after, before / packetSize, firstIsSmaller ? packets + 1 : packets, random);
        int first = firstIsSmaller ? 0 : before / packetSize;
        hands = new int[permutations + 1][];
        hands[0] = IntStream.range(first, first + hand).toArray();
        int[] deck = IntStream.range(0, packets).toArray();
        for (int k = 1; k <= permutations; k++) {
            context.checkpoint();
            shuffle(deck, hand, random);
            hands[k] = Arrays.copyOf(deck, hand);
        }
    }

    private void pack(int firstRow, int rows, int firstPacket, int leftovers, Random random) {
        int[] order = IntStream.range(firstRow, firstRow + rows).toArray();
        shuffle(order, packetSize == 1 ? 0 : rows, random);
        for (int k = 0; k < rows; k++) {
            packetOf[order[k]] = k / packetSize < rows / packetSize ? firstPacket + k / packetSize : leftovers;
        }
    }

    private static void shuffle(int[] deck, int drawn, Random random) {
        for (int k = 0; k < drawn; k++) {
            int other = k + random.nextInt(deck.length - k);
            int card = deck[other];
            deck[other] = deck[k];
            deck[k] = card;
        }
    }

    /** The distance between the tables under each deal. */
    double[] distances(Binned quantity, Runnable checkpoint) {
        byte[] codes = quantity.codes;
        int[][] histograms = new int[packetSize == 1 ? 0 : packets + 2][Binned.BINS];
        for (int i = 0; packetSize > 1 && i < codes.length; i++) {
            histograms[packetOf[i]][codes[i] & 0xff]++;
        }
        double[] distances = new double[hands.length];
        for (int k = 0; k < hands.length; k++) {
            checkpoint.run();
            int[] counts = packetSize == 1 ? new int[Binned.BINS] : histograms[packets].clone();
            for (int packet : hands[k]) {
                if (packetSize == 1) {
                    counts[codes[packet] & 0xff]++;
                } else {
                    int[] histogram = histograms[packet];
                    for (int b = 0; b < counts.length; b++) {
                        counts[b] += histogram[b];
                    }
                }
            }
            distances[k] = quantity.distance(counts, size);
        }
        return distances;
    }
}
