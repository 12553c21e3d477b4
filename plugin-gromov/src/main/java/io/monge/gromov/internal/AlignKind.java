package io.monge.gromov.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.constraint.Constraint;
import io.monge.api.data.Column;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Arguments;
import io.monge.api.spi.Description;
import io.monge.api.spi.Input;
import io.monge.api.spi.Output;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Request;
import io.monge.api.transport.Margins;
import io.monge.gromov.Aligned;
import io.monge.gromov.Alignment;
import io.monge.gromov.KnownPairs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Matching by structure for people who work with files: {@code monge align}. */
final class AlignKind implements ProblemKind<Alignment, Aligned> {
    /** Beyond this many pairs, a low-rank plan is not read entry by entry unless a file of it is asked for. */
    private static final long MOST_PAIRS_SHOWN = 100_000_000;

    private static final SideInputs SOURCES = new SideInputs("source");
    private static final SideInputs TARGETS = new SideInputs("target");
    private static final Input COST = Input.matrix("cost", "Costs between the members' features, to count too.")
            .optional();
    private static final Input KNOWN = Input.table(
                    "known", "Pairs that are known to match: a column of sources and one of targets.")
            .optional();
    private static final Input START =
            Input.matrix("start", "A plan to start from.").optional();
    private static final Input REGULARIZER =
            Input.regularizer("regularizer", "What --epsilon is the strength of.", "entropy");
    private static final Input CONSTRAINTS =
            Input.constraints("constraint", "A constraint on the plan; repeat it for more.");
    private static final Parameter<Double> ALPHA =
            Parameter.number("alpha", "the structures' share beside --cost, from 0 to 1 (default 0.5)");
    private static final Parameter<Double> EPSILON =
            Parameter.number("epsilon", "the regularizer's strength (default: none)");
    private static final Parameter<Alignment.Loss> LOSS = Parameter.of(
                    "loss", "a name", "square or kl", (text, resources) -> loss(text))
            .withDefault("square");
    private static final Parameter<Double> PARTIAL = Parameter.number("partial", "match only this much mass");
    private static final Parameter<Double> UNBALANCED =
            Parameter.number("unbalanced", "let the weights stray, at this multiple of KL");
    private static final Parameter<Boolean> SEMI_RELAXED =
            SideInputs.flag("semi-relaxed", "let each target receive any amount");
    private static final Parameter<Boolean> NORMALIZE =
            SideInputs.flag("normalize", "scale each side's weights to a total of 1");
    private static final Parameter<Boolean> PAIRED =
            SideInputs.flag("paired", "row k of both tables is the same thing: score the alignment by that");
    private static final Parameter<Integer> STARTS =
            Parameter.integer("starts", "how many starts to try").withDefault("8");
    private static final Parameter<Integer> SEED =
            Parameter.integer("seed", "the seed of the random starts").withDefault("1");
    private static final Parameter<Integer> RANK =
            Parameter.integer("rank", "align this many clusters of each side; for very large tables under sqeuclidean");
    private static final Output PLAN = Output.of(Output.Form.PLAN, "plan", "Write the plan");
    private static final Output OUT = Output.of(Output.Form.TABLE, "out", "Write each source's best match");
    private static final Output MAP =
            Output.of(Output.Form.MATRIX, "map", "Write where each source lands among the targets' points");

    private static Alignment.Loss loss(String text) {
        if (!text.equals("square") && !text.equals("kl")) {
            throw Messages.unknown("loss", text, List.of("square", "kl"));
        }
        return text.equals("kl") ? Alignment.Loss.KL : Alignment.Loss.SQUARE;
    }

    @Override
    public String name() {
        return "align";
    }

    @Override
    public String description() {
        return "Match two sets that share no coordinates, by how their members relate to each other.";
    }

    @Override
    public String example() {
        return "examples/stars-map.csv examples/stars-photo.csv";
    }

    @Override
    public List<Input> inputs() {
        return List.of(
                SOURCES.points,
                TARGETS.points,
                SOURCES.structure,
                TARGETS.structure,
                SOURCES.edges,
                TARGETS.edges,
                SOURCES.weights,
                TARGETS.weights,
                SideInputs.METRIC,
                COST,
                KNOWN,
                START,
                REGULARIZER,
                CONSTRAINTS);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                SideInputs.NEIGHBOURS,
                SideInputs.CORRELATION,
                SideInputs.UNIT_ROWS,
                SideInputs.DIRECTED,
                SideInputs.RESCALE,
                ALPHA,
                EPSILON,
                LOSS,
                PARTIAL,
                UNBALANCED,
                SEMI_RELAXED,
                NORMALIZE,
                PAIRED,
                STARTS,
                SEED,
                RANK);
    }

    @Override
    public List<Output> outputs() {
        return List.of(PLAN, OUT, MAP);
    }

    @Override
    public Alignment problem(Request request) {
        Arguments given = request.arguments();
        Labels rows = SOURCES.labels(request);
        Labels columns = TARGETS.labels(request);
        requireConsistent(request, rows, columns);
        Margins margins = margins(request, rows, columns);
        Alignment problem = Alignment.between(SOURCES.structure(request), TARGETS.structure(request))
                .withMargins(margins)
                .withLoss(given.get(LOSS))
                .withStarts(given.get(STARTS), given.get(SEED))
                .subjectTo(request.constraints(CONSTRAINTS, rows, columns).toArray(Constraint[]::new));
        problem = request.has(COST)
                ? problem.fusedWith(
                        Geometry.of(request.matrix(COST, rows, columns)),
                        given.find(ALPHA).orElse(0.5))
                : problem;
        problem =
                request.has(KNOWN) ? problem.subjectTo(KnownPairs.of(known(request, rows, columns), margins)) : problem;
        problem = request.has(START) ? problem.startingFrom(request.matrix(START, rows, columns)) : problem;
        problem = given.find(EPSILON)
                .map(request.regularizer(REGULARIZER)::times)
                .map(problem::regularizedBy)
                .orElse(problem);
        problem = given.find(PARTIAL).map(problem::partial).orElse(problem);
        problem = given.find(UNBALANCED).map(problem::unbalanced).orElse(problem);
        problem = given.find(RANK).map(problem::withRank).orElse(problem);
        return given.get(SEMI_RELAXED) ? problem.semiRelaxed() : problem;
    }

    private static void requireConsistent(Request request, Labels rows, Labels columns) {
        Arguments given = request.arguments();
        if (Stream.of(given.find(PARTIAL).isPresent(), given.find(UNBALANCED).isPresent(), given.get(SEMI_RELAXED))
                        .filter(set -> set)
                        .count()
                > 1) {
            throw new InvalidInputException(
                    "--partial, --unbalanced and --semi-relaxed are different problems; give one");
        } else if (given.find(ALPHA).filter(alpha -> alpha != 1).isPresent() && !request.has(COST)) {
            throw new InvalidInputException(
                    "--alpha weighs the structures against costs between features; add --cost FILE");
        } else if (request.has(REGULARIZER) && given.find(EPSILON).isEmpty()) {
            throw new InvalidInputException("--regularizer needs a strength; add --epsilon");
        } else if ((request.wants(MAP) || given.get(PAIRED)) && !request.has(TARGETS.points)) {
            throw new InvalidInputException(
                    "--map and --paired need the targets as a table of points; give one, or drop them");
        } else if (given.get(PAIRED) && rows.size() != columns.size()) {
            throw new InvalidInputException("--paired needs as many sources as targets; drop it");
        }
    }

    private static Margins margins(Request request, Labels rows, Labels columns) {
        Optional<double[]> source = SOURCES.weights(request);
        Optional<double[]> target = TARGETS.weights(request);
        Margins margins = source.map(
                        a -> target.map(b -> Margins.of(a, b)).orElseGet(() -> Margins.ofSource(a, columns.size())))
                .or(() -> target.map(b -> Margins.ofTarget(rows.size(), b)))
                .orElseGet(() -> Margins.uniform(rows.size(), columns.size()));
        return request.arguments().get(NORMALIZE) ? margins.normalized() : margins;
    }

    private static Map<Integer, Integer> known(Request request, Labels rows, Labels columns) {
        List<Column> table = request.table(KNOWN);
        if (table.size() != 2) {
            throw new InvalidInputException(request.origin(KNOWN) + " has " + table.size()
                    + " columns; give one of sources and one of targets");
        }
        List<String> sources = table.get(0).texts();
        List<String> targets = table.get(1).texts();
        Map<Integer, Integer> pairs = new HashMap<>();
        for (int k = 0; k < sources.size(); k++) {
            if (pairs.put(rows.indexOf(sources.get(k), "source"), columns.indexOf(targets.get(k), "target")) != null) {
                throw new InvalidInputException(
                        request.origin(KNOWN) + " lists '" + sources.get(k) + "' twice; give each source one target");
            }
        }
        return pairs;
    }

    @Override
    public void describe(Alignment problem, Aligned result, Request request, Description description) {
        Labels rows = SOURCES.labels(request);
        Labels columns = TARGETS.labels(request);
        description.labelObstacles(rows, columns);
        if (!result.hasPlan()) {
            return;
        }
        description.headline("Aligned " + rows.size() + " sources with " + columns.size() + " targets, at a loss of "
                + Messages.number(result.cost(), 4));
        boolean shown = (long) rows.size() * columns.size() <= MOST_PAIRS_SHOWN;
        if (shown || request.wants(OUT)) {
            description
                    .table("Best matches", List.of("source", "target", "share"), matches(result, rows, columns))
                    .inSummary()
                    .captioned("Each source's main target, and the share of its matched mass that goes there.")
                    .savedTo(OUT);
        }
        Description.Exhibit plan =
                description.plan("Plan", result.plan(), rows, columns).savedTo(PLAN);
        if (!shown) {
            plan.hidden();
        }
        if (request.wants(MAP) || request.arguments().get(PAIRED)) {
            PointCloud targets = TARGETS.cloud(request);
            double[][] images = result.plan().barycentricMap(targets);
            description
                    .matrix(
                            "Images",
                            rows,
                            request.points(TARGETS.points).axes(),
                            (i, out) -> System.arraycopy(images[i], 0, out, 0, out.length))
                    .hidden()
                    .savedTo(MAP);
            if (request.arguments().get(PAIRED)) {
                description.figure(
                        "foscttm",
                        "share nearer than the true match (FOSCTTM)",
                        nearerThanPartner(images, targets.coordinates().toArray()),
                        4);
            }
        }
    }

    private static List<List<Object>> matches(Aligned result, Labels rows, Labels columns) {
        int[] best = new int[rows.size()];
        double[] most = new double[rows.size()];
        result.plan().forEachEntry((i, j, mass) -> {
            best[i] = mass > most[i] ? j : best[i];
            most[i] = Math.max(most[i], mass);
        });
        double[] sent = result.plan().rowSums();
        List<List<Object>> matches = new ArrayList<>();
        for (int i = 0; i < best.length; i++) {
            matches.add(List.of(
                    rows.get(i), most[i] > 0 ? columns.get(best[i]) : "", most[i] > 0 ? most[i] / sent[i] : 0.0));
        }
        return matches;
    }

    /** The mean share of the other side that lies nearer to a point than its partner does, both ways: 0 is perfect, and 0.5 chance. */
    private static double nearerThanPartner(double[][] images, double[][] targets) {
        Metric metric = Metric.squaredEuclidean();
        long nearer = 0;
        for (int i = 0; i < images.length; i++) {
            double own = metric.cost(images[i], targets[i]);
            if (Double.isNaN(own)) {
                return Double.NaN;
            }
            for (int k = 0; k < images.length; k++) {
                nearer += (metric.cost(images[i], targets[k]) < own ? 1 : 0)
                        + (metric.cost(images[k], targets[i]) < own ? 1 : 0);
            }
        }
        return nearer / (2.0 * images.length * (images.length - 1));
    }
}
