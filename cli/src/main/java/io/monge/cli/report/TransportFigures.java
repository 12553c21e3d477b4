package io.monge.cli.report;

import io.monge.api.data.LabelledPoints;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Pictures of plans and tables. */
public final class TransportFigures {
    /** How to read a plan's heat map. */
    public static final String PLAN_CAPTION = "Sources down, targets across; darker is more mass.";

    private static final int FLOW_SOURCES = 400;
    /** A source's lesser flows are drawn if they are at least this share of its largest. */
    private static final double FLOW_SHARE = 0.4;

    private static final int FLOWS_PER_SOURCE = 4;

    private TransportFigures() {}

    /** A plan's heat map and, between points, its flows. */
    public static List<Markup> plan(Geometry geometry, Plan plan, Labels rows, Labels columns, List<String> axes) {
        Optional<PointGeometry> points = geometry.points();
        if (points.isEmpty()) {
            return List.of(
                    Markup.card("Plan", PLAN_CAPTION, new HeatMap(rows, columns, plan::copyRow).draw(350, List.of())));
        }
        Labels named = axes.isEmpty() ? Labels.unnamed(points.get().sources().dimension()) : Labels.of(axes);
        named = points.get().metric().equals(Metric.haversine()) ? Labels.of(List.of("latitude", "longitude")) : named;
        return flows(
                "Plan",
                "",
                plan,
                LabelledPoints.of("sources", points.get().sources(), rows, named),
                LabelledPoints.of("targets", points.get().targets(), columns, named));
    }

    /** The flows of a plan between points, and its heat map under the given title. */
    public static List<Markup> flows(String title, String caption, Plan plan, LabelledPoints from, LabelledPoints to) {
        PointCloud sources = from.cloud();
        PointCloud targets = to.cloud();
        Labels rows = from.labels();
        Labels columns = to.labels();
        List<String> axes = from.axes().names();
        Projection projection = new Projection(axes, List.of(sources, targets));
        Chart chart = projection.chart().key("sources", Chart.COLOURS.get(0)).key("targets", Chart.COLOURS.get(1));
        double[] row = new double[plan.columns()];
        for (int i : Projection.sample(plan.rows(), FLOW_SOURCES)) {
            plan.copyRow(i, row);
            double largest = Arrays.stream(row).max().orElse(0);
            IntStream.range(0, row.length)
                    .filter(j -> row[j] > FLOW_SHARE * largest)
                    .boxed()
                    .sorted(Comparator.comparingDouble(j -> -row[j]))
                    .limit(FLOWS_PER_SOURCE)
                    .forEach(j -> chart.segment(
                            projection.of(sources, i), projection.of(targets, j), 0.3 * row[j] / largest));
        }
        projection.scatter(chart, sources, i -> true, rows, Chart.COLOURS.get(0));
        projection.scatter(chart, targets, j -> true, columns, Chart.COLOURS.get(1));
        return List.of(
                Markup.card(
                        "Flows",
                        "A line joins a source to each of its main targets."
                                + (plan.rows() > FLOW_SOURCES || plan.columns() > Projection.POINTS
                                        ? " An even sample is shown."
                                        : ""),
                        chart.draw()),
                Markup.card(
                        title,
                        (caption.isEmpty() ? PLAN_CAPTION : caption)
                                + " Both are sorted as in the flows, left to right.",
                        new HeatMap(rows, columns, projection.order(sources), projection.order(targets), plan::copyRow)
                                .draw(350, List.of())));
    }

    /** One matrix under a title. */
    public static Markup table(String title, String caption, Labels rows, Labels columns, Matrix.RowFiller values) {
        return Markup.card(title, caption, new HeatMap(rows, columns, values).draw(400, List.of()));
    }
}
