package io.monge.cli.kind;

import io.monge.api.InvalidInputException;
import io.monge.api.constraint.Constraint;
import io.monge.api.data.Column;
import io.monge.api.data.LabelledMatrix;
import io.monge.api.data.LabelledPoints;
import io.monge.api.data.Labels;
import io.monge.api.data.Picture;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.Arguments;
import io.monge.api.spi.Input;
import io.monge.api.spi.Output;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Request;
import io.monge.api.spi.Resources;
import io.monge.cli.problem.Inputs;
import io.monge.cli.problem.PointTables;
import io.monge.cli.run.Session;
import io.monge.cli.write.Summary;
import io.monge.io.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A kind's inputs, from the files that the command line names. */
final class FileRequest implements Request {
    private final ProblemKind<?, ?> kind;
    private final KindOptions given;
    private final Session session;
    private final Map<String, List<Table>> tables = new HashMap<>();
    private final Map<String, LabelledMatrix> matrices = new HashMap<>();
    private final Map<String, List<String>> lines = new HashMap<>();
    private final Map<String, Picture> pictures = new HashMap<>();
    private final Map<String, List<LabelledPoints>> points = new HashMap<>();
    private final Arguments arguments;
    private @Nullable PointTables shared;

    FileRequest(ProblemKind<?, ?> kind, KindOptions given, Session session) {
        this.kind = kind;
        this.given = given;
        this.session = session;
        Map<String, String> values = new HashMap<>();
        for (Parameter<?> parameter : kind.parameters()) {
            given.values(parameter.name()).forEach(value -> values.put(parameter.name(), value));
        }
        arguments = Arguments.of(
                kind.parameters(), values, Inputs.resources(session.files, Labels.unnamed(0), Labels.unnamed(0)));
    }

    /** Reads every file that was named, so that none can be taken for an output, and matches the points' columns. */
    void readAll() {
        List<Input> together = new ArrayList<>();
        for (Input input : kind.inputs()) {
            if (!has(input) || !KindOptions.isFile(input)) {
                continue;
            } else if (input.role() == Input.Role.TEXTS && origin(input).matches("(?i).*\\.txt(\\.gz)?")) {
                lines.put(input.name(), session.files.lines(origin(input)));
                continue;
            } else if (input.role() == Input.Role.PICTURE) {
                pictures.put(input.name(), session.files.picture(origin(input)));
                continue;
            }
            tables.put(
                    input.name(),
                    given.values(input.name()).stream().map(session.files::read).toList());
            if (input.role() == Input.Role.SEPARATE_POINTS) {
                match(List.of(input));
            } else if (KindOptions.isPoints(input)) {
                together.add(input);
            }
        }
        shared = together.isEmpty() ? null : match(together);
    }

    private PointTables match(List<Input> inputs) {
        boolean spherical = kind.inputs().stream()
                .anyMatch(input ->
                        input.role() == Input.Role.METRIC && metric(input).equals(Metric.haversine()));
        boolean weightsElsewhere =
                kind.inputs().stream().anyMatch(input -> input.role() == Input.Role.WEIGHTS && has(input));
        PointTables matched = given.columns.match(
                session,
                inputs.stream().flatMap(input -> found(tables, input).stream()).toList(),
                weightsElsewhere,
                spherical);
        int first = 0;
        for (Input input : inputs) {
            int count = found(tables, input).size();
            points.put(input.name(), matched.sets().subList(first, first + count));
            first += count;
        }
        return matched;
    }

    /** Says which columns were read as coordinates. */
    void describeIn(Summary summary) {
        if (shared != null) {
            shared.describeIn(summary);
        }
        kind.inputs().stream()
                .filter(input -> input.role() == Input.Role.METRIC && !points.isEmpty())
                .findFirst()
                .ifPresent(input -> summary.line("metric", origin(input)));
    }

    private <T> T found(Map<String, T> read, Input input) {
        T value = read.get(input.name());
        if (value != null) {
            return value;
        } else if (has(input)) {
            throw new IllegalStateException("the kind of problem declares '" + input.name() + "' as " + input.role()
                    + ", but reads it as something else");
        }
        throw new InvalidInputException(spelling(input.name()) + " is missing; add it (" + input.description() + ")");
    }

    private Table file(Input input) {
        return found(tables, input).get(0);
    }

    @Override
    public Arguments arguments() {
        return arguments;
    }

    @Override
    public boolean has(Input input) {
        return !given.values(input.name()).isEmpty();
    }

    @Override
    public boolean wants(Output output) {
        return given.path(output) != null;
    }

    @Override
    public LabelledPoints points(Input input) {
        return found(points, input).get(0);
    }

    @Override
    public PointCloud inOwnUnits(PointCloud cloud) {
        return shared == null
                ? cloud
                : PointCloud.of(Arrays.stream(cloud.coordinates().toArray())
                        .map(shared::inOwnUnits)
                        .toArray(double[][]::new));
    }

    @Override
    public double[] units(int dimension) {
        return shared == null || shared.scaling().isEmpty()
                ? Request.super.units(dimension)
                : shared.scaling().get().spreads();
    }

    @Override
    public List<LabelledPoints> pointSets(Input input) {
        return found(points, input);
    }

    @Override
    public LabelledMatrix matrix(Input input) {
        return matrices.computeIfAbsent(input.name(), name -> file(input).matrix());
    }

    @Override
    public Matrix matrix(Input input, Labels rows, Labels columns) {
        return file(input).matrix(rows, columns);
    }

    @Override
    public double[] weights(Input input, Labels lines) {
        return given.columns.weightsIn(file(input)).weights(lines);
    }

    @Override
    public double[] values(Input input, Labels lines) {
        return given.columns.weightsIn(file(input)).values(lines);
    }

    @Override
    public Labels rowLabels(Input input) {
        Labels labels = file(input).rowLabels();
        return Set.copyOf(labels.names()).size() == labels.size() ? labels : Labels.unnamed(labels.size());
    }

    @Override
    public List<Column> table(Input input) {
        return file(input).columns();
    }

    @Override
    public List<String> texts(Input input) {
        List<String> plain = lines.get(input.name());
        return plain != null ? plain : Request.super.texts(input);
    }

    @Override
    public Optional<List<Column>> cells(Input input) {
        return Optional.of(file(input))
                .filter(table -> table.itemShape().size() > 1)
                .map(Table::cells);
    }

    @Override
    public Picture picture(Input input) {
        return found(pictures, input);
    }

    @Override
    public Metric metric(Input input) {
        return session.monge.catalog().metrics().create(origin(input));
    }

    @Override
    public Regularizer regularizer(Input input) {
        return session.monge.catalog().regularizers().create(origin(input));
    }

    @Override
    public List<Constraint> constraints(Input input, Labels rows, Labels columns) {
        Resources resources = Inputs.resources(session.files, rows, columns);
        return given.values(input.name()).stream()
                .map(spec -> session.monge.catalog().constraints().create(spec, resources))
                .toList();
    }

    @Override
    public String spelling(String name) {
        return given.spelling(name);
    }

    @Override
    public String origin(Input input) {
        return has(input) ? String.join(", ", given.values(input.name())) : input.defaultValue();
    }

    @Override
    public void note(String note) {
        session.note(note);
    }
}
