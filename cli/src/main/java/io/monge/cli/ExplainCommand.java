package io.monge.cli;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.geometry.Plan;
import io.monge.api.transport.TransportResult;
import io.monge.cli.read.Table;
import io.monge.cli.read.WordVectors;
import io.monge.cli.report.SearchFigures;
import io.monge.cli.write.Summary;
import io.monge.order.Alternatives;
import io.monge.order.Annotations;
import io.monge.order.Cell;
import io.monge.order.Explanation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code monge explain}. */
@Command(
        name = "explain",
        description = "Find the cheapest alternative plans, each of which makes some uncertain pairs the largest.",
        footer = "%nExample:%n  monge explain examples/wine-barolo.csv examples/wine-barbera.csv --plans 3 --distinct")
final class ExplainCommand implements Task {
    private static final int MOVES_SHOWN = 6;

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
            description = "The most saturation of a pair, and of its neighbours, to try it (default 0.5,0.5).")
    List<Double> thresholds = List.of(0.5, 0.5);

    @Option(names = "--distinct", description = "Drop plans that repeat an earlier one.")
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
        if (thresholds.size() != 2) {
            throw new InvalidInputException("--thresholds takes two numbers from 0 to 1, as in 0.5,0.5");
        }
        try (Session session = new Session(console, options)) {
            TransportOptions.Loaded loaded =
                    sentences.areGiven() ? sentences.load(session, inputs) : inputs.load(session);
            Explanation search = Explanation.of(loaded.transport())
                    .withPlans(plans)
                    .withCandidates(candidates)
                    .withDepth(depth)
                    .withThresholds(thresholds.get(0), thresholds.get(1))
                    .withFilter(filter(session, loaded));
            Optional<Annotations> marked = annotations(loaded);
            Alternatives result = session.solve(distinct ? search.distinct() : search);
            Summary summary = loaded.summarize(result.outcome());
            describe(summary, result, loaded, marked);
            session.report.add(() -> SearchFigures.of(result, loaded.rows(), loaded.columns()));
            return session.finish(summary, result.outcome());
        }
    }

    private Predicate<Cell> filter(Session session, TransportOptions.Loaded loaded) {
        Set<String> skipped = stopWords == null
                ? Set.of()
                : session.files.read(stopWords, (name, in) -> WordVectors.readWords(in)).stream()
                        .map(Table::key)
                        .collect(Collectors.toSet());
        return cell -> skipped.isEmpty()
                || !(skipped.contains(Table.key(loaded.rows().get(cell.row())))
                        || skipped.contains(Table.key(loaded.columns().get(cell.column()))));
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

    private static void describe(
            Summary summary, Alternatives result, TransportOptions.Loaded loaded, Optional<Annotations> marked) {
        Map<Alternatives.Fate, Long> fates = result.tree().stream()
                .skip(1)
                .collect(Collectors.groupingBy(Alternatives.Node::fate, TreeMap::new, Collectors.counting()));
        summary.line(
                "search",
                Stream.concat(
                                fates.entrySet().stream().map(entry -> entry.getValue() + " " + name(entry.getKey())),
                                Stream.of(result.unvisited() + " not visited"))
                        .collect(Collectors.joining(", ")));
        marked.ifPresent(annotations -> summary.figure(
                "bestF1", "best F1", annotations.bestF1(result, result.plans().size()), 4));
        List<Object> described = new ArrayList<>();
        for (Alternatives.Alternative plan : result.plans()) {
            Map<String, Object> fields = Summary.object(
                    "cells",
                    pairs(plan.cells()),
                    "cost",
                    plan.result().cost(),
                    "objective",
                    plan.result().certificate().objective(),
                    "gap",
                    plan.result().certificate().gap(),
                    "labels",
                    plan.cells().stream()
                            .map(cell -> List.of(
                                    loaded.rows().get(cell.row()),
                                    loaded.columns().get(cell.column())))
                            .toList());
            marked.ifPresent(
                    annotations -> fields.put("f1", annotations.f1(plan.result().plan())));
            List<Map.Entry<Cell, Double>> moves =
                    moves(result.plans().get(0).result().plan(), plan.result());
            fields.put(
                    "moved",
                    moves.stream()
                            .limit(1000)
                            .map(move ->
                                    List.of(move.getKey().row(), move.getKey().column(), move.getValue()))
                            .toList());
            described.add(fields);
            summary.line("", "")
                    .line(
                            "plan " + described.size(),
                            "cost " + Messages.number(plan.result().cost(), 7) + ", " + title(plan.cells(), loaded)
                                    + marked.map(annotations -> ", F1 "
                                                    + Messages.number(
                                                            annotations.f1(plan.result()
                                                                    .plan()),
                                                            3))
                                            .orElse(""));
            moves.stream()
                    .limit(MOVES_SHOWN)
                    .forEach(move -> summary.line(
                            "",
                            "  " + (move.getValue() > 0 ? "+" : "") + Messages.number(move.getValue(), 3) + "  "
                                    + label(move.getKey(), loaded)));
            if (!plan.cells().isEmpty() && (moves.isEmpty() || moves.size() > MOVES_SHOWN)) {
                summary.line(
                        "",
                        moves.isEmpty()
                                ? "  nothing moved"
                                : "  and " + (moves.size() - MOVES_SHOWN) + " more changes");
            }
        }
        summary.field("plans", described)
                .field("unvisited", result.unvisited())
                .field(
                        "tree",
                        result.tree().stream()
                                .map(node -> Summary.object(
                                        "cells", pairs(node.cells()), "fate", name(node.fate()), "value", node.value()))
                                .toList());
    }

    /** The changes from the first plan, largest first. */
    private static List<Map.Entry<Cell, Double>> moves(Plan first, TransportResult other) {
        Map<Cell, Double> changes = new LinkedHashMap<>();
        other.plan().forEachEntry((i, j, mass) -> changes.put(new Cell(i, j), mass));
        first.forEachEntry((i, j, mass) -> changes.merge(new Cell(i, j), -mass, Double::sum));
        return changes.entrySet().stream()
                .filter(change ->
                        Math.abs(change.getValue()) > 1e-7 * other.certificate().mass())
                .sorted(Comparator.comparing(change -> (float) -Math.abs(change.getValue())))
                .toList();
    }

    static String title(List<Cell> cells, TransportOptions.Loaded loaded) {
        return cells.isEmpty()
                ? "unconstrained"
                : "largest: " + cells.stream().map(cell -> label(cell, loaded)).collect(Collectors.joining(", then "));
    }

    static String label(Cell cell, TransportOptions.Loaded loaded) {
        return loaded.rows().get(cell.row()) + " -> " + loaded.columns().get(cell.column());
    }

    private static List<List<Integer>> pairs(List<Cell> cells) {
        return cells.stream().map(cell -> List.of(cell.row(), cell.column())).toList();
    }

    static String name(Alternatives.Fate fate) {
        return fate.name().toLowerCase(Locale.ROOT);
    }
}
