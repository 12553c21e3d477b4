package io.monge.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;

/** Wording that refusals and reasons share, the same in every locale. */
public final class Messages {
    private static final int LISTED = 8;

    private Messages() {}

    /** A number to nine significant digits, without trailing zeros. */
    public static String number(double value) {
        return number(value, 9);
    }

    /** A number to the given significant digits, without trailing zeros. */
    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < 12
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    /** The first few items, separated by commas, and a count of the rest. */
    public static String list(Collection<?> items) {
        String shown = items.stream().limit(LISTED).map(String::valueOf).collect(Collectors.joining(", "));
        return items.size() <= LISTED ? shown : shown + " and " + (items.size() - LISTED) + " more";
    }

    /** The refusal of a name that is not among the known ones: it suggests the nearest, and lists them. */
    public static InvalidInputException unknown(String kind, String name, Collection<String> known) {
        String guess = known.stream()
                .min(Comparator.comparingInt(candidate -> editDistance(name, candidate)))
                .filter(candidate -> editDistance(name, candidate) <= Math.max(1, name.length() / 3))
                .map(candidate -> " Did you mean '" + candidate + "'?")
                .orElse("");
        String all = known.isEmpty() ? "none" : known.size() > 30 ? list(known) : String.join(", ", known);
        return new InvalidInputException("unknown " + kind + " '" + name + "'." + guess + " Known: " + all);
    }

    /** Edits between two words, where case is free and swapping two neighbours counts once. */
    private static int editDistance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
