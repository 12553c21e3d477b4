package io.monge.core.constraint;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.constraint.Constraint;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.SparseLinearSet;
import io.monge.api.geometry.Geometry;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Limits on how much goes from a group of sources to a group of targets, in the units of the weights: at most so much
 * from the northern depots to supermarkets. Immutable: each method returns new quotas.
 */
public final class Quotas implements Constraint {
    /** In place of a group's name: each group of that side, one by one. */
    public static final String EACH = "*";

    private final Grouping sources;
    private final Grouping targets;
    private final @Nullable Rule last;

    private Quotas(Grouping sources, Grouping targets, @Nullable Rule last) {
        this.sources = sources;
        this.targets = targets;
        this.last = last;
    }

    /** No limits yet, given the name of each source's group and of each target's. */
    public static Quotas of(List<String> sourceGroups, List<String> targetGroups) {
        return new Quotas(new Grouping("source", sourceGroups), new Grouping("target", targetGroups), null);
    }

    /** At most this much goes from the one group to the other. */
    public Quotas atMost(String sourceGroup, String targetGroup, double limit) {
        return between(sourceGroup, targetGroup, Double.NEGATIVE_INFINITY, limit);
    }

    /** At least this much goes from the one group to the other. */
    public Quotas atLeast(String sourceGroup, String targetGroup, double limit) {
        return between(sourceGroup, targetGroup, limit, Double.POSITIVE_INFINITY);
    }

    /** What goes from the one group to the other is within the limits. All limits that are set on a pair hold. */
    public Quotas between(String sourceGroup, String targetGroup, double lower, double upper) {
        if (!(lower <= upper && lower < Double.POSITIVE_INFINITY && upper >= 0)) {
            throw impossible(sourceGroup + " to " + targetGroup, lower, upper);
        }
        return new Quotas(
                sources, targets, new Rule(sources.find(sourceGroup), targets.find(targetGroup), lower, upper, last));
    }

    private static InvalidInputException impossible(String pair, double lower, double upper) {
        return new InvalidInputException("the quota from " + pair + " cannot lie between " + Messages.number(lower)
                + " and " + Messages.number(upper) + "; give limits with min <= max, and a max of at least 0");
    }

    @Override
    public ConvexSet on(Geometry geometry) {
        if (sources.groupOf.length != geometry.rows() || targets.groupOf.length != geometry.columns()) {
            throw new InvalidInputException("the quotas have groups for " + sources.groupOf.length + " sources and "
                    + targets.groupOf.length + " targets, but there are " + geometry.rows() + " and "
                    + geometry.columns() + "; give one for each");
        }
        List<Rule> rules = new ArrayList<>();
        for (Rule rule = last; rule != null; rule = rule.before) {
            rules.add(rule);
        }
        Map<Long, Quota> byPair = new LinkedHashMap<>();
        for (int k = rules.size() - 1; k >= 0; k--) {
            Rule rule = rules.get(k);
            for (int from : rule.from) {
                for (int to : rule.to) {
                    byPair.merge((long) from << 32 | to, new Quota(from, to, rule.lower, rule.upper), Quota::and);
                }
            }
        }
        return new Conditions(sources, targets, List.copyOf(byPair.values()));
    }

    private static final class Rule {
        final int[] from;
        final int[] to;
        final double lower;
        final double upper;
        final @Nullable Rule before;

        Rule(int[] from, int[] to, double lower, double upper, @Nullable Rule before) {
            this.from = from;
            this.to = to;
            this.lower = lower;
            this.upper = upper;
            this.before = before;
        }
    }

    private record Quota(int from, int to, double lower, double upper) {
        Quota and(Quota other) {
            return new Quota(from, to, Math.max(lower, other.lower), Math.min(upper, other.upper));
        }
    }

    /** One side's groups, numbered as they first appear. */
    private static final class Grouping {
        final int[] groupOf;
        final List<String> names;
        private final String side;
        private final Map<String, Integer> numbers = new LinkedHashMap<>();

        Grouping(String side, List<String> groups) {
            this.side = side;
            groupOf = groups.stream()
                    .mapToInt(name -> numbers.computeIfAbsent(name, any -> numbers.size()))
                    .toArray();
            names = List.copyOf(numbers.keySet());
        }

        int[] find(String name) {
            Integer number = numbers.get(name);
            if (number == null && !name.equals(EACH)) {
                throw Messages.unknown(side + " group", name, names);
            }
            return number != null
                    ? new int[] {number}
                    : numbers.values().stream().mapToInt(Integer::intValue).toArray();
        }

        List<List<Integer>> emptyLists() {
            return names.stream().<List<Integer>>map(any -> new ArrayList<>()).toList();
        }
    }

    private static final class Conditions implements SparseLinearSet {
        private final Grouping sources;
        private final Grouping targets;
        private final List<Quota> quotas;
        private final List<List<Integer>> bySourceGroup;
        private final List<List<Integer>> columnsByGroup;

        Conditions(Grouping sources, Grouping targets, List<Quota> quotas) {
            this.sources = sources;
            this.targets = targets;
            this.quotas = quotas;
            bySourceGroup = sources.emptyLists();
            columnsByGroup = targets.emptyLists();
            for (int k = 0; k < quotas.size(); k++) {
                bySourceGroup.get(quotas.get(k).from).add(k);
                if (quotas.get(k).lower > quotas.get(k).upper) {
                    throw impossible(conditionName(k), quotas.get(k).lower, quotas.get(k).upper);
                }
            }
            for (int j = 0; j < targets.groupOf.length; j++) {
                columnsByGroup.get(targets.groupOf[j]).add(j);
            }
        }

        @Override
        public String name() {
            return "quota";
        }

        @Override
        public String conditionName(int condition) {
            return sources.names.get(quotas.get(condition).from) + " to " + targets.names.get(quotas.get(condition).to);
        }

        @Override
        public int conditions() {
            return quotas.size();
        }

        /** A floor of zero is no limit, and as one it would share the price of the plan's own. */
        @Override
        public double lower(int condition) {
            double lower = quotas.get(condition).lower;
            return lower > 0 ? lower : Double.NEGATIVE_INFINITY;
        }

        @Override
        public double upper(int condition) {
            return quotas.get(condition).upper;
        }

        @Override
        public void forEachTerm(int row, Terms terms) {
            for (int condition : bySourceGroup.get(sources.groupOf[row])) {
                for (int column : columnsByGroup.get(quotas.get(condition).to)) {
                    terms.add(condition, column, 1);
                }
            }
        }

        @Override
        public int[] conditionsOn(int row) {
            return bySourceGroup.get(sources.groupOf[row]).stream()
                    .mapToInt(Integer::intValue)
                    .toArray();
        }

        @Override
        public void coefficients(int condition, int row, double[] out) {
            for (int j = 0; j < targets.groupOf.length; j++) {
                out[j] = targets.groupOf[j] == quotas.get(condition).to ? 1 : 0;
            }
        }
    }
}
