package io.monge.cli;

import io.monge.api.InvalidInputException;
import io.monge.api.geometry.Metric;
import io.monge.cli.input.PointTables;
import io.monge.cli.read.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for tables of points. */
final class PointOptions {
    @Option(
            names = "--metric",
            paramLabel = "SPEC",
            description =
                    "sqeuclidean (default), euclidean, cityblock, cosine, haversine, power:p=P, or hinge:radius=R,weight=B,q=Q.")
    @Nullable
    String metric;

    @Option(
            names = "--columns",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description = "The coordinates, by name or position from 1 (default: all numbers).")
    List<String> columns = new ArrayList<>();

    @Option(names = "--weight-column", paramLabel = "NAME", description = "The column that holds the weights.")
    @Nullable
    String weightColumn;

    Metric metric(Session session) {
        return session.monge.catalog().metrics().create(metric == null ? "sqeuclidean" : metric);
    }

    /** The metric under a Wasserstein distance, which is Euclidean by default since the order is its power. */
    Metric groundMetric(Session session) {
        return metric == null ? Metric.euclidean() : metric(session);
    }

    /** Matches tables' columns. Where the weights come from other files, the tables need not have the weight column. */
    PointTables match(Session session, List<Table> tables, boolean weightsElsewhere) {
        boolean inTables = weightColumn != null
                && tables.stream().anyMatch(table -> table.find(Objects.requireNonNull(weightColumn))
                        .isPresent());
        PointTables points =
                new PointTables(tables, columns, inTables || !weightsElsewhere ? weightColumn : null, session::note);
        session.labelColumn().ifPresent(name -> points.requireInSome("--label-column", name));
        if (metric(session).equals(Metric.haversine())) {
            points.latitudeFirst();
        }
        return points;
    }

    /** Refuses the options that only mean something for points. */
    void requireUnused(String instead) {
        if (metric != null || !columns.isEmpty()) {
            throw new InvalidInputException(
                    "--metric and --columns are for tables of points; drop them, or drop " + instead);
        }
    }
}
