package io.monge.cli.problem;

import io.monge.api.InvalidInputException;
import io.monge.api.geometry.Metric;
import io.monge.cli.run.Session;
import io.monge.io.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options for tables of points. */
public final class PointOptions {
    @Option(
            names = "--metric",
            paramLabel = "SPEC",
            description =
                    "sqeuclidean (default), euclidean, cityblock, cosine, haversine, power:p=P, or hinge:radius=R,weight=B,q=Q.")
    @Nullable
    String metric;

    @Mixin
    ColumnOptions columns;

    /** Whether the user named a metric. */
    public boolean hasMetric() {
        return metric != null;
    }

    public Metric metric(Session session) {
        return session.monge.catalog().metrics().create(metric == null ? "sqeuclidean" : metric);
    }

    /** The metric under a Wasserstein distance, which is Euclidean by default since the order is its power. */
    public Metric groundMetric(Session session) {
        return metric == null ? Metric.euclidean() : metric(session);
    }

    /** Matches tables' columns. Where the weights come from other files, the tables need not have the weight column. */
    public PointTables match(Session session, List<Table> tables, boolean weightsElsewhere) {
        return columns.match(session, tables, weightsElsewhere, metric(session).equals(Metric.haversine()));
    }

    /** Refuses the options that only mean something for points. */
    public void requireUnused(String instead) {
        if (metric != null || columns.isForPoints()) {
            throw new InvalidInputException(
                    "--metric, --columns, --categories and --standardize are for tables of points; drop them, or drop "
                            + instead);
        }
    }
}
