package io.monge.cli.command;

import io.monge.api.Certificate;
import io.monge.api.Claim;
import io.monge.api.Effort;
import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.cli.problem.PointOptions;
import io.monge.cli.problem.PointTables;
import io.monge.cli.report.FileNames;
import io.monge.cli.report.TransportFigures;
import io.monge.cli.run.Console;
import io.monge.cli.run.RunOptions;
import io.monge.cli.run.Session;
import io.monge.cli.run.Task;
import io.monge.cli.write.Summary;
import io.monge.exact.Wasserstein;
import io.monge.exact.WassersteinResult;
import io.monge.io.Contents;
import io.monge.sinkhorn.DivergenceResult;
import io.monge.sinkhorn.SinkhornDivergence;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code monge distances}. */
@Command(
        name = "distances",
        description = "Compare every pair of several tables of points, in parallel across pairs.",
        footer =
                "%nExample:%n  monge distances examples/wine-barolo.csv examples/wine-grignolino.csv examples/wine-barbera.csv")
public final class DistancesCommand implements Task {
    @Parameters(
            paramLabel = "TABLE",
            arity = "2..*",
            description = "Tables of points. Each one's weights are scaled to a total of 1.")
    List<String> files = new ArrayList<>();

    @Option(
            names = "--wasserstein",
            paramLabel = "P",
            converter = Order.class,
            description =
                    "The p-Wasserstein distance, over --metric if given (default: 2, unless --metric or --epsilon is given).")
    @Nullable
    Double order;

    @Option(
            names = "--epsilon",
            paramLabel = "E",
            description = "The Sinkhorn divergence at this strength. With only --metric: the exact cost.")
    @Nullable
    Double epsilon;

    @Mixin
    PointOptions points;

    @Option(names = "--out", paramLabel = "FILE", description = "Write the matrix, as .csv, .parquet or .npy.")
    @Nullable
    Path out;

    @Mixin
    RunOptions options;

    @Override
    public int run(Console console) {
        if (order != null && epsilon != null) {
            throw new InvalidInputException("--wasserstein is exact; drop it, or drop --epsilon");
        }
        try (Session session = new Session(console, options)) {
            PointTables tables = points.match(
                    session, files.stream().map(session.files::read).toList(), false);
            session.outputs.claim("--out", out, Session.recordsOr(".npy"));
            List<Measure> measures = IntStream.range(0, files.size())
                    .mapToObj(k -> new Measure(tables.points(k), tables.weightsOrEqual(k)))
                    .toList();
            long start = System.nanoTime();
            Set<String> warnings = new ConcurrentSkipListSet<>();
            double[][] values = compare(session, measures, warnings);
            warnings.forEach(warning -> session.warn("for some pairs, " + warning));
            Effort effort = new Effort("batch", session.monge.kernel(), 0, Duration.ofNanos(System.nanoTime() - start));
            Outcome outcome = Arrays.stream(values)
                            .flatMapToDouble(Arrays::stream)
                            .anyMatch(Double::isNaN)
                    ? Outcome.stopped(
                            "some pairs were not solved to the tolerance, and have no value", Certificate.NONE, effort)
                    : Outcome.solved(Certificate.NONE, effort).withClaim(Claim.OPTIMAL);
            Summary summary = Summary.ofStatus(outcome);
            summary.field("measures", files)
                    .field("distances", List.of(values))
                    .add("kernel", "kernel", effort.kernel())
                    .figure("seconds", "seconds", effort.elapsed().toNanos() / 1e9, 3);
            tables.describeIn(summary);
            List<String> names = FileNames.shortened(files);
            Labels shown = Labels.of(names);
            summary.headline(headline(values, names));
            summary.add("distanceName", "distance", distanceName());
            summary.add(
                    "metric",
                    "metric",
                    (epsilon == null ? points.groundMetric(session) : points.metric(session)).toString());
            for (int k = 0; k < values.length; k++) {
                summary.line(
                        files.get(k),
                        Arrays.stream(values[k])
                                .mapToObj(value -> Messages.number(value, 6))
                                .collect(Collectors.joining("  ")));
            }
            Labels labels = Labels.of(files);
            Matrix.RowFiller matrix = (i, row) -> System.arraycopy(values[i], 0, row, 0, row.length);
            session.outputs.add(out, path -> Contents.table(path, "measure", labels, labels, matrix));
            session.report.add(() -> List.of(TransportFigures.table(
                    "The " + distanceName() + " between each pair", "Darker is further apart.", shown, shown, matrix)));
            return session.finish(summary, outcome);
        }
    }

    private String distanceName() {
        return epsilon != null
                ? "Sinkhorn divergence"
                : order == null && points.hasMetric() ? "transport cost" : Order.nameOf(order == null ? 2 : order);
    }

    private String headline(double[][] values, List<String> names) {
        int first = 0;
        int second = 1;
        for (int i = 0; i < values.length; i++) {
            for (int j = i + 1; j < values.length; j++) {
                if (values[i][j] < values[first][second]) {
                    first = i;
                    second = j;
                }
            }
        }
        return (values.length > 2 ? "The nearest pair is " : "The tables are ") + names.get(first) + " and "
                + names.get(second) + ", at a " + distanceName() + " of " + Messages.number(values[first][second], 4);
    }

    private double[][] compare(Session session, List<Measure> measures, Set<String> warnings) {
        Metric metric = points.metric(session);
        BiFunction<Measure, Measure, Transport> transport =
                (a, b) -> Transport.between(a.points(), b.points(), metric).withMargins(a.against(b));
        if (epsilon != null) {
            double strength = epsilon;
            return session.monge.pairwise(
                    measures,
                    (a, b) -> SinkhornDivergence.of(transport.apply(a, b), strength),
                    noting(warnings, DivergenceResult::value),
                    session.begin());
        } else if (order == null && points.hasMetric()) {
            return session.monge.pairwise(
                    measures, transport, noting(warnings, TransportResult::cost), session.begin());
        }
        double p = order == null ? 2 : order;
        Metric ground = points.groundMetric(session);
        return session.monge.pairwise(
                measures,
                (a, b) -> Wasserstein.between(a.points(), b.points(), ground, p).withMargins(a.against(b)),
                noting(warnings, WassersteinResult::distance),
                session.begin());
    }

    /** Reads a pair's figure, and keeps its warnings. */
    private static <R extends Result> ToDoubleFunction<R> noting(Set<String> warnings, ToDoubleFunction<R> figure) {
        return result -> {
            warnings.addAll(result.outcome().warnings());
            return figure.applyAsDouble(result);
        };
    }

    @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
    private record Measure(PointCloud points, double[] weights) {
        Margins against(Measure other) {
            return Margins.of(weights, other.weights).normalized();
        }
    }
}
