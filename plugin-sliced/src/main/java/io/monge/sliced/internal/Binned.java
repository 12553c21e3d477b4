package io.monge.sliced.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * One quantity of the rows of both tables, the reference's first, in at most 256 bins. The bins are chosen without
 * regard to which table a row is from, so a permutation test on them keeps its level.
 */
public final class Binned implements Serializable {
    private static final long serialVersionUID = 1;

    static final int BINS = 256;

    /** The bin of missing values. */
    static final int MISSING = BINS - 1;

    final byte[] codes;
    final int[] totals = new int[BINS];

    /** Where each bin lies, in ascending order; null for categories. */
    final double @Nullable [] centres;

    Binned(byte[] codes, double @Nullable [] centres) {
        this.codes = codes;
        this.centres = centres;
        for (byte code : codes) {
            totals[code & 0xff]++;
        }
    }

    /** The distance between the rows with these counts, of which there are {@code size}, and all the others. */
    double distance(int[] counts, int size) {
        double others = codes.length - size;
        double sum = 0;
        if (centres == null) {
            for (int b = 0; b < BINS; b++) {
                sum += Math.abs(counts[b] * others - (totals[b] - counts[b]) * (double) size);
            }
            return sum / (2 * others * size);
        }
        double present = size - counts[MISSING];
        double othersPresent = others - (totals[MISSING] - counts[MISSING]);
        double lead = 0;
        for (int b = 0; b + 1 < centres.length; b++) {
            lead += counts[b] * othersPresent - (totals[b] - counts[b]) * present;
            sum += Math.abs(lead) * (centres[b + 1] - centres[b]);
        }
        return (sum == 0 ? 0 : sum / (present * othersPresent)) + Math.abs(present / size - othersPresent / others);
    }

    /** This column's term of a random direction, for each bin: numbers count by rank, and each category is an axis. */
    double[] randomTerm(Random random) {
        double[] term = new double[BINS];
        if (centres == null) {
            Arrays.setAll(term, b -> random.nextGaussian());
        } else {
            double slope = random.nextGaussian() * Math.sqrt(12);
            double present = codes.length - totals[MISSING];
            double below = 0;
            for (int b = 0; b < centres.length; b++) {
                term[b] = slope * ((below + totals[b] / 2.0) / present - 0.5);
                below += totals[b];
            }
            term[MISSING] = random.nextGaussian();
        }
        return term;
    }

    /** The rows' shadows along a random direction, on an even grid. */
    static Binned projection(List<Binned> columns, long seed) {
        Random random = new Random(seed);
        double[] shadow = new double[columns.get(0).codes.length];
        for (Binned column : columns) {
            double[] term = column.randomTerm(random);
            for (int i = 0; i < shadow.length; i++) {
                shadow[i] += term[column.codes[i] & 0xff];
            }
        }
        double low = shadow[0];
        double high = low;
        for (double position : shadow) {
            low = position < low ? position : low;
            high = position > high ? position : high;
        }
        double width = (high - low) / (MISSING - 1);
        byte[] codes = new byte[shadow.length];
        for (int i = 0; i < codes.length && width > 0; i++) {
            codes[i] = (byte) (int) ((shadow[i] - low) / width + 0.5);
        }
        double[] centres = new double[MISSING];
        Arrays.setAll(centres, b -> b * width / Math.sqrt(columns.size()));
        return new Binned(codes, centres);
    }
}
