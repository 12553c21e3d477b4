package io.monge.cli.report;

import io.monge.api.Messages;
import io.monge.api.barycenter.Measure;
import io.monge.api.compute.Ranking;
import io.monge.api.data.Labels;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Pictures of a barycenter beside its inputs. */
public final class BarycenterFigures {
    private static final int IMAGES = 36;
    private static final int CLOUDS = 5;

    private BarycenterFigures() {}

    /** Images on a grid of the given shape, dots where the support is points, and otherwise curves over the bins. */
    public static List<Markup> of(
            List<Measure> measures, double[] barycenter, Labels names, List<Integer> shape, List<String> axes) {
        Optional<PointCloud> sites = measures.get(0).geometry().points().map(PointGeometry::sources);
        List<String> files = FileNames.shortened(
                IntStream.range(0, names.size()).mapToObj(names::get).toList());
        boolean images = shape.size() == 2;
        int[] shown = Projection.sample(measures.size(), images ? IMAGES : CLOUDS);
        String caption =
                shown.length < measures.size() ? shown.length + " of " + measures.size() + " inputs are shown." : "";
        if (images) {
            return List.of(
                    Markup.card("Barycenter", "Darker is more mass.", image(barycenter, shape, 300)),
                    Markup.card(
                            "Inputs",
                            caption,
                            Markup.element(
                                    "div",
                                    Arrays.stream(shown)
                                            .mapToObj(m -> Markup.element(
                                                    "div",
                                                    Markup.figure(
                                                            image(
                                                                    measures.get(m)
                                                                            .weights(),
                                                                    shape,
                                                                    88),
                                                            Markup.clipped(files.get(m)))))
                                            .toList())));
        } else if (sites.isPresent() && sites.get().dimension() > 1) {
            Projection projection = new Projection(axes, List.of(sites.get()));
            Chart chart = projection.chart();
            double largest = Stream.concat(
                            Stream.of(barycenter),
                            Arrays.stream(shown).mapToObj(m -> measures.get(m).weights()))
                    .flatMapToDouble(Arrays::stream)
                    .max()
                    .orElse(1);
            for (int k = 0; k < shown.length; k++) {
                Measure measure = measures.get(shown[k]);
                String colour = Chart.COLOURS.get(k);
                String name = files.get(shown[k]);
                measure.geometry()
                        .points()
                        .ifPresent(points -> dots(
                                chart.key(name, colour),
                                projection,
                                points.targets(),
                                measure.weights(),
                                colour,
                                largest));
            }
            dots(chart.key("barycenter", "black"), projection, sites.get(), barycenter, "black", largest);
            return List.of(Markup.card("Barycenter and inputs", "A dot's area is its mass. " + caption, chart.draw()));
        }
        Chart chart = new Chart(sites.isPresent() && !axes.isEmpty() ? axes.get(0) : "bin", "cumulative mass", false);
        curve(chart, "barycenter", sites, barycenter);
        for (int m : shown) {
            curve(
                    chart,
                    files.get(m),
                    measures.get(m).geometry().points().map(PointGeometry::targets),
                    measures.get(m).weights());
        }
        return List.of(Markup.card("Barycenter and inputs", caption, chart.draw()));
    }

    private static Markup image(double[] masses, List<Integer> shape, double size) {
        return new HeatMap(
                        Labels.unnamed(shape.get(0)),
                        Labels.unnamed(shape.get(1)),
                        (i, row) -> System.arraycopy(masses, i * row.length, row, 0, row.length))
                .picture(size);
    }

    private static void dots(
            Chart chart, Projection projection, PointCloud cloud, double[] masses, String colour, double largest) {
        double radius = Math.min(7, 2 + 40 * Math.sqrt(largest));
        int[] occupied = IntStream.range(0, masses.length)
                .filter(r -> masses[r] > 1e-4 * largest)
                .toArray();
        for (int k : Projection.sample(occupied.length, Projection.POINTS)) {
            double[] place = projection.of(cloud, occupied[k]);
            chart.dot(
                    place[0],
                    place[1],
                    radius * Math.sqrt(masses[occupied[k]] / largest),
                    colour,
                    Messages.number(masses[occupied[k]], 3));
        }
    }

    private static void curve(Chart chart, String name, Optional<PointCloud> line, double[] masses) {
        double[] places = IntStream.range(0, masses.length)
                .mapToDouble(r -> line.map(points -> points.point(r)[0]).orElse((double) r))
                .toArray();
        int[] order = Ranking.ascending(places);
        double[] sums = Arrays.stream(order).mapToDouble(r -> masses[r]).toArray();
        Arrays.parallelPrefix(sums, Double::sum);
        int[] shown = Projection.sample(order.length, Projection.POINTS);
        chart.line(
                name,
                Arrays.stream(shown).mapToDouble(k -> places[order[k]]).toArray(),
                Arrays.stream(shown).mapToDouble(k -> sums[k]).toArray());
    }
}
