package io.monge.core;

import io.monge.api.InvalidInputException;
import io.monge.api.constraint.Constraint;
import io.monge.api.data.Column;
import io.monge.api.spi.Arguments;
import io.monge.api.spi.Extension;
import io.monge.api.spi.Parameter;
import io.monge.core.constraint.Quotas;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** {@link Quotas} as a user names them. */
final class QuotaSpec {
    private static final Parameter<List<String>> SOURCES = Parameter.of(
            "source-groups",
            "a column",
            "each source's group: a column of the sources' table, a file of labels and groups, or 'each'",
            (text, resources) -> resources.rowGroups(text));
    private static final Parameter<List<String>> TARGETS = Parameter.of(
            "target-groups",
            "a column",
            "each target's group, likewise",
            (text, resources) -> resources.columnGroups(text));
    private static final Parameter<List<Column>> FILE = Parameter.of(
            "file",
            "a table",
            "limits for pairs of groups, in the columns source, target, and min or max; * is each group",
            (text, resources) -> resources.table(text));
    private static final Parameter<Double> MAX = Parameter.number("max", "the most between any two groups");
    private static final Parameter<Double> MIN = Parameter.number("min", "the least between any two groups");

    private QuotaSpec() {}

    static Extension<Constraint> extension() {
        return Extension.of(
                "quota",
                "limits on what goes from groups of sources to groups of targets",
                QuotaSpec::quotas,
                SOURCES,
                TARGETS,
                FILE,
                MAX,
                MIN);
    }

    private static Constraint quotas(Arguments arguments) {
        Quotas quotas = Quotas.of(arguments.get(SOURCES), arguments.get(TARGETS));
        if (arguments.find(MIN).isPresent() || arguments.find(MAX).isPresent()) {
            quotas = quotas.between(
                    Quotas.EACH,
                    Quotas.EACH,
                    arguments.find(MIN).orElse(Double.NEGATIVE_INFINITY),
                    arguments.find(MAX).orElse(Double.POSITIVE_INFINITY));
        } else if (arguments.find(FILE).isEmpty()) {
            throw new InvalidInputException("it has no limit; add max=, min= or file=");
        }
        return arguments.find(FILE).isPresent() ? withTable(quotas, arguments.get(FILE)) : quotas;
    }

    private static Quotas withTable(Quotas given, List<Column> table) {
        Optional<Column> from = column(table, "source");
        Optional<Column> to = column(table, "target");
        if (from.isEmpty()
                || to.isEmpty()
                || column(table, "min").or(() -> column(table, "max")).isEmpty()) {
            throw new InvalidInputException("the table of quotas has the columns "
                    + table.stream().map(Column::name).toList() + "; head them source, target, and min or max");
        }
        List<String> sources = from.get().texts();
        List<String> targets = to.get().texts();
        double[] lower = limits(column(table, "min"), sources.size(), Double.NEGATIVE_INFINITY);
        double[] upper = limits(column(table, "max"), sources.size(), Double.POSITIVE_INFINITY);
        Quotas quotas = given;
        for (int k = 0; k < lower.length; k++) {
            quotas = quotas.between(sources.get(k), targets.get(k), lower[k], upper[k]);
        }
        return quotas;
    }

    private static Optional<Column> column(List<Column> table, String name) {
        return table.stream()
                .filter(column -> column.name().equalsIgnoreCase(name))
                .findFirst();
    }

    /** An empty cell is no limit. */
    private static double[] limits(Optional<Column> column, int size, double none) {
        double[] given = column.filter(each -> each.texts().stream().anyMatch(text -> !text.isEmpty()))
                .map(Column::numbers)
                .orElse(null);
        return IntStream.range(0, size)
                .mapToDouble(k -> given == null || Double.isNaN(given[k]) ? none : given[k])
                .toArray();
    }
}
