package io.monge.cli.command;

import io.monge.api.Messages;
import io.monge.api.transport.ShadowPrice;
import io.monge.cli.report.DataFigures;
import io.monge.cli.run.Session;
import io.monge.cli.write.Summary;
import java.util.Comparator;
import java.util.List;

/** Says which limits hold the plan back, and what each one costs. */
final class PriceSummary {
    private static final int SHOWN = 5;

    private PriceSummary() {}

    static void describe(List<ShadowPrice> prices, Summary summary, Session session) {
        if (prices.isEmpty()) {
            return;
        }
        summary.field(
                "shadowPrices",
                prices.stream()
                        .map(each -> Summary.object(
                                "constraint",
                                each.constraint(),
                                "condition",
                                each.condition(),
                                "binds",
                                each.binds(),
                                "price",
                                each.price()))
                        .toList());
        List<ShadowPrice> binding = prices.stream()
                .filter(ShadowPrice::binds)
                .sorted(Comparator.comparingDouble(each -> -Math.abs(each.price())))
                .toList();
        summary.line("limits that bind", binding.size() + " of " + prices.size());
        binding.stream()
                .limit(SHOWN)
                .forEach(each -> summary.line(
                        "",
                        "  " + nameOf(each)
                                + (Double.isFinite(each.price())
                                        ? ": " + Messages.number(each.price(), 4) + " for each unit that it rises"
                                        : "")));
        session.report.add(() -> binding.isEmpty()
                ? List.of()
                : List.of(DataFigures.table(
                        "Limits that bind",
                        "A price is what the objective changes by for each unit that the limit rises.",
                        List.of("limit", "price"),
                        binding.stream()
                                .map(each -> List.of(nameOf(each), each.price()))
                                .toList())));
    }

    private static String nameOf(ShadowPrice price) {
        return price.constraint() + (price.condition().isEmpty() ? "" : ", " + price.condition());
    }
}
