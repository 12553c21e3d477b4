package io.monge.order.internal;

import io.monge.api.constraint.Constraint;
import io.monge.api.spi.Extension;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.Plugin;
import io.monge.api.spi.Resources;
import io.monge.api.spi.Solver;
import io.monge.order.Cell;
import io.monge.order.Order;
import java.util.ArrayList;
import java.util.List;

/** Registers the order constraint and its solvers. */
public final class OrderPlugin implements Plugin {
    /** For the service loader. */
    public OrderPlugin() {}

    @Override
    public String name() {
        return "order-constraints";
    }

    @Override
    public List<Extension<Solver<?, ?>>> solvers() {
        return List.of(
                Extension.of(new OrderSolver(), "an order constraint, by cutting planes on the network simplex"),
                Extension.of(new SubgradientSolver(), "an order constraint, by the paper's projected subgradient"),
                Extension.of(new SearchSolver(), "the search for alternative plans"));
    }

    @Override
    public List<Extension<Constraint>> constraints() {
        Parameter<List<Cell>> cells = Parameter.of(
                "cells",
                "source@target pairs joined by /, as in 0@2/1@0",
                "the largest cells, largest first, by index from 0 or by label",
                OrderPlugin::parse);
        return List.of(Extension.of(
                "order",
                "named cells are the plan's largest",
                arguments -> Order.largest(arguments.get(cells)),
                cells));
    }

    private static List<Cell> parse(String text, Resources resources) {
        List<Cell> cells = new ArrayList<>();
        for (String pair : text.split("/", -1)) {
            String[] sides = pair.split("@", -1);
            if (sides.length != 2) {
                throw new IllegalArgumentException(pair);
            }
            cells.add(new Cell(resources.row(sides[0].strip()), resources.column(sides[1].strip())));
        }
        return cells;
    }
}
