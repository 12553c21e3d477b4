package io.monge.cli;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.transport.Margins;
import io.monge.cli.input.PointTables;
import io.monge.cli.report.OutlierFigures;
import io.monge.cli.write.Formats;
import io.monge.cli.write.Labels;
import io.monge.cli.write.Summary;
import io.monge.robust.OutlierDetection;
import io.monge.robust.Outliers;
import io.monge.robust.RobustTransport;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code monge outliers}. */
@Command(
        name = "outliers",
        description = "Flag the points of a suspect set that do not belong with a clean one.",
        footer = "%nExample:%n  monge outliers examples/digits-clean.csv examples/digits-suspect.csv")
final class OutliersCommand implements Task {
    @Parameters(index = "0", paramLabel = "CLEAN", description = "A table of points that are known to be good.")
    String clean = "";

    @Parameters(index = "1", paramLabel = "SUSPECT", description = "A table of points to judge.")
    String suspect = "";

    @Option(names = "--method", paramLabel = "NAME", description = "beta (default), nearest, robot or local.")
    String method = "beta";

    @Option(
            names = "--percentile",
            paramLabel = "P",
            description =
                    "Where to set the threshold among the clean points' own costs (default 95; robot 99, local 90).")
    @Nullable
    Double percentile;

    @Option(
            names = "--threshold",
            paramLabel = "Z",
            description = "The cost from which a point is an outlier, by hand.")
    @Nullable
    Double threshold;

    @Option(names = "--beta", paramLabel = "B", description = "The potential's beta, above 1 (default 1.2).")
    @Nullable
    Double beta;

    @Option(
            names = "--epsilon",
            paramLabel = "LAMBDA",
            description = "The potential's strength (default: Z (B - 1) / 10).")
    @Nullable
    Double epsilon;

    @Option(
            names = "--iterations",
            paramLabel = "T",
            description = "Run exactly T iterations, even beyond the guarantee.")
    @Nullable
    Long iterations;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the clean points' random split (default 1).")
    long seed = 1;

    @Mixin
    PointOptions points;

    @Option(names = "--out", paramLabel = "FILE", description = "Write each suspect's label, flag and score, as .csv.")
    @Nullable
    Path out;

    @Option(
            names = "--plan",
            paramLabel = "FILE",
            description = "Write the plan: .npy for the matrix, .csv for its non-zero entries.")
    @Nullable
    Path plan;

    @Mixin
    RunOptions options;

    @Override
    public int run(Console console) {
        OutlierDetection.Method rule = rule();
        try (Session session = new Session(console, options)) {
            PointTables tables =
                    points.match(session, List.of(session.files.read(clean), session.files.read(suspect)), false);
            OutlierDetection problem =
                    tuned(OutlierDetection.of(tables.points(0), tables.points(1), points.metric(session))
                            .withMargins(Margins.of(tables.weightsOrEqual(0), tables.weightsOrEqual(1)))
                            .withMethod(rule)
                            .withSeed(seed));
            session.outputs.claim("--out", out, ".csv");
            session.outputs.claim("--plan", plan, ".npy", ".csv");
            Outliers result = session.solve(problem);
            Summary summary = Summary.of(result.outcome()).add("method", "method", method);
            tables.describeIn(summary);
            if (result.hasVerdicts()) {
                Labels labels = tables.labels(1);
                describe(summary, problem, result, labels);
                session.report.add(() -> OutlierFigures.of(problem, result, labels, tables.coordinateNames()));
                result.plan()
                        .ifPresent(moved ->
                                session.outputs.add(plan, path -> Formats.plan(path, moved, tables.labels(0), labels)));
                session.outputs.add(
                        out,
                        path -> Formats.csv(List.of("point", "outlier", "score", "nearest_cost"), writer -> {
                            for (int j = 0; j < labels.size(); j++) {
                                Outliers.Verdict verdict = result.verdicts().get(j);
                                writer.accept(List.of(
                                        labels.get(j), verdict.isOutlier(), verdict.score(), verdict.nearestCost()));
                            }
                        }));
            }
            return session.finish(summary, result.outcome());
        }
    }

    private OutlierDetection.Method rule() {
        List<String> names = Arrays.stream(OutlierDetection.Method.values())
                .map(value -> value.name().toLowerCase(Locale.ROOT))
                .toList();
        if (!names.contains(method)) {
            throw Messages.unknown("method", method, names);
        } else if (percentile != null && threshold != null) {
            throw new InvalidInputException("--percentile and --threshold both set the threshold; give one");
        } else if (!method.equals("beta") && (beta != null || epsilon != null || iterations != null)) {
            throw new InvalidInputException("--beta, --epsilon and --iterations belong to --method beta; drop them");
        } else if (plan != null && !method.equals("beta") && !method.equals("robot")) {
            throw new InvalidInputException("--method " + method + " moves no mass, so it has no plan; drop --plan");
        }
        return OutlierDetection.Method.valueOf(method.toUpperCase(Locale.ROOT));
    }

    private OutlierDetection tuned(OutlierDetection plain) {
        OutlierDetection problem = percentile == null ? plain : plain.withPercentile(percentile);
        problem = threshold == null ? problem : problem.withThreshold(threshold);
        problem = beta == null ? problem : problem.withBeta(beta);
        problem = epsilon == null ? problem : problem.withEpsilon(epsilon);
        return iterations == null ? problem : problem.withIterations(iterations);
    }

    private static void describe(Summary summary, OutlierDetection problem, Outliers result, Labels labels) {
        summary.figure("threshold", "threshold", result.threshold(), 6);
        if (problem.method() == OutlierDetection.Method.BETA) {
            RobustTransport transport = problem.transport(result.threshold());
            boolean guaranteed = result.outcome().effort().iterations() <= transport.budget();
            summary.field("beta", transport.beta())
                    .field("epsilon", transport.epsilon())
                    .field("budget", Math.max(0, transport.budget()))
                    .figure(
                            "costPerMass",
                            "cost per unit of mass",
                            result.certificate().cost() / result.certificate().mass(),
                            10)
                    .field("guaranteed", guaranteed)
                    .line("guarantee", guaranteed ? "no mass went to any point at the threshold or beyond" : "void");
        }
        double[] scores =
                result.verdicts().stream().mapToDouble(Outliers.Verdict::score).toArray();
        List<String> ranked = result.indices().stream()
                .sorted(Comparator.comparingDouble(j -> -scores[j]))
                .map(labels::get)
                .toList();
        summary.field("outliers", result.indices())
                .field("scores", scores)
                .line(
                        "outliers",
                        ranked.size() + " of " + labels.size()
                                + (ranked.isEmpty() ? "" : ", by score: " + Messages.list(ranked)));
    }
}
