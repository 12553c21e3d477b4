package io.monge.cli.command;

import io.monge.api.InvalidInputException;
import io.monge.cli.problem.Sentences;
import io.monge.cli.problem.TransportOptions;
import io.monge.cli.report.SearchFigures;
import io.monge.cli.run.Console;
import io.monge.cli.run.RunOptions;
import io.monge.cli.run.Session;
import io.monge.cli.run.Task;
import io.monge.cli.write.Summary;
import io.monge.order.Alternatives;
import io.monge.order.Annotations;
import io.monge.order.Cell;
import io.monge.order.Explanation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code monge explain}. */
@Command(
        name = "explain",
        description = "Find the cheapest alternative plans, each of which makes some uncertain pairs the largest.",
        footer = "%nExample:%n  monge explain examples/wine-barolo.csv examples/wine-barbera.csv --plans 3 --distinct")
public final class ExplainCommand implements Task {

    @Mixin
    TransportOptions inputs;

    @Mixin
    Sentences sentences;

    @Option(
            names = "--plans",
            paramLabel = "K2",
            description = "How many plans to show, the unconstrained one included (default 5).")
    int plans = 5;

    @Option(
            names = "--candidates",
            paramLabel = "K1",
            description = "How many candidates to solve at most (default 20).")
    int candidates = 20;

    @Option(names = "--depth", paramLabel = "K3", description = "How many pairs a plan may constrain (default 1).")
    int depth = 1;

    @Option(
            names = "--thresholds",
            paramLabel = "TAU1,TAU2",
            split = ",",
            hideParamSyntax = true,
            description =
                    "The most saturation of a pair, and of its neighbours, to try it (default 0.5,0.5, and then the cheapest others).")
    List<Double> thresholds = new ArrayList<>();

    @Option(
            names = "--distinct",
            description = "Drop plans that repeat an earlier one, or only swap identical rows or columns.")
    boolean distinct;

    @Option(
            names = "--stop-words",
            paramLabel = "FILE",
            description = "Labels, in any case, whose rows and columns are never constrained.")
    @Nullable
    String stopWords;

    @Option(
            names = "--marked-sources",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description = "Annotations to score the plans against, by label or index.")
    List<String> markedSources = new ArrayList<>();

    @Option(
            names = "--marked-targets",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description = "The targets' annotations.")
    List<String> markedTargets = new ArrayList<>();

    @Mixin
    RunOptions options;

    @Override
    public int run(Console console) {
        if (!thresholds.isEmpty() && thresholds.size() != 2) {
            throw new InvalidInputException("--thresholds takes two numbers from 0 to 1, as in 0.5,0.5");
        }
        try (Session session = new Session(console, options)) {
            TransportOptions.Loaded loaded =
                    sentences.areGiven() ? sentences.load(session, inputs) : inputs.load(session);
            Explanation search = Explanation.of(loaded.transport())
                    .withPlans(plans)
                    .withCandidates(candidates)
                    .withDepth(depth)
                    .withFilter(filter(session, loaded));
            search = thresholds.isEmpty() ? search : search.withThresholds(thresholds.get(0), thresholds.get(1));
            Optional<Annotations> marked = annotations(loaded);
            Alternatives result = session.solve(distinct ? search.distinct() : search);
            Summary summary = loaded.summarize(result.outcome());
            SearchSummary.describe(summary, result, loaded, marked);
            session.report.add(() -> SearchFigures.of(result, loaded.rows(), loaded.columns()));
            return session.finish(summary, result.outcome());
        }
    }

    private Predicate<Cell> filter(Session session, TransportOptions.Loaded loaded) {
        Set<String> skipped = stopWords == null
                ? Set.of()
                : session.files.words(stopWords).stream().map(Sentences::key).collect(Collectors.toSet());
        return cell -> skipped.isEmpty()
                || !(skipped.contains(Sentences.key(loaded.rows().get(cell.row())))
                        || skipped.contains(Sentences.key(loaded.columns().get(cell.column()))));
    }

    private Optional<Annotations> annotations(TransportOptions.Loaded loaded) {
        return markedSources.isEmpty() && markedTargets.isEmpty()
                ? Optional.empty()
                : Optional.of(Annotations.of(
                        markedSources.stream()
                                .map(label -> loaded.rows().indexOf(label, "source"))
                                .collect(Collectors.toSet()),
                        markedTargets.stream()
                                .map(label -> loaded.columns().indexOf(label, "target"))
                                .collect(Collectors.toSet())));
    }
}
