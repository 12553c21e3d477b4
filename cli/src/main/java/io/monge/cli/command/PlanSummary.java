package io.monge.cli.command;

import io.monge.api.Certificate;
import io.monge.api.Messages;
import io.monge.api.Status;
import io.monge.api.geometry.Metric;
import io.monge.api.transport.TransportResult;
import io.monge.cli.problem.TransportOptions;
import io.monge.cli.write.Summary;
import io.monge.cli.write.TextTable;
import java.util.ArrayList;
import java.util.List;

/** What {@code monge solve} leads with: the cost in words, and the pairs of a plan that is short enough to read. */
final class PlanSummary {
    private static final int MOST_CELLS = 10_000;

    private PlanSummary() {}

    static Summary of(TransportResult result, TransportOptions.Loaded loaded) {
        Summary summary = loaded.summarize(result.outcome());
        if (result.status() != Status.SOLVED) {
            return summary;
        }
        Certificate certificate = result.certificate();
        boolean unit = Math.abs(certificate.mass() - 1) < 1e-5;
        summary.headline(
                unit
                        ? "Moving the sources to the targets costs " + Messages.number(result.cost(), 6) + " on average"
                        : "Moving " + Messages.number(certificate.mass(), 6) + " units costs "
                                + Messages.number(result.cost(), 6) + " in all");
        summary.meaning("The cost adds up each amount moved times "
                + loaded.geometry()
                        .points()
                        .map(points -> costOfAPair(points.metric()))
                        .orElse("its pair's cost") + ".");
        if ((long) loaded.rows().size() * loaded.columns().size() <= MOST_CELLS) {
            List<List<Object>> moves = new ArrayList<>();
            result.plan().forEachEntry((i, j, mass) -> {
                if (mass > 1e-6 * certificate.mass()) {
                    moves.add(List.of(loaded.rows().get(i), loaded.columns().get(j), mass));
                }
            });
            if (moves.size() <= TextTable.ROWS) {
                summary.table(List.of("from", "to", "amount"), moves);
            }
        }
        return summary;
    }

    private static String costOfAPair(Metric metric) {
        if (metric.equals(Metric.squaredEuclidean())) {
            return "the square of the distance that it goes";
        } else if (metric.equals(Metric.haversine())) {
            return "the kilometres that it goes";
        }
        return metric.equals(Metric.euclidean())
                ? "the distance that it goes"
                : "its pair's cost under the metric " + metric;
    }
}
