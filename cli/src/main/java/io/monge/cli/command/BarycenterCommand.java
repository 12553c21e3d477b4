package io.monge.cli.command;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.compute.Ranking;
import io.monge.api.constraint.Constraint;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.barycenter.FreeBarycenter;
import io.monge.barycenter.FreeBarycenterResult;
import io.monge.cli.problem.Inputs;
import io.monge.cli.problem.MeasureOptions;
import io.monge.cli.report.BarycenterFigures;
import io.monge.cli.run.Console;
import io.monge.cli.run.RunOptions;
import io.monge.cli.run.Session;
import io.monge.cli.run.Task;
import io.monge.cli.write.Summary;
import io.monge.io.Contents;
import io.monge.io.OutputFiles;
import io.monge.sinkhorn.Entropy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code monge barycenter}. */
@Command(
        name = "barycenter",
        description = "Average several histograms, images or tables of points by transport.",
        footer = "%nExample:%n  monge barycenter --histograms examples/digits-threes-and-a-four.csv --grid 8x8")
public final class BarycenterCommand implements Task {
    private static final int MOST_SHOWN_COLUMNS = 6;

    @Mixin
    MeasureOptions inputs;

    @Option(
            names = "--weights",
            paramLabel = "W1,W2",
            split = ",",
            hideParamSyntax = true,
            description = "How much each measure counts (default: equally).")
    List<Double> weights = new ArrayList<>();

    @Option(
            names = "--constraint",
            paramLabel = "SPEC",
            description = "A constraint on every plan or on the barycenter; repeat it for more.")
    List<String> constraints = new ArrayList<>();

    @Option(
            names = "--constraint-for",
            arity = "2",
            paramLabel = "MEASURE SPEC",
            hideParamSyntax = true,
            description = "A constraint on one measure's plan, by label or index from 0.")
    List<String> singleConstraints = new ArrayList<>();

    @Option(
            names = "--epsilon",
            paramLabel = "E",
            description = "The entropic barycenter at this strength (default: exact).")
    @Nullable
    Double epsilon;

    @Option(
            names = "--free-support",
            paramLabel = "K",
            description = "Let the barycenter be K points that are free to move.")
    @Nullable
    Integer freeSupport;

    @Option(names = "--debias", description = "Take the blur out of the entropic barycenter.")
    boolean debias;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write the barycenter, as .csv, .parquet, .npy or, on a grid, .png.")
    @Nullable
    Path out;

    @Option(names = "--plan", paramLabel = "FILE", description = "Write every plan's non-zero entries, as .csv.")
    @Nullable
    Path plan;

    @Mixin
    RunOptions options;

    @Override
    public int run(Console console) {
        if (debias && epsilon == null) {
            throw new InvalidInputException("--debias is for the entropic barycenter; add --epsilon, or drop it");
        }
        try (Session session = new Session(console, options)) {
            Optional<double[]> shares = Optional.of(
                            weights.stream().mapToDouble(weight -> weight).toArray())
                    .filter(given -> given.length > 0);
            if (freeSupport != null) {
                return free(session, shares, freeSupport);
            }
            MeasureOptions.Loaded loaded = inputs.load(session, shares);
            Barycenter problem = constrained(
                    session, loaded, shares.map(loaded.problem()::withWeights).orElse(loaded.problem()));
            problem = epsilon == null ? problem : problem.regularizedBy(Entropy.of(epsilon));
            session.outputs.claim(
                    "--out",
                    out,
                    loaded.shape().size() == 2 ? Session.recordsOr(".npy", ".png") : Session.recordsOr(".npy"));
            session.outputs.claim("--plan", plan, Session.recordsOr());
            return finish(session, loaded, session.solve(debias ? problem.debiased() : problem));
        }
    }

    private int free(Session session, Optional<double[]> shares, int size) {
        if (debias || !constraints.isEmpty() || !singleConstraints.isEmpty()) {
            throw new InvalidInputException(
                    "--free-support takes no --debias and no constraints; drop those, or drop it");
        }
        FreeMeasures measures = new FreeMeasures(inputs.loadWithoutSupport(session));
        FreeBarycenter problem = measures.problem(size);
        problem = shares.map(problem::withWeights).orElse(problem);
        session.outputs.claim("--out", out, Session.recordsOr());
        session.outputs.claim("--plan", plan, Session.recordsOr());
        FreeBarycenterResult result =
                session.solve(epsilon == null ? problem : problem.regularizedBy(Entropy.of(epsilon)));
        if (!result.hasBarycenter()) {
            return session.finish(Summary.of(result.outcome()), result.outcome());
        }
        MeasureOptions.Loaded found = measures.on(result.points());
        return finish(session, found, found.problem().answered(result.weights(), result.plans(), result.outcome()));
    }

    private int finish(Session session, MeasureOptions.Loaded loaded, BarycenterResult result) {
        Summary summary = Summary.of(result.outcome())
                .line(
                        "size",
                        loaded.measures().size() + " measures, "
                                + loaded.support().size() + " support points");
        if (result.hasBarycenter()) {
            summary.headline("The average of the " + loaded.measures().size() + " inputs lies at a mean cost of "
                    + Messages.number(result.cost(), 4) + " from them");
            loaded.problem()
                    .measures()
                    .get(0)
                    .geometry()
                    .points()
                    .ifPresent(points ->
                            summary.add("metric", "metric", points.metric().toString()));
            describe(summary, loaded, result.barycenter());
            session.report.add(() -> BarycenterFigures.of(
                    loaded.problem().measures(),
                    result.barycenter(),
                    loaded.measures(),
                    loaded.shape(),
                    loaded.axes()));
            session.outputs.add(out, path -> barycenter(path, loaded, result.barycenter()));
            session.outputs.add(
                    plan,
                    path -> Contents.records(
                            path, List.of("measure", "source", "target", "mass"), writer -> IntStream.range(
                                            0, loaded.measures().size())
                                    .forEach(m -> result.plans()
                                            .get(m)
                                            .forEachEntry((r, s, mass) -> writer.accept(List.of(
                                                    loaded.measures().get(m),
                                                    loaded.support().get(r),
                                                    loaded.bins().get(m).get(s),
                                                    mass))))));
        }
        return session.finish(summary, result.outcome());
    }

    private Barycenter constrained(Session session, MeasureOptions.Loaded loaded, Barycenter free) {
        BiFunction<String, Integer, Constraint> parse = (spec, measure) -> session.monge
                .catalog()
                .constraints()
                .create(
                        spec,
                        Inputs.resources(
                                session.files, loaded.support(), loaded.bins().get(measure)));
        Barycenter problem = free;
        boolean sameBins = loaded.bins().stream().distinct().count() == 1;
        for (String spec : constraints) {
            for (int m = 0; m < (sameBins ? 1 : loaded.bins().size()); m++) {
                problem =
                        sameBins ? problem.subjectTo(parse.apply(spec, 0)) : problem.subjectTo(m, parse.apply(spec, m));
            }
        }
        for (int k = 0; k < singleConstraints.size(); k += 2) {
            int measure = loaded.measures().indexOf(singleConstraints.get(k), "measure");
            problem = problem.subjectTo(
                    measure,
                    parse.apply(
                            singleConstraints.get(k + 1),
                            Math.min(measure, loaded.bins().size() - 1)));
        }
        return problem;
    }

    private static void describe(Summary summary, MeasureOptions.Loaded loaded, double[] barycenter) {
        summary.field("barycenter", barycenter);
        loaded.sites().filter(sites -> loaded.shape().isEmpty()).ifPresent(sites -> summary.field(
                        "support", List.of(sites.coordinates().toArray()))
                .field("columns", loaded.axes()));
        Optional<PointCloud> places = loaded.sites()
                .filter(sites -> loaded.shape().isEmpty()
                        && !loaded.support().areMeaningful()
                        && sites.dimension() <= MOST_SHOWN_COLUMNS);
        if (places.isPresent()) {
            summary.table(
                    Stream.concat(loaded.axes().stream(), Stream.of("weight")).toList(),
                    heaviestFirst(barycenter)
                            .mapToObj(r -> DoubleStream.concat(
                                            Arrays.stream(places.get().point(r)), DoubleStream.of(barycenter[r]))
                                    .boxed()
                                    .toList())
                            .toList());
            return;
        }
        summary.line(
                "barycenter",
                Messages.list(heaviestFirst(barycenter)
                        .mapToObj(r -> Messages.number(barycenter[r], 3) + " at "
                                + loaded.support().get(r))
                        .toList()));
    }

    /** The points that carry more than rounding, by falling weight. */
    private static IntStream heaviestFirst(double[] weights) {
        double[] negated = Arrays.stream(weights).map(weight -> -weight).toArray();
        return Arrays.stream(Ranking.ascending(negated)).filter(r -> weights[r] > 1e-9);
    }

    private static OutputFiles.Content barycenter(Path path, MeasureOptions.Loaded loaded, double[] barycenter) {
        if (OutputFiles.hasExtension(path, ".png")) {
            return Contents.png(
                    Matrix.ofRowMajor(loaded.shape().get(0), loaded.shape().get(1), barycenter));
        } else if (OutputFiles.hasExtension(path, ".npy")) {
            return Contents.npy(
                    List.of(barycenter.length),
                    1,
                    barycenter.length,
                    (row, values) -> System.arraycopy(barycenter, 0, values, 0, values.length));
        }
        Optional<PointCloud> sites = loaded.sites();
        return Contents.table(
                path,
                "point",
                loaded.support(),
                Labels.of(Stream.concat(loaded.axes().stream(), Stream.of("weight"))
                        .toList()),
                (r, row) -> {
                    sites.ifPresent(points -> points.coordinates().copyRow(r, row));
                    row[row.length - 1] = barycenter[r];
                });
    }
}
