package io.monge.cli.command;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.transport.Gradients;
import io.monge.api.transport.TransportResult;
import io.monge.cli.problem.PointTables;
import io.monge.cli.problem.TransportOptions;
import io.monge.cli.run.Session;
import io.monge.io.Contents;
import io.monge.io.OutputFiles;
import io.monge.io.Standardization;
import io.monge.maps.TransportMap;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The files of what is derived from a plan: its map and its gradients. Whatever has no value in them is warned of. */
record DerivedFiles(Session session, TransportOptions.Loaded loaded, List<String> axes) {
    OutputFiles.Content map(Path path, TransportResult result) {
        double[][] images = result.barycentricMap();
        if (Arrays.stream(images).anyMatch(image -> Double.isNaN(image[0]))) {
            double[] sent = result.plan().rowSums();
            warn(
                    "the map is NaN for the sources that send nothing",
                    loaded.rows(),
                    i -> Double.isNaN(images[i][0]) && sent[i] == 0);
            warn(
                    "the map is NaN for the sources whose targets cancel out, as antipodes do, and have no mean",
                    loaded.rows(),
                    i -> Double.isNaN(images[i][0]) && sent[i] != 0);
        }
        return Contents.table(
                path,
                "source",
                loaded.rows(),
                Labels.of(axes),
                (i, out) -> System.arraycopy(
                        loaded.points()
                                .map(tables -> tables.inOwnUnits(images[i]))
                                .orElse(images[i]),
                        0,
                        out,
                        0,
                        out.length));
    }

    /** The images of the third table's points. */
    OutputFiles.Content applied(Path path, TransportResult result) {
        PointTables tables = loaded.points().orElseThrow();
        PointGeometry points = loaded.geometry().points().orElseThrow();
        double[][] images = loaded.regularization()
                .filter(term ->
                        term.regularizer().isEntropic() && loaded.constraints().isEmpty())
                .map(term -> TransportMap.entropic(points, result, term.epsilon()))
                .orElseGet(() -> TransportMap.byNearestSource(points, result))
                .apply(tables.points(2));
        warn(
                "the map is NaN for the points whose targets have no mean",
                tables.labels(2),
                i -> Double.isNaN(images[i][0]));
        return Contents.table(
                path,
                "source",
                tables.labels(2),
                Labels.of(axes),
                (i, out) -> System.arraycopy(tables.inOwnUnits(images[i]), 0, out, 0, out.length));
    }

    /** A row for each source and each target, with the gradient in its weight and then in its coordinates. */
    OutputFiles.Content gradients(Path path, Gradients gradients) {
        boolean inPoints =
                loaded.geometry().points().filter(this::hasPointColumns).isPresent();
        gradients.weightGradientWarnings().forEach(session::warn);
        if (inPoints) {
            gradients.pointGradientWarnings().forEach(session::warn);
        }
        Stream<List<?>> sources = side(
                "source",
                loaded.rows(),
                gradients.sourceWeightGradient(),
                inPoints ? gradients.sourceGradient() : new double[loaded.rows().size()][0]);
        Stream<List<?>> targets = side(
                "target",
                loaded.columns(),
                gradients.targetWeightGradient(),
                inPoints
                        ? gradients.targetGradient()
                        : new double[loaded.columns().size()][0]);
        return Contents.records(
                path,
                Stream.concat(Stream.of("side", "point", "weight"), inPoints ? axes.stream() : Stream.empty())
                        .toList(),
                writer -> Stream.concat(sources, targets).forEachOrdered(writer));
    }

    /** Under haversine the file's layout is that of a cost matrix: it has no columns for the points. */
    private boolean hasPointColumns(PointGeometry points) {
        try {
            points.metric().gradient(points.sources().point(0), points.targets().point(0), new double[axes.size()]);
        } catch (InvalidInputException e) {
            session.warn("the metric has no gradient, so only the gradients in the weights are written");
            return false;
        }
        return !points.metric().equals(Metric.haversine());
    }

    private Stream<List<?>> side(String side, Labels labels, double[] weights, double[][] points) {
        warn(
                "the gradient in a weight of zero is infinite or unknown for these " + side + "s",
                labels,
                k -> !Double.isFinite(weights[k]));
        warn("the gradient in the point is not finite for these " + side + "s", labels, k -> !Arrays.stream(points[k])
                .allMatch(Double::isFinite));
        // A standardized coordinate moves more slowly than the file's own.
        loaded.points()
                .flatMap(PointTables::scaling)
                .map(Standardization::spreads)
                .ifPresent(spreads ->
                        Arrays.stream(points).forEach(point -> Arrays.setAll(point, k -> point[k] / spreads[k])));
        return IntStream.range(0, weights.length).mapToObj(k -> Stream.<Object>concat(
                        Stream.of(side, labels.get(k), weights[k]),
                        Arrays.stream(points[k]).boxed())
                .toList());
    }

    private void warn(String what, Labels labels, IntPredicate affected) {
        List<?> named = IntStream.range(0, labels.size())
                .filter(affected)
                .mapToObj(labels::get)
                .toList();
        if (!named.isEmpty()) {
            session.warn(what + ": " + Messages.list(named));
        }
    }
}
