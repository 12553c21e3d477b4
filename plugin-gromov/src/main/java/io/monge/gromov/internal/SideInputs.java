package io.monge.gromov.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.data.Column;
import io.monge.api.data.LabelledMatrix;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Input;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.Request;
import io.monge.gromov.Structure;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The ways in which a user can give one side of an alignment. */
final class SideInputs {
    static final Input METRIC = Input.metric("metric", "How far apart two points of one side are.", "euclidean");
    static final Parameter<Integer> NEIGHBOURS = Parameter.integer(
            "neighbours", "relate points by their hops when each is joined to this many nearest, itself included");
    static final Parameter<Boolean> CORRELATION =
            flag("correlation", "relate points by one minus their correlation, in place of the metric");
    static final Parameter<Boolean> UNIT_ROWS = flag("unit-rows", "scale each point to a length of 1 first");
    static final Parameter<Boolean> DIRECTED = flag("directed", "each listed edge runs one way");
    static final Parameter<Boolean> RESCALE = flag("rescale", "divide each structure by its largest relation");

    final Input points;
    final Input structure;
    final Input edges;
    final Input weights;

    SideInputs(String side) {
        points = Input.separatePoints(side, "A table of the " + side + "s as points.")
                .positional()
                .optional();
        structure = Input.matrix(side + "-structure", "Or a square matrix of their relations.")
                .optional();
        edges = Input.table(side + "-edges", "Or a graph: two columns of nodes, and perhaps one of lengths.")
                .optional();
        weights = Input.weights(side + "-weights", "Their weights (default: equal).")
                .optional();
    }

    static Parameter<Boolean> flag(String name, String description) {
        return Parameter.flag(name, description).withDefault("false");
    }

    Labels labels(Request request) {
        if (Stream.of(points, structure, edges).filter(request::has).count() != 1) {
            throw new InvalidInputException("give the " + points.name() + "s in one way: as the table "
                    + request.spelling(points.name()) + ", by " + request.spelling(structure.name()) + ", or by "
                    + request.spelling(edges.name()));
        } else if (request.has(edges)) {
            List<Column> table = request.table(edges);
            if (table.size() < 2 || table.size() > 3) {
                throw new InvalidInputException(request.origin(edges) + " has " + table.size()
                        + " columns; give two of nodes, and perhaps a third of lengths");
            }
            return Labels.of(Stream.concat(table.get(0).texts().stream(), table.get(1).texts().stream())
                    .distinct()
                    .toList());
        }
        return request.has(points)
                ? request.points(points).labels()
                : request.matrix(structure).rows();
    }

    Optional<double[]> weights(Request request) {
        if (request.has(weights)) {
            return Optional.of(request.weights(weights, labels(request)));
        }
        return request.has(points) && request.points(points).hasWeights()
                ? Optional.of(request.points(points).weights())
                : Optional.empty();
    }

    PointCloud cloud(Request request) {
        PointCloud cloud = request.points(points).cloud();
        return request.arguments().get(UNIT_ROWS) ? changed(cloud, false) : cloud;
    }

    /** Each point less its own mean, or over its own length. */
    private static PointCloud changed(PointCloud cloud, boolean centre) {
        return PointCloud.of(Matrix.ofRows(cloud.size(), cloud.dimension(), (i, out) -> {
            double[] point = cloud.point(i);
            double mean = Arrays.stream(point).average().orElseThrow();
            double length =
                    Math.sqrt(Arrays.stream(point).map(value -> value * value).sum());
            Arrays.setAll(out, k -> centre ? point[k] - mean : length > 0 ? point[k] / length : 0);
        }));
    }

    Structure structure(Request request) {
        Labels labels = labels(request);
        Structure found;
        if (request.has(points)) {
            boolean correlation = request.arguments().get(CORRELATION);
            PointCloud cloud = correlation ? changed(cloud(request), true) : cloud(request);
            Metric metric = correlation ? Metric.cosine() : request.metric(METRIC);
            found = request.arguments()
                    .find(NEIGHBOURS)
                    .map(count -> Structure.ofNeighbours(cloud, metric, count))
                    .orElseGet(() -> Structure.of(cloud, metric));
        } else if (request.has(edges)) {
            found = Structure.ofGraph(
                    lengths(request, labels), request.arguments().get(DIRECTED));
        } else {
            LabelledMatrix matrix = request.matrix(structure);
            boolean byLabel = labels.areMeaningful()
                    && matrix.columns().names().containsAll(labels.names())
                    && matrix.columns().size() == labels.size();
            found = Structure.of(byLabel ? request.matrix(structure, labels, labels) : matrix.values());
        }
        return request.arguments().get(RESCALE) ? found.rescaled() : found;
    }

    /** Of an edge that is listed twice, the shorter counts. */
    private Matrix lengths(Request request, Labels nodes) {
        List<Column> table = request.table(edges);
        Map<String, Integer> numbers = new HashMap<>();
        nodes.names().forEach(name -> numbers.put(name, numbers.size()));
        List<String> from = table.get(0).texts();
        List<String> to = table.get(1).texts();
        double[] given = table.size() > 2 ? table.get(2).numbers() : null;
        Map<List<Integer>, Double> shortest = new HashMap<>();
        for (int e = 0; e < from.size(); e++) {
            double length = given == null ? 1 : given[e];
            if (!(length > 0) || from.get(e).isEmpty() || to.get(e).isEmpty()) {
                throw new InvalidInputException(request.origin(edges) + ": edge " + (e + 1)
                        + " lacks a node or a length above 0; complete it, or drop it");
            }
            shortest.merge(List.of(numbers.get(from.get(e)), numbers.get(to.get(e))), length, Math::min);
        }
        Matrix.SparseBuilder lengths = Matrix.sparse(nodes.size(), nodes.size());
        shortest.forEach((ends, length) -> lengths.add(ends.get(0), ends.get(1), length));
        return lengths.build();
    }
}
