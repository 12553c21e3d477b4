package io.monge.cli.problem;

import io.monge.api.InvalidInputException;
import io.monge.api.SolveOptions;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.Measure;
import io.monge.api.compute.Sums;
import io.monge.api.data.LabelledMatrix;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.GridGeometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Margins;
import io.monge.barycenter.DefaultSupport;
import io.monge.cli.run.Session;
import io.monge.io.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The inputs of a barycenter: histograms, images, or tables of points. */
public final class MeasureOptions {
    @Parameters(paramLabel = "MEASURE", description = "PNG or JPEG images of one size, or tables of points.")
    List<String> files = new ArrayList<>();

    @Option(
            names = "--histograms",
            paramLabel = "FILE",
            description = "Measures on shared bins, one a row, with --grid, --support or --cost.")
    @Nullable
    String histograms;

    @Option(names = "--grid", paramLabel = "HxW", description = "The bins are the pixels of this grid.")
    @Nullable
    String grid;

    @Option(
            names = "--support",
            paramLabel = "FILE",
            description = "The barycenter's points; with --histograms, also the bins.")
    @Nullable
    String support;

    @Option(
            names = "--cost",
            paramLabel = "FILE",
            description = "A row for each support point and a column for each bin.")
    @Nullable
    String cost;

    @Option(names = "--invert", description = "In images, dark is mass (default: bright is).")
    boolean invert;

    @Mixin
    PointOptions points;

    /** As {@link #load}, for a caller that finds a support itself: tables get the first one's points. */
    public Loaded loadWithoutSupport(Session session) {
        if (support != null && histograms == null) {
            throw new InvalidInputException("--free-support finds the points itself; drop --support, or drop it");
        }
        return load(session, Optional.empty(), false);
    }

    public Loaded load(Session session, Optional<double[]> shares) {
        return load(session, shares, true);
    }

    private Loaded load(Session session, Optional<double[]> shares, boolean needsSupport) {
        long layouts = Stream.of(grid, support, cost).filter(Objects::nonNull).count();
        if (files.isEmpty() == (histograms == null)
                || layouts > 1
                || (histograms == null && (grid != null || cost != null))) {
            throw new InvalidInputException(
                    "give images or tables of points, or else --histograms with one of --grid, --support and --cost");
        } else if (histograms != null) {
            return ofHistograms(session, session.files.read(histograms));
        }
        List<Table> tables = files.stream().map(session.files::read).toList();
        return tables.get(0).isImage() ? ofImages(session, tables) : ofPoints(session, tables, shares, needsSupport);
    }

    private Loaded ofHistograms(Session session, Table table) {
        LabelledMatrix labelled = table.matrix();
        Matrix given = labelled.values();
        boolean single =
                given.columns() == 1 && given.rows() > 1 && table.itemShape().isEmpty();
        Matrix rows = single ? Matrix.ofRowMajor(1, given.rows(), Inputs.flatten(given)) : given;
        Labels names = single ? Labels.unnamed(1) : labelled.rows();
        Labels bins = single ? labelled.rows() : labelled.columns();
        if (cost != null) {
            points.requireUnused("--cost");
            Table costs = session.files.read(cost);
            Labels own = costs.matrix().rows();
            Matrix matrix = costs.matrix(own, bins);
            return new Loaded(
                    barycenter(table, Inputs.from(costs, () -> Geometry.of(matrix)), rows),
                    names,
                    own,
                    bins,
                    List.of(),
                    List.of(),
                    UnaryOperator.identity());
        } else if (support != null) {
            PointTables tables = points.match(session, List.of(session.files.read(support)), false);
            Geometry geometry = Geometry.between(tables.points(0), tables.points(0), points.metric(session));
            Matrix ordered = single ? rows : table.matrix(names, tables.labels(0));
            return new Loaded(
                    barycenter(table, geometry, ordered),
                    names,
                    tables.labels(0),
                    tables.labels(0),
                    List.of(),
                    tables.coordinateNames(),
                    tables::inOwnUnits);
        } else if (grid == null && table.itemShape().size() < 2) {
            throw new InvalidInputException(
                    "--histograms needs the bins' layout; add --grid HxW, --support FILE or --cost FILE");
        }
        GridGeometry pixels = grid != null
                ? Inputs.grid(grid)
                : Geometry.grid(
                        table.itemShape().stream().mapToInt(length -> length).toArray());
        return onGrid(session, pixels, geometry -> barycenter(table, geometry, rows), names);
    }

    private static Barycenter barycenter(Table table, Geometry geometry, Matrix rows) {
        if (rows.columns() != geometry.columns()) {
            throw new InvalidInputException(
                    table.name() + " has " + rows.columns() + " bins in a row but the grid, support or costs have "
                            + geometry.columns() + "; give one measure a row");
        }
        return Inputs.from(table, () -> Barycenter.of(geometry, rows));
    }

    private Loaded onGrid(Session session, GridGeometry pixels, Function<Geometry, Barycenter> problem, Labels names) {
        PointCloud cells = pixels.points().orElseThrow().sources();
        Geometry geometry = points.metric(session).equals(Metric.squaredEuclidean())
                ? pixels
                : Geometry.between(cells, cells, points.metric(session));
        List<Integer> shape = Arrays.stream(pixels.shape()).boxed().toList();
        return new Loaded(
                problem.apply(geometry),
                names,
                Labels.unnamed(cells.size()),
                Labels.unnamed(cells.size()),
                shape,
                shape.size() == 2
                        ? List.of("row", "column")
                        : IntStream.rangeClosed(1, shape.size())
                                .mapToObj(axis -> "axis" + axis)
                                .toList(),
                UnaryOperator.identity());
    }

    private Loaded ofImages(Session session, List<Table> images) {
        int height = images.get(0).rows();
        int width = images.get(0).numberColumns();
        for (Table image : images) {
            if (!image.isImage() || image.rows() != height || image.numberColumns() != width || support != null) {
                throw new InvalidInputException(image.name() + ": images must all be " + height + " by " + width
                        + ", and are their own support;" + " resize them, and drop --support and any tables");
            }
        }
        List<double[]> masses = images.stream()
                .map(image -> Inputs.flatten(
                        invert ? image.darkness() : image.matrix().values()))
                .toList();
        if (!invert && masses.stream().allMatch(mass -> Sums.of(mass) > 170.0 * mass.length)) {
            session.note("the images are mostly bright, and brightness is mass; for dark ink on white, add --invert");
        }
        return onGrid(
                session,
                Geometry.grid(height, width),
                geometry -> Barycenter.of(IntStream.range(0, images.size())
                        .mapToObj(k -> Inputs.from(images.get(k), () -> Measure.of(geometry, masses.get(k))))
                        .toList()),
                Labels.of(files));
    }

    private Loaded ofPoints(Session session, List<Table> measures, Optional<double[]> shares, boolean needsSupport) {
        PointTables tables = points.match(
                session,
                Stream.concat(measures.stream(), Stream.ofNullable(support).map(session.files::read))
                        .toList(),
                false);
        int count = measures.size();
        List<PointCloud> clouds =
                IntStream.range(0, count).mapToObj(tables::points).toList();
        List<double[]> weights =
                IntStream.range(0, count).mapToObj(tables::weightsOrEqual).toList();
        Metric metric = points.metric(session);
        PointCloud sites = support != null
                ? tables.points(count)
                : !needsSupport
                        ? clouds.get(0)
                        : DefaultSupport.of(
                                clouds,
                                weights,
                                shares.filter(given -> given.length == count)
                                        .orElse(Margins.uniform(count, 1).source()),
                                metric,
                                problems -> session.monge.solveAll(problems, SolveOptions.defaults()));
        if (support == null && needsSupport) {
            session.note("no --support was given, so one of " + sites.size()
                    + " points was made from the measures; the bound holds for that support");
        }
        Barycenter problem = Barycenter.of(IntStream.range(0, count)
                .mapToObj(k -> Measure.of(Geometry.between(sites, clouds.get(k), metric), weights.get(k)))
                .toList());
        return new Loaded(
                problem,
                Labels.of(files),
                support != null ? tables.labels(count) : Labels.unnamed(sites.size()),
                IntStream.range(0, count).mapToObj(tables::labels).toList(),
                List.of(),
                tables.coordinateNames(),
                tables::inOwnUnits);
    }

    /**
     * A barycenter problem, with what the files call its parts.
     *
     * @param shape the grid's, if the support is one
     * @param axes the names of the support's coordinates, if it has any
     * @param toOwnUnits undoes any standardization of a point
     */
    public record Loaded(
            Barycenter problem,
            Labels measures,
            Labels support,
            List<Labels> bins,
            List<Integer> shape,
            List<String> axes,
            UnaryOperator<double[]> toOwnUnits) {
        Loaded(
                Barycenter problem,
                Labels measures,
                Labels support,
                Labels bins,
                List<Integer> shape,
                List<String> axes,
                UnaryOperator<double[]> toOwnUnits) {
            this(problem, measures, support, Collections.nCopies(measures.size(), bins), shape, axes, toOwnUnits);
        }

        /** The support's points, in the files' own units. */
        public Optional<PointCloud> sites() {
            return problem.measures()
                    .get(0)
                    .geometry()
                    .points()
                    .map(points -> PointCloud.of(
                            Arrays.stream(points.sources().coordinates().toArray())
                                    .map(toOwnUnits)
                                    .toArray(double[][]::new)));
        }
    }
}
