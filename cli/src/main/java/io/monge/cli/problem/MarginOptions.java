package io.monge.cli.problem;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.data.Labels;
import io.monge.api.transport.FlexibleTransport;
import io.monge.api.transport.MarginRule;
import io.monge.api.transport.MarginRule.Kind;
import io.monge.cli.run.Session;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that let the amounts at the sources and targets differ from their weights. */
public final class MarginOptions {
    private static final String NUMBER = "(?i)inf|[0-9]*\\.?[0-9]+(e[+-]?[0-9]+)?";

    @Option(
            names = "--unbalanced",
            paramLabel = "RHO[,RHO]",
            split = ",",
            hideParamSyntax = true,
            description = "Let the amounts stray from the weights, at RHO times a penalty.")
    List<String> penalties = new ArrayList<>();

    @Option(
            names = "--penalty",
            paramLabel = "NAME",
            description = "The penalty: kl (default), quadratic or total-variation.")
    @Nullable
    String penalty;

    @Option(names = "--partial", paramLabel = "MASS", description = "Move only this much mass, exactly.")
    public @Nullable Double partial;

    @Option(
            names = "--source-range",
            paramLabel = "LOW,HIGH",
            split = ",",
            hideParamSyntax = true,
            description = "What each source may send: multiples of its weight, as in 0,1, or files of amounts.")
    List<String> sourceRange = new ArrayList<>();

    @Option(
            names = "--target-range",
            paramLabel = "LOW,HIGH",
            split = ",",
            hideParamSyntax = true,
            description = "What each target may receive, likewise.")
    List<String> targetRange = new ArrayList<>();

    /** Whether {@code --unbalanced} was given. */
    public boolean isUnbalanced() {
        return !penalties.isEmpty();
    }

    /** Whether either side has a range. */
    public boolean hasRanges() {
        return !sourceRange.isEmpty() || !targetRange.isEmpty();
    }

    /** The penalty's kind. */
    public Kind kind() {
        Map<String, Kind> kinds = new TreeMap<>(
                Map.of("kl", Kind.KL, "quadratic", Kind.QUADRATIC, "total-variation", Kind.TOTAL_VARIATION));
        Kind kind = kinds.get(penalty == null ? "kl" : penalty);
        if (kind == null) {
            throw Messages.unknown("penalty", String.valueOf(penalty), List.copyOf(kinds.keySet()));
        } else if (penalty != null && penalties.isEmpty()) {
            throw new InvalidInputException("--penalty needs a strength; add --unbalanced RHO");
        }
        return kind;
    }

    /** The penalty's strength for the sources and for the targets. */
    public double[] strengths() {
        if (penalties.size() > 2 || !penalties.stream().allMatch(text -> text.matches(NUMBER))) {
            throw new InvalidInputException(
                    "--unbalanced takes one penalty, or one for each side; give numbers above 0, or inf for one side");
        }
        return new double[] {number(penalties.get(0)), number(penalties.get(penalties.size() - 1))};
    }

    private static double number(String text) {
        return text.equalsIgnoreCase("inf") ? Double.POSITIVE_INFINITY : Double.parseDouble(text);
    }

    /** The problem in its most general form. */
    public FlexibleTransport problem(Session session, TransportOptions.Loaded loaded) {
        FlexibleTransport problem = FlexibleTransport.of(
                        loaded.geometry(),
                        rule(0, sourceRange, loaded.margins().source(), loaded.rows(), session),
                        rule(1, targetRange, loaded.margins().target(), loaded.columns(), session))
                .subjectTo(loaded.constraintArray());
        problem = partial == null ? problem : problem.withTotal(partial);
        return loaded.regularization().map(problem::regularizedBy).orElse(problem);
    }

    private MarginRule rule(int side, List<String> range, double[] weights, Labels lines, Session session) {
        if (range.size() == 2) {
            return MarginRule.between(
                    limits(range.get(0), weights, lines, session), limits(range.get(1), weights, lines, session));
        } else if (!range.isEmpty()) {
            throw new InvalidInputException(
                    (side == 0 ? "--source-range" : "--target-range") + " takes a low and a high limit, as in 0,1");
        }
        return isUnbalanced()
                ? MarginRule.penalized(weights, kind(), strengths()[side])
                : partial != null ? MarginRule.atMost(weights) : MarginRule.exactly(weights);
    }

    private static double[] limits(String text, double[] weights, Labels lines, Session session) {
        if (!text.matches(NUMBER)) {
            return session.files.read(text).values(lines);
        }
        double factor = number(text);
        return Arrays.stream(weights)
                .map(weight -> Double.isInfinite(factor) ? factor : factor * weight)
                .toArray();
    }
}
