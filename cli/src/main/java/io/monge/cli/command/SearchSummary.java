package io.monge.cli.command;

import io.monge.api.Messages;
import io.monge.api.geometry.Plan;
import io.monge.api.transport.TransportResult;
import io.monge.cli.problem.TransportOptions;
import io.monge.cli.write.Summary;
import io.monge.order.Alternatives;
import io.monge.order.Annotations;
import io.monge.order.Cell;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The summary of a search: its tree, and each plan with the mass that it moved. */
final class SearchSummary {
    private static final int MOVES_SHOWN = 6;

    private SearchSummary() {}

    static void describe(
            Summary summary, Alternatives result, TransportOptions.Loaded loaded, Optional<Annotations> marked) {
        if (!result.plans().isEmpty()) {
            int others = result.plans().size() - 1;
            summary.headline("The best plan costs "
                    + Messages.number(result.plans().get(0).result().cost(), 6)
                    + (others == 0
                            ? ", and no alternative was found"
                            : others == 1
                                    ? ", and its alternative "
                                    : ", and the cheapest of " + others + " alternatives ")
                    + (others == 0
                            ? ""
                            : Messages.number(result.plans().get(1).result().cost(), 6)));
        }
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

    private static String title(List<Cell> cells, TransportOptions.Loaded loaded) {
        return cells.isEmpty()
                ? "unconstrained"
                : "largest: " + cells.stream().map(cell -> label(cell, loaded)).collect(Collectors.joining(", then "));
    }

    private static String label(Cell cell, TransportOptions.Loaded loaded) {
        return loaded.rows().get(cell.row()) + " -> " + loaded.columns().get(cell.column());
    }

    private static List<List<Integer>> pairs(List<Cell> cells) {
        return cells.stream().map(cell -> List.of(cell.row(), cell.column())).toList();
    }

    private static String name(Alternatives.Fate fate) {
        return fate.name().toLowerCase(Locale.ROOT);
    }
}
