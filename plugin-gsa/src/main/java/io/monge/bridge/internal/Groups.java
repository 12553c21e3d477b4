package io.monge.bridge.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.data.Column;
import io.monge.bridge.Rake;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The targets of a rake with one common total, and the target that each respondent counts for in each variable. */
final class Groups {
    /** Totals that differ by no more than this fraction differ by rounding. */
    private static final double ROUNDING = 0.0201;

    final int[][] targetOf;
    final double[] targets;
    final double total;
    final List<String> notes = new ArrayList<>();

    Groups(Rake problem, double startTotal) {
        List<Rake.Target> given = problem.targets();
        Map<String, Double> sums = new LinkedHashMap<>();
        given.forEach(target -> sums.merge(target.variable(), target.total(), Double::sum));
        total = sums.values().stream()
                .filter(sum -> !areShares(sum))
                .findFirst()
                .orElse(startTotal);
        sums.forEach((variable, sum) -> {
            String said = "the targets of '" + variable + "' add up to " + Messages.number(sum);
            if (sum == 0 || (!areShares(sum) && Math.abs(sum - total) > ROUNDING * total)) {
                throw new InvalidInputException(said + (sum == 0 ? "" : " and others to " + Messages.number(total))
                        + "; give counts with one positive total, or shares that add up to 1");
            } else if (Math.abs(sum - total) > 1e-12 * total) {
                notes.add(said + ", and were scaled to " + Messages.number(total));
            }
        });
        targets = given.stream()
                .mapToDouble(target -> target.total() / sums.getOrDefault(target.variable(), total) * total)
                .toArray();
        targetOf =
                sums.keySet().stream().map(variable -> code(problem, variable)).toArray(int[][]::new);
    }

    private static boolean areShares(double sum) {
        return Math.abs(sum - 1) <= ROUNDING;
    }

    private static int[] code(Rake problem, String variable) {
        Column column = RakeKind.column(problem.respondents(), variable);
        Map<String, Integer> index = new HashMap<>();
        for (int k = 0; k < problem.targets().size(); k++) {
            Rake.Target target = problem.targets().get(k);
            if (target.variable().equals(variable)
                    && index.put(column.isNumeric() ? asNumber(target.level()) : target.level(), k) != null) {
                throw new InvalidInputException(variable + "=" + target.level() + " has two targets; keep one");
            }
        }
        return column.texts().stream()
                .mapToInt(level -> {
                    Integer found = index.get(level);
                    if (found == null) {
                        throw new InvalidInputException(variable + "='" + level
                                + "' has respondents and no target; give it one, or merge it with another level");
                    }
                    return found;
                })
                .toArray();
    }

    /** A level such as 01 or 1.0, as a column of numbers writes it. */
    private static String asNumber(String level) {
        return level.matches("[-+]?\\d+(\\.\\d*)?")
                ? Column.ofNumbers("", new double[] {Double.parseDouble(level)})
                        .texts()
                        .get(0)
                : level;
    }

    /** For each target, the sum of its respondents' values. */
    double[] gather(double[] values) {
        double[] sums = new double[targets.length];
        for (int[] codes : targetOf) {
            for (int i = 0; i < codes.length; i++) {
                sums[codes[i]] += values[i];
            }
        }
        return sums;
    }

    /** For each respondent, the sum of its targets' values. */
    double[] spread(double[] values) {
        double[] sums = new double[targetOf[0].length];
        for (int[] codes : targetOf) {
            for (int i = 0; i < codes.length; i++) {
                sums[i] += values[codes[i]];
            }
        }
        return sums;
    }
}
