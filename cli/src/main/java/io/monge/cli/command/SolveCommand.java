package io.monge.cli.command;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Problem;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.regularizer.Regularization;
import io.monge.api.transport.Gradients;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.cli.problem.PointTables;
import io.monge.cli.problem.TransportOptions;
import io.monge.cli.report.TransportFigures;
import io.monge.cli.run.Console;
import io.monge.cli.run.RunOptions;
import io.monge.cli.run.Session;
import io.monge.cli.run.Task;
import io.monge.exact.PartialTransport;
import io.monge.exact.Wasserstein;
import io.monge.exact.WassersteinResult;
import io.monge.io.Contents;
import io.monge.sinkhorn.DivergenceResult;
import io.monge.sinkhorn.SinkhornDivergence;
import io.monge.sinkhorn.UnbalancedTransport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code monge solve}. */
@Command(
        name = "solve",
        description = "Find the cheapest way to move one distribution of mass onto another.",
        footer = "%nExample:%n  monge solve examples/wine-barolo.csv examples/wine-barbera.csv --epsilon 1000")
public final class SolveCommand implements Task {
    @Mixin
    TransportOptions inputs;

    @Option(
            names = "--unbalanced",
            paramLabel = "RHO[,RHO]",
            split = ",",
            hideParamSyntax = true,
            description = "Penalize the margins by RHO times KL; it needs --epsilon.")
    List<String> penalties = new ArrayList<>();

    @Option(names = "--partial", paramLabel = "MASS", description = "Move only this much mass, exactly.")
    @Nullable
    Double partial;

    @Option(names = "--debias", description = "Compute the Sinkhorn divergence; it needs --epsilon.")
    boolean debias;

    @Option(
            names = "--wasserstein",
            paramLabel = "P",
            description = "Compute the p-Wasserstein distance, over --metric (default: euclidean).")
    @Nullable
    Double order;

    @Option(
            names = "--plan",
            paramLabel = "FILE",
            description = "Write the plan: .npy for the matrix, .csv or .parquet for its non-zero entries.")
    @Nullable
    Path plan;

    @Option(
            names = "--map",
            paramLabel = "FILE",
            description = "Write each source's barycentric image, as .csv, .parquet or .npy.")
    @Nullable
    Path map;

    @Option(names = "--apply", paramLabel = "FILE", description = "Map this table's points in place of the sources.")
    @Nullable
    String apply;

    @Option(
            names = "--gradients",
            paramLabel = "FILE",
            description = "Write the objective's gradient in each weight and point, as .csv.")
    @Nullable
    Path gradients;

    @Mixin
    RunOptions options;

    @Override
    public int run(Console console) {
        if (Stream.of(!penalties.isEmpty(), partial != null, debias, order != null)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new InvalidInputException(
                    "--unbalanced, --partial, --debias and --wasserstein are different problems; give one");
        }
        try (Session session = new Session(console, options)) {
            TransportOptions.Loaded loaded =
                    inputs.load(session, Stream.ofNullable(apply).toList());
            if (apply != null && (map == null || loaded.points().isEmpty())) {
                throw new InvalidInputException(
                        "--apply needs two tables of points and --map FILE; add them, or drop it");
            }
            session.outputs.claim("--plan", plan, Session.recordsOr(".npy"));
            session.outputs.claim("--map", map, Session.recordsOr(".npy"));
            session.outputs.claim("--gradients", gradients, Session.recordsOr());
            if (map != null && loaded.geometry().points().isEmpty()) {
                throw new InvalidInputException("--map needs points, not a cost matrix; drop it");
            }
            return debias
                    ? divergence(session, loaded)
                    : order != null ? distance(session, loaded, order) : plain(session, loaded);
        }
    }

    private int plain(Session session, TransportOptions.Loaded loaded) {
        if (partial != null) {
            PartialTransport problem = partial(loaded, partial);
            return answer(session, loaded, problem, problem::gradients);
        } else if (!penalties.isEmpty()) {
            UnbalancedTransport problem = unbalanced(loaded);
            return answer(session, loaded, problem, problem::gradients);
        }
        Transport problem = loaded.transport();
        return answer(session, loaded, problem, problem::gradients);
    }

    private int answer(
            Session session,
            TransportOptions.Loaded loaded,
            Problem<TransportResult> problem,
            Function<TransportResult, Gradients> slopes) {
        TransportResult result = session.solve(problem);
        queue(session, loaded, result, slopes);
        return session.finish(loaded.summarize(result.outcome()), result.outcome());
    }

    private static PartialTransport partial(TransportOptions.Loaded loaded, double mass) {
        if (loaded.regularization().isPresent()) {
            throw new InvalidInputException("--partial is exact; drop --epsilon, or use --unbalanced");
        }
        return PartialTransport.of(loaded.geometry(), loaded.margins(), mass).subjectTo(loaded.constraintArray());
    }

    private UnbalancedTransport unbalanced(TransportOptions.Loaded loaded) {
        Regularization regularization = loaded.regularization()
                .orElseThrow(() ->
                        new InvalidInputException("--unbalanced needs a regularizer; add --epsilon, or use --partial"));
        if (penalties.size() > 2
                || !penalties.stream().allMatch(text -> text.matches("(?i)inf|[0-9]*\\.?[0-9]+(e[+-]?[0-9]+)?"))) {
            throw new InvalidInputException(
                    "--unbalanced takes one penalty, or one for each side; give numbers above 0, or inf for one side");
        }
        double[] rho = penalties.stream()
                .mapToDouble(text -> text.equalsIgnoreCase("inf") ? Double.POSITIVE_INFINITY : Double.parseDouble(text))
                .toArray();
        return UnbalancedTransport.of(loaded.geometry(), loaded.margins(), regularization, rho[0], rho[rho.length - 1])
                .subjectTo(loaded.constraintArray());
    }

    private int distance(Session session, TransportOptions.Loaded loaded, double p) {
        Transport transport = loaded.transport();
        Optional<PointGeometry> points = loaded.geometry().points();
        if (points.isEmpty()
                || loaded.regularization().isPresent()
                || !loaded.constraints().isEmpty()) {
            throw new InvalidInputException(
                    "--wasserstein is exact transport between points; drop --cost, --epsilon and --constraint");
        }
        Wasserstein problem = Wasserstein.between(
                        points.get().sources(), points.get().targets(), inputs.points.groundMetric(session), p)
                .withMargins(transport.margins());
        WassersteinResult result = session.solve(problem);
        queue(session, loaded, result.transport(), problem.transport()::gradients);
        if (gradients != null) {
            session.note("the gradients are of the cost, which is the distance to the power " + Messages.number(p)
                    + " times the total weight");
        }
        double distance = result.transport().hasPlan() ? result.distance() : Double.NaN;
        return session.finish(
                loaded.summarize(result.outcome()).figure("distance", "distance", distance, 10), result.outcome());
    }

    private int divergence(Session session, TransportOptions.Loaded loaded) {
        Regularization entropy = loaded.regularization()
                .filter(term -> term.regularizer().isEntropic())
                .orElseThrow(() -> new InvalidInputException(
                        "--debias needs the entropy regularizer; add --epsilon, and drop --regularizer"));
        Transport exact = Transport.over(loaded.geometry())
                .withMargins(loaded.transport().margins())
                .subjectTo(loaded.constraintArray());
        DivergenceResult result = session.solve(SinkhornDivergence.of(exact, entropy.epsilon()));
        double value = result.certificate().objective();
        if (!Double.isNaN(value)) {
            queue(session, loaded, result.transport(), cross -> result);
        }
        return session.finish(
                loaded.summarize(result.outcome()).figure("divergence", "divergence", value, 10), result.outcome());
    }

    private void queue(
            Session session,
            TransportOptions.Loaded loaded,
            TransportResult result,
            Function<TransportResult, Gradients> slopes) {
        if (!result.hasPlan()) {
            return;
        }
        List<String> axes = loaded.points().map(PointTables::coordinateNames).orElseGet(() -> loaded.geometry()
                .points()
                .map(points -> IntStream.rangeClosed(1, points.sources().dimension())
                        .mapToObj(String::valueOf)
                        .toList())
                .orElse(List.of()));
        session.report.add(
                () -> TransportFigures.plan(loaded.geometry(), result.plan(), loaded.rows(), loaded.columns(), axes));
        session.outputs.add(plan, path -> Contents.plan(path, result.plan(), loaded.rows(), loaded.columns()));
        DerivedFiles derived = new DerivedFiles(session, loaded, axes);
        session.outputs.add(map, path -> apply == null ? derived.map(path, result) : derived.applied(path, result));
        session.outputs.add(gradients, path -> derived.gradients(path, slopes.apply(result)));
    }
}
