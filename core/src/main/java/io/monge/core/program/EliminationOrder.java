package io.monge.core.program;

import java.util.Arrays;

/**
 * An order in which to eliminate the rows of {@code A D A'} that keeps its factor sparse: always one with the fewest
 * neighbours left, until what is left is nearly dense. The graph is held as bits, which suits up to some 30,000 rows.
 */
final class EliminationOrder {
    /** The rest counts as dense once every row meets this share of it, since dense arithmetic is several times faster. */
    private static final double DENSE = 0.2;

    /** The row at each place, and each row's place. */
    final int[] rowAt;

    final int[] placeOf;

    /** For each place before the dense rest, the later places in its column of the factor, in rising order. */
    final int[][] later;

    private final long[][] neighbours;
    private final int[] degrees;

    EliminationOrder(Columns matrix, int size, Runnable checkpoint) {
        neighbours = new long[size][(size + 63) / 64];
        for (int k = 0; k < matrix.count(); k++) {
            for (int e = matrix.start(k); e < matrix.start(k + 1); e++) {
                long[] bits = neighbours[matrix.row(e)];
                for (int other = matrix.start(k); other < matrix.start(k + 1); other++) {
                    bits[matrix.row(other) >>> 6] |= 1L << matrix.row(other);
                }
            }
        }
        degrees = new int[size];
        rowAt = new int[size];
        for (int row = 0; row < size; row++) {
            neighbours[row][row >>> 6] &= ~(1L << row);
            degrees[row] = countOf(neighbours[row]);
            rowAt[row] = row;
        }
        int[][] found = new int[size][];
        int done = 0;
        // Each sweep takes all rows of about the least degree, which spares a search for each.
        for (int least = leastDegree(done); done < size && least < DENSE * (size - done); least = leastDegree(done)) {
            checkpoint.run();
            for (int place = done; place < size; place++) {
                int row = rowAt[place];
                if (degrees[row] <= least + least / 8) {
                    rowAt[place] = rowAt[done];
                    rowAt[done] = row;
                    found[done++] = eliminate(row);
                }
            }
        }
        placeOf = new int[size];
        for (int place = 0; place < size; place++) {
            placeOf[rowAt[place]] = place;
        }
        later = Arrays.copyOf(found, done);
        for (int[] column : later) {
            for (int k = 0; k < column.length; k++) {
                column[k] = placeOf[column[k]];
            }
            Arrays.sort(column);
        }
    }

    private int leastDegree(int from) {
        int least = Integer.MAX_VALUE;
        for (int place = from; place < rowAt.length; place++) {
            least = Math.min(least, degrees[rowAt[place]]);
        }
        return least;
    }

    /** Joins a row's neighbours to one another, and returns them. */
    private int[] eliminate(int row) {
        long[] bits = neighbours[row];
        int[] list = new int[degrees[row]];
        int[] words = new int[Math.min(list.length, bits.length)];
        int count = 0;
        int wordCount = 0;
        for (int word = 0; word < bits.length; word++) {
            if (bits[word] != 0) {
                words[wordCount++] = word;
            }
            for (long rest = bits[word]; rest != 0; rest &= rest - 1) {
                list[count++] = 64 * word + Long.numberOfTrailingZeros(rest);
            }
        }
        for (int other : list) {
            long[] theirs = neighbours[other];
            int added = 0;
            for (int w = 0; w < wordCount; w++) {
                added += Long.bitCount(bits[words[w]] & ~theirs[words[w]]);
                theirs[words[w]] |= bits[words[w]];
            }
            theirs[other >>> 6] &= ~(1L << other);
            theirs[row >>> 6] &= ~(1L << row);
            degrees[other] += added - 2;
        }
        return list;
    }

    private static int countOf(long[] bits) {
        int count = 0;
        for (long word : bits) {
            count += Long.bitCount(word);
        }
        return count;
    }
}
