package io.monge.cli.command;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Problem;
import io.monge.api.Status;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.regularizer.Regularization;
import io.monge.api.transport.FlexibleTransport;
import io.monge.api.transport.Gradients;
import io.monge.api.transport.MarginRule;
import io.monge.api.transport.ShadowPrice;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.cli.problem.MarginOptions;
import io.monge.cli.problem.PointTables;
import io.monge.cli.problem.TransportOptions;
import io.monge.cli.report.TransportFigures;
import io.monge.cli.run.Console;
import io.monge.cli.run.RunOptions;
import io.monge.cli.run.Session;
import io.monge.cli.run.Task;
import io.monge.cli.write.Summary;
import io.monge.exact.PartialTransport;
import io.monge.exact.Wasserstein;
import io.monge.exact.WassersteinResult;
import io.monge.io.Contents;
import io.monge.lowrank.FactoredPlan;
import io.monge.sinkhorn.DivergenceResult;
import io.monge.sinkhorn.SinkhornDivergence;
import io.monge.sinkhorn.UnbalancedDivergence;
import io.monge.sinkhorn.UnbalancedTransport;
import java.nio.file.Path;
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

    @Mixin
    MarginOptions margins;

    @Option(
            names = "--relative-entropy",
            description = "With --unbalanced: measure the entropy against the product of the weights.")
    boolean relative;

    @Mixin
    RankOptions lowRank;

    @Option(names = "--debias", description = "Compute the Sinkhorn divergence; it needs --epsilon.")
    boolean debias;

    @Option(
            names = "--wasserstein",
            paramLabel = "P",
            converter = Order.class,
            description = "Compute the p-Wasserstein distance, over --metric (default: euclidean); P may be inf.")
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
        requireOneProblem();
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
            if (lowRank.rank != null) {
                return ofLowRank(session, loaded, lowRank.rank);
            }
            return debias
                    ? divergence(session, loaded)
                    : order != null ? distance(session, loaded, order) : plain(session, loaded);
        }
    }

    private void requireOneProblem() {
        boolean partial = margins.partial != null || (margins.hasRanges() && !margins.isUnbalanced());
        if (Stream.of(margins.isUnbalanced() && !debias, partial, debias, order != null)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new InvalidInputException(
                    "--unbalanced, --partial, --debias and --wasserstein are different problems; give one"
                            + (margins.hasRanges() ? ", and ranges only with the first two" : ""));
        }
        boolean plainPenalty = margins.kind() == MarginRule.Kind.KL && !margins.hasRanges() && margins.partial == null;
        if (lowRank.rank != null && (!plainPenalty || debias || relative || order != null || gradients != null)) {
            throw new InvalidInputException(
                    "--rank goes with exact margins or --unbalanced RHO, and has no gradients; drop it, or the other options");
        } else if ((relative || (debias && margins.isUnbalanced()))
                && !(margins.isUnbalanced() && plainPenalty && inputs.hasEpsilon())) {
            throw new InvalidInputException((relative ? "--relative-entropy" : "--debias")
                    + " needs --epsilon and --unbalanced RHO here, with the kl penalty and no ranges");
        } else if (gradients != null && order != null && order.isInfinite()) {
            throw new InvalidInputException("the longest move has no gradients; drop --gradients");
        }
        lowRank.requireRankForTheRest();
    }

    private int ofLowRank(Session session, TransportOptions.Loaded loaded, int rank) {
        TransportResult result = session.solve(lowRank.problem(session, loaded, margins, rank));
        queue(session, loaded, result);
        Summary summary = PlanSummary.of(result, loaded);
        warnIfNothingMoves(session, loaded, result);
        if (result.hasPlan()) {
            lowRank.describe(FactoredPlan.of(result), loaded, summary, session);
        }
        return session.finish(summary, result.outcome());
    }

    private int plain(Session session, TransportOptions.Loaded loaded) {
        Double partial = margins.partial;
        Regularization term = loaded.regularization().orElse(null);
        boolean kl = margins.kind() == MarginRule.Kind.KL;
        if (margins.hasRanges() || (margins.isUnbalanced() && (term == null || !kl))) {
            return flexible(session, loaded);
        } else if (partial != null) {
            PartialTransport problem = PartialTransport.of(loaded.geometry(), loaded.margins(), partial)
                    .subjectTo(loaded.constraintArray());
            return term == null && problem.constraints().stream().allMatch(EntryBounds.class::isInstance)
                    ? answer(session, loaded, problem, problem::gradients, result -> List.of())
                    : flexible(session, loaded);
        } else if (term != null && margins.isUnbalanced()) {
            double[] rho = margins.strengths();
            UnbalancedTransport problem = UnbalancedTransport.of(
                            loaded.geometry(), loaded.margins(), term, rho[0], rho[1])
                    .subjectTo(loaded.constraintArray());
            problem = relative ? problem.relativeToWeights() : problem;
            return answer(session, loaded, problem, problem::gradients, result -> List.of());
        }
        Transport problem = loaded.transport();
        return answer(session, loaded, problem, problem::gradients, problem::shadowPrices);
    }

    private int flexible(Session session, TransportOptions.Loaded loaded) {
        if (gradients != null) {
            throw new InvalidInputException("these margins have no gradients; drop --gradients");
        }
        FlexibleTransport problem = margins.problem(session, loaded);
        TransportResult result = session.solve(problem);
        queue(session, loaded, result);
        warnIfNothingMoves(session, loaded, result);
        return finish(session, loaded, result, problem::shadowPrices);
    }

    private static void warnIfNothingMoves(Session session, TransportOptions.Loaded loaded, TransportResult result) {
        if (result.hasPlan()
                && result.certificate().mass() < 1e-9 * loaded.margins().sourceTotal()) {
            session.warn(
                    "nothing moves, since that is allowed and cheapest; raise a lower limit or the penalty, or add --partial MASS");
        }
    }

    private int answer(
            Session session,
            TransportOptions.Loaded loaded,
            Problem<TransportResult> problem,
            Function<TransportResult, Gradients> slopes,
            Function<TransportResult, List<ShadowPrice>> prices) {
        TransportResult result = session.solve(problem);
        queue(session, loaded, result, slopes);
        return finish(session, loaded, result, prices);
    }

    private static int finish(
            Session session,
            TransportOptions.Loaded loaded,
            TransportResult result,
            Function<TransportResult, List<ShadowPrice>> prices) {
        Summary summary = PlanSummary.of(result, loaded);
        if (result.status() == Status.SOLVED && !loaded.constraints().isEmpty()) {
            PriceSummary.describe(prices.apply(result), summary, session);
        }
        return session.finish(summary, result.outcome());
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
        Summary summary = loaded.summarize(result.outcome()).figure("distance", "distance", distance, 10);
        summary.headline("The " + Order.nameOf(p) + " is " + Messages.number(distance, 6));
        return session.finish(summary, result.outcome());
    }

    private int divergence(Session session, TransportOptions.Loaded loaded) {
        Regularization entropy = loaded.regularization()
                .filter(term -> term.regularizer().isEntropic())
                .orElseThrow(() -> new InvalidInputException(
                        "--debias needs the entropy regularizer; add --epsilon, and drop --regularizer"));
        DivergenceResult result = session.solve(
                margins.isUnbalanced()
                        ? unbalancedDivergence(loaded, entropy.epsilon())
                        : SinkhornDivergence.of(
                                Transport.over(loaded.geometry())
                                        .withMargins(loaded.transport().margins())
                                        .subjectTo(loaded.constraintArray()),
                                entropy.epsilon()));
        double value = result.certificate().objective();
        if (!Double.isNaN(value)) {
            queue(session, loaded, result.transport(), cross -> result);
        }
        Summary summary = loaded.summarize(result.outcome()).figure("divergence", "divergence", value, 10);
        summary.headline("The Sinkhorn divergence is " + Messages.number(value, 6));
        return session.finish(
                summary.meaning("It is 0 between equal tables, and in the units of the costs."), result.outcome());
    }

    private UnbalancedDivergence unbalancedDivergence(TransportOptions.Loaded loaded, double epsilon) {
        double[] rho = margins.strengths();
        if (rho[0] != rho[1] || !loaded.constraints().isEmpty()) {
            throw new InvalidInputException("--debias takes one penalty for both sides, and no --constraint");
        }
        return UnbalancedDivergence.of(loaded.geometry(), loaded.margins(), epsilon, rho[0]);
    }

    private void queue(
            Session session,
            TransportOptions.Loaded loaded,
            TransportResult result,
            Function<TransportResult, Gradients> slopes) {
        queue(session, loaded, result)
                .ifPresent(derived ->
                        session.outputs.add(gradients, path -> derived.gradients(path, slopes.apply(result))));
    }

    /** Queues the report's figures, the plan and the map, if there is a plan. */
    private Optional<DerivedFiles> queue(Session session, TransportOptions.Loaded loaded, TransportResult result) {
        if (!result.hasPlan()) {
            return Optional.empty();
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
        return Optional.of(derived);
    }
}
