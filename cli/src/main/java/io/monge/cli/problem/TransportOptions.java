package io.monge.cli.problem;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.constraint.Constraint;
import io.monge.api.data.LabelledMatrix;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.GridGeometry;
import io.monge.api.regularizer.Regularization;
import io.monge.api.spi.Resources;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.cli.run.Session;
import io.monge.cli.write.Summary;
import io.monge.io.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The inputs of a transport problem, which solve and explain share. */
public final class TransportOptions {
    private static final List<String> AMOUNTS = List.of("supply", "stock", "capacity", "available");
    private static final String AMOUNTS_APART =
            "a column seems to hold amounts, but every number of a cost table is a cost; move the amounts to files of their own, for --source-weights and --target-weights";

    @Parameters(
            paramLabel = "SOURCE TARGET",
            hideParamSyntax = true,
            arity = "0..2",
            description = "Two tables of points, one a row; - is standard input.")
    List<String> tables = new ArrayList<>();

    @Option(names = "--cost", paramLabel = "FILE", description = "A cost matrix in place of points; inf bars a pair.")
    @Nullable
    String cost;

    @Option(
            names = "--grid",
            paramLabel = "HxW",
            description = "Pixels in place of points; the weights are then images.")
    @Nullable
    String grid;

    @Option(names = "--source-weights", paramLabel = "FILE", description = "The mass at each source (default: equal).")
    @Nullable
    String sourceWeights;

    @Option(names = "--target-weights", paramLabel = "FILE", description = "The mass at each target (default: equal).")
    @Nullable
    String targetWeights;

    @Option(names = "--normalize", description = "Scale each side's weights to a total of 1.")
    boolean normalize;

    @Mixin
    public PointOptions points;

    @Option(
            names = "--epsilon",
            paramLabel = "E",
            description = "The regularizer's strength, in the costs' units (default: exact).")
    @Nullable
    Double epsilon;

    @Option(
            names = "--regularizer",
            paramLabel = "SPEC",
            description = "entropy (default), quadratic, beta:beta=B, or any in 'monge plugins'.")
    @Nullable
    String regularizer;

    @Option(
            names = "--constraint",
            paramLabel = "SPEC",
            description = "A constraint, such as capacity:max=0.01; repeat it for more.")
    List<String> constraints = new ArrayList<>();

    /** The tables of points, until the constraints have had their columns. */
    private List<Table> read = List.of();

    public boolean hasEpsilon() {
        return epsilon != null;
    }

    public Loaded load(Session session) {
        return load(session, List.of());
    }

    /** Reads further tables of points into the same space, after the sources and targets. They need no weights. */
    public Loaded load(Session session, List<String> further) {
        if ((tables.isEmpty() ? 0 : 1) + (cost == null ? 0 : 1) + (grid == null ? 0 : 1) != 1 || tables.size() == 1) {
            throw new InvalidInputException(
                    "give two tables of points, or --cost FILE, or --grid HxW, and only one of those");
        } else if (cost != null) {
            points.requireUnused("--cost");
            Table table = session.files.read(cost);
            if (hasAmounts(table)) {
                session.warn(table.name() + ": " + AMOUNTS_APART);
            }
            LabelledMatrix matrix = costsIn(table);
            return complete(
                    session,
                    Inputs.from(table, () -> Geometry.of(matrix.values())),
                    matrix.rows(),
                    matrix.columns(),
                    null);
        } else if (grid != null) {
            points.requireUnused("--grid");
            Geometry geometry = Inputs.grid(grid);
            return complete(session, geometry, Labels.unnamed(geometry.rows()), Labels.unnamed(geometry.rows()), null);
        }
        read = Stream.concat(tables.stream(), further.stream())
                .map(session.files::read)
                .toList();
        PointTables matched =
                points.match(session, read, sourceWeights != null || targetWeights != null || !further.isEmpty());
        Geometry geometry = Geometry.between(matched.points(0), matched.points(1), points.metric(session));
        return complete(session, geometry, matched.labels(0), matched.labels(1), matched);
    }

    private static LabelledMatrix costsIn(Table table) {
        try {
            return table.matrix();
        } catch (InvalidInputException e) {
            // A gap in a column of amounts is no cost to fill in. A fault anywhere else keeps its own message.
            String message = String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT);
            boolean inAmounts = AMOUNTS.stream().anyMatch(name -> message.contains("('" + name + "')"));
            throw inAmounts ? new InvalidInputException(table.name() + ": " + AMOUNTS_APART, e) : e;
        }
    }

    private static boolean hasAmounts(Table table) {
        return AMOUNTS.stream().anyMatch(table::has);
    }

    public Loaded complete(
            Session session, Geometry geometry, Labels rows, Labels columns, @Nullable PointTables matched) {
        Optional<double[]> source = weights(
                session, sourceWeights, geometry, rows, matched == null ? Optional.empty() : matched.weights(0));
        Optional<double[]> target = weights(
                session, targetWeights, geometry, columns, matched == null ? Optional.empty() : matched.weights(1));
        if (points.columns.weightColumn != null && source.isEmpty() && target.isEmpty()) {
            throw new InvalidInputException(
                    "--weight-column needs tables of points or files of weights; drop it, or add those");
        }
        Margins margins = source.isPresent() && target.isPresent()
                ? Margins.of(source.get(), target.get())
                : source.isPresent()
                        ? Margins.ofSource(source.get(), columns.size())
                        : target.isPresent()
                                ? Margins.ofTarget(rows.size(), target.get())
                                : Margins.uniform(rows.size(), columns.size());
        Resources resources = Inputs.resources(session.files, rows, columns, read);
        read = List.of();
        List<Constraint> parsed = constraints.stream()
                .map(spec -> session.monge.catalog().constraints().create(spec, resources))
                .toList();
        return new Loaded(
                geometry,
                normalize ? margins.normalized() : margins,
                regularization(session),
                parsed,
                rows,
                columns,
                Optional.ofNullable(matched));
    }

    private Optional<double[]> weights(
            Session session, @Nullable String file, Geometry geometry, Labels lines, Optional<double[]> fromColumn) {
        if (file == null) {
            return fromColumn;
        } else if (fromColumn.isPresent()) {
            throw new InvalidInputException(
                    "that side has weights in both " + file + " and --weight-column; drop one of them");
        }
        Table table = session.files.read(file);
        if (geometry instanceof GridGeometry pixels && table.rows() > 1 && table.numberColumns() > 1) {
            return Optional.of(table.gridWeights(pixels.shape()[0], lines.size() / pixels.shape()[0]));
        }
        return Optional.of(points.columns.weightsIn(table).weights(lines));
    }

    public Optional<Regularization> regularization(Session session) {
        if (epsilon == null && regularizer != null) {
            session.monge.catalog().regularizers().create(regularizer);
            throw new InvalidInputException(
                    "--regularizer needs a strength; add --epsilon, or drop it for exact transport");
        }
        return Optional.ofNullable(epsilon).map(strength -> session.monge
                .catalog()
                .regularizers()
                .create(regularizer == null ? "entropy" : regularizer)
                .times(strength));
    }

    /** The parts of a problem, with what the files call its rows and columns. */
    public record Loaded(
            Geometry geometry,
            Margins margins,
            Optional<Regularization> regularization,
            List<Constraint> constraints,
            Labels rows,
            Labels columns,
            Optional<PointTables> points) {
        public Margins balancedMargins() {
            if (!margins.isBalanced()) {
                throw new InvalidInputException(
                        "the source weights total " + Messages.number(margins.sourceTotal())
                                + " but the target weights total " + Messages.number(margins.targetTotal())
                                + "; add "
                                + (margins.sourceTotal() > margins.targetTotal()
                                        ? "--source-range 0,1 to leave stock over"
                                        : "--target-range 0,1 to leave needs unmet")
                                + ", --normalize to compare proportions, or use partial (--partial MASS) or unbalanced (--unbalanced RHO) transport");
            }
            return margins;
        }

        public Transport transport() {
            Transport exact =
                    Transport.over(geometry).withMargins(balancedMargins()).subjectTo(constraintArray());
            return regularization.map(exact::regularizedBy).orElse(exact);
        }

        public Constraint[] constraintArray() {
            return constraints.toArray(Constraint[]::new);
        }

        /** The summary's common part. */
        public Summary summarize(Outcome outcome) {
            Summary summary = Summary.of(outcome)
                    .field("sources", rows.size())
                    .field("targets", columns.size())
                    .line("size", rows.size() + " sources, " + columns.size() + " targets");
            points.ifPresent(tables -> tables.describeIn(summary));
            geometry.points()
                    .ifPresent(clouds ->
                            summary.add("metric", "metric", clouds.metric().toString()));
            Session.addObstacle(summary, outcome, rows, columns);
            return summary;
        }
    }
}
