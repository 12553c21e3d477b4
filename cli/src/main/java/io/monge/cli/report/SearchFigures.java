package io.monge.cli.report;

import io.monge.api.Messages;
import io.monge.api.data.Labels;
import io.monge.order.Alternatives;
import io.monge.order.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Pictures of a search for alternative plans. */
public final class SearchFigures {
    private static final int PLANS = 12;
    private static final int NODES = 200;

    private SearchFigures() {}

    /** The plans side by side, and the tree. */
    public static List<Markup> of(Alternatives result, Labels rows, Labels columns) {
        Function<Cell, String> name =
                cell -> Markup.clipped(rows.get(cell.row())) + " → " + Markup.clipped(columns.get(cell.column()));
        List<Markup> plans = result.plans().stream()
                .limit(PLANS)
                .map(plan -> Markup.figure(
                        new HeatMap(rows, columns, plan.result().plan()::copyRow).draw(300, plan.cells()),
                        "Cost " + Messages.number(plan.result().cost(), 7) + ", "
                                + (plan.cells().isEmpty()
                                        ? "unconstrained"
                                        : plan.cells().stream().map(name).collect(Collectors.joining(", then ")))))
                .toList();
        List<Alternatives.Node> nodes = result.tree().stream().limit(NODES).toList();
        return List.of(
                Markup.card("Plans", "Cheapest first. The ringed pairs are held to be the largest.", plans),
                Markup.card(
                        "Search tree",
                        "Each level adds a pair. The figure is a cost, or a lower bound where the branch is pruned."
                                + (result.tree().size() > NODES ? " The first " + NODES + " nodes are shown." : ""),
                        branch(nodes, List.of(), name)));
    }

    private static Markup branch(List<Alternatives.Node> nodes, List<Cell> parent, Function<Cell, String> name) {
        List<Markup> children = new ArrayList<>();
        for (Alternatives.Node node : nodes) {
            if (node.cells().size() == parent.size() + 1
                    && node.cells().subList(0, parent.size()).equals(parent)) {
                String fate = node.fate().name().toLowerCase(Locale.ROOT);
                children.add(Markup.element(
                        "li class=?",
                        fate,
                        name.apply(node.cells().get(parent.size())) + ": " + fate
                                + (Double.isFinite(node.value()) ? ", " + Messages.number(node.value(), 7) : ""),
                        branch(nodes, node.cells(), name)));
            }
        }
        return Markup.element("ul", children);
    }
}
