package io.monge.sliced.internal;

import io.monge.api.compute.Ranking;
import io.monge.api.data.Column;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One column of both tables.
 *
 * @param bins its values, for the tests
 * @param figures what is measured exactly
 */
public record Compared(Binned bins, Figures figures) implements Serializable {
    /** Values that fill less than this share of the rows share a bin. With 2 / 255 or more, the bins cannot run out. */
    private static final double BIN_SHARE = 1.0 / 126;

    private Compared(Binned bins, double distance, double missingBefore, double missingAfter, String warning) {
        this(bins, new Figures(bins.centres != null, distance, missingBefore, missingAfter, warning));
    }

    /** Compares the two as numbers if both hold numbers, and otherwise as categories. */
    public static Compared of(Column before, Column after) {
        if (before.isNumeric() && after.isNumeric()) {
            return ofNumbers(before.name(), before.numbers(), after.numbers());
        }
        return ofCategories(
                before.texts(),
                after.texts(),
                before.isNumeric() == after.isNumeric()
                        ? ""
                        : "'" + before.name()
                                + "' holds numbers in only one table, so its values were compared as categories");
    }

    private static Compared ofNumbers(String name, double[] before, double[] after) {
        double[] pooled = Arrays.copyOf(before, before.length + after.length);
        System.arraycopy(after, 0, pooled, before.length, after.length);
        int[] rows = IntStream.range(0, pooled.length)
                .filter(i -> !Double.isNaN(pooled[i]))
                .toArray();
        // A power of two rescales exactly, and keeps squares in range whatever the units.
        int exponent = Math.getExponent(
                Arrays.stream(rows).mapToDouble(i -> Math.abs(pooled[i])).max().orElse(1));
        double[] values = Arrays.stream(rows)
                .mapToDouble(i -> Math.scalb(pooled[i], -exponent))
                .toArray();
        int old = (int) Arrays.stream(rows).filter(i -> i < before.length).count();
        int recent = rows.length - old;
        int[] order = Ranking.ascending(values);
        double[] sorted = Arrays.stream(order).mapToDouble(k -> values[k]).toArray();
        double area = 0;
        long lead = 0;
        for (int k = 0; k + 1 < order.length; k++) {
            lead += order[k] < old ? recent : -old;
            area += Math.abs((double) lead) * (sorted[k + 1] - sorted[k]);
        }
        double spread = deviation(sorted, sorted.length);
        double unit = deviation(values, old);
        double missingBefore = 1 - old / (double) before.length;
        double missingAfter = 1 - recent / (double) after.length;
        return new Compared(
                bin(sorted, Arrays.stream(order).map(k -> rows[k]).toArray(), pooled.length, spread),
                (area == 0 ? 0 : area / old / recent / (unit > 0 ? unit : spread))
                        + Math.abs(missingBefore - missingAfter),
                missingBefore,
                missingAfter,
                area > 0 && unit == 0
                        ? "'" + name
                                + "' is constant in the reference, so its distance is in the standard deviations of both tables together"
                        : "");
    }

    private static double deviation(double[] values, int count) {
        double mean = Arrays.stream(values, 0, count)
                .map(x -> x - values[0])
                .average()
                .orElse(0);
        return Math.sqrt(Arrays.stream(values, 0, count)
                .map(x -> Line.power(x - values[0] - mean, 2))
                .average()
                .orElse(0));
    }

    /** Equal values stay together, and any two neighbouring bins hold more than the bin share. */
    private static Binned bin(double[] sorted, int[] rows, int size, double spread) {
        byte[] codes = new byte[size];
        Arrays.fill(codes, (byte) Binned.MISSING);
        double[] sums = new double[Binned.MISSING];
        int[] counts = new int[Binned.MISSING];
        int bin = 0;
        for (int from = 0, to = 1; from < sorted.length; to++) {
            if (to == sorted.length || sorted[to] != sorted[from]) {
                if (counts[bin] > 0 && counts[bin] + to - from > BIN_SHARE * sorted.length) {
                    bin++;
                }
                counts[bin] += to - from;
                sums[bin] += (to - from) * (sorted[from] - sorted[0]);
                for (; from < to; from++) {
                    codes[rows[from]] = (byte) bin;
                }
            }
        }
        return new Binned(
                codes,
                IntStream.range(0, sorted.length == 0 ? 0 : bin + 1)
                        .mapToDouble(b -> spread > 0 ? sums[b] / counts[b] / spread : 0)
                        .toArray());
    }

    private static Compared ofCategories(List<String> before, List<String> after, String warning) {
        Map<String, Tally> tallies = new HashMap<>();
        Tally[] rows = Stream.concat(before.stream(), after.stream())
                .map(text -> tallies.computeIfAbsent(text, Tally::new))
                .toArray(Tally[]::new);
        for (int i = 0; i < rows.length; i++) {
            rows[i].counts[i < before.size() ? 0 : 1]++;
        }
        List<Tally> commonestFirst = tallies.values().stream()
                .sorted(Comparator.<Tally>comparingInt(tally -> -tally.counts[0] - tally.counts[1])
                        .thenComparing(tally -> tally.text))
                .toList();
        double variation = 0;
        int half = Binned.BINS / 2;
        for (int k = 0; k < commonestFirst.size(); k++) {
            Tally tally = commonestFirst.get(k);
            tally.bin = k < half ? k : half + k % half;
            variation += Math.abs(tally.counts[0] / (double) before.size() - tally.counts[1] / (double) after.size());
        }
        byte[] codes = new byte[rows.length];
        for (int i = 0; i < rows.length; i++) {
            codes[i] = (byte) rows[i].bin;
        }
        int[] missing = tallies.getOrDefault("", new Tally("")).counts;
        return new Compared(
                new Binned(codes, null),
                variation / 2,
                missing[0] / (double) before.size(),
                missing[1] / (double) after.size(),
                warning);
    }

    /** As in a {@link io.monge.sliced.DriftResult.Change}. The warning may be empty. */
    public record Figures(boolean numeric, double distance, double missingBefore, double missingAfter, String warning)
            implements Serializable {}

    private static final class Tally {
        private final String text;
        private final int[] counts = new int[2];
        private int bin;

        Tally(String text) {
            this.text = text;
        }
    }
}
