package io.monge.spark;

import io.monge.api.Certificate;
import io.monge.api.InvalidInputException;
import io.monge.api.Problem;
import io.monge.api.SolveOptions;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** One problem for each key, solved where its rows meet. The limits are {@link SolveOptions} in a form that can travel. */
record KeyedProblems(
        Layout from,
        Layout to,
        String metric,
        Function<Transport, ? extends Problem<TransportResult>> problem,
        @Nullable Double tolerance,
        long maxIterations,
        @Nullable Duration timeLimit,
        @Nullable String solver)
        implements Serializable {
    /** Groups differ in size, so a core that finishes early should find more to do. */
    private static final int TASKS_PER_CORE = 4;

    private static final List<String> FIGURES =
            List.of("cost", "objective", "lower_bound", "gap", "marginal_error", "constraint_violation", "mass");

    static Dataset<Row> solve(
            Points sources,
            Points targets,
            String key,
            Function<Transport, ? extends Problem<TransportResult>> problem,
            Settings settings) {
        SolveOptions options = settings.options();
        KeyedProblems task = new KeyedProblems(
                KeyGroups.layout(sources),
                KeyGroups.layout(targets),
                settings.metric(),
                problem,
                options.tolerance().isPresent() ? options.tolerance().getAsDouble() : null,
                options.maxIterations(),
                options.timeLimit().orElse(null),
                options.solver().orElse(null));
        int partitions = settings.targetBlocks() > 0
                ? settings.targetBlocks()
                : TASKS_PER_CORE * sources.frame.sparkSession().sparkContext().defaultParallelism();
        Dataset<Row> groups = KeyGroups.of(key, partitions, sources, targets);
        StructType schema = new StructType()
                .add("key", groups.schema().fields()[0].dataType())
                .add("status", DataTypes.StringType)
                .add("reason", DataTypes.StringType)
                .add("null_rows", DataTypes.LongType)
                .add("solver", DataTypes.StringType);
        for (String figure : FIGURES) {
            schema = schema.add(figure, DataTypes.DoubleType);
        }
        StructType entry = new StructType()
                .add("source", sources.nameType())
                .add("target", targets.nameType())
                .add("mass", DataTypes.DoubleType);
        MapFunction<Row, Row> solve = group -> task.solve(group.get(0), group.getList(1), group.getList(2));
        return groups.map(solve, Encoders.row(schema.add("plan", DataTypes.createArrayType(entry))));
    }

    private Row solve(@Nullable Object key, List<Row> sourceRows, List<Row> targetRows) {
        List<Row> sources = from.sorted(sourceRows);
        List<Row> targets = to.sorted(targetRows);
        long nulls = (long) sourceRows.size() + targetRows.size() - sources.size() - targets.size();
        List<@Nullable Object> cells = new ArrayList<>();
        try {
            TransportResult result = solve(from.block(0, sources), to.block(0, targets));
            Certificate figures = result.certificate();
            List<Row> plan = new ArrayList<>();
            if (result.hasPlan()) {
                result.plan()
                        .forEachEntry((i, j, mass) -> plan.add(RowFactory.create(
                                sources.get(i).get(from.name()), targets.get(j).get(to.name()), mass)));
            }
            Collections.addAll(
                    cells,
                    key,
                    result.status().name().toLowerCase(Locale.ROOT),
                    result.outcome().reason().orElse(null),
                    nulls,
                    result.outcome().effort().solver());
            DoubleStream.of(
                            figures.cost(),
                            figures.objective(),
                            figures.lowerBound(),
                            figures.gap(),
                            figures.marginalError(),
                            figures.constraintViolation(),
                            figures.mass())
                    .forEach(figure -> cells.add(Double.isNaN(figure) ? null : figure));
            cells.add(result.hasPlan() ? plan.toArray(Row[]::new) : null);
        } catch (Exception e) {
            Collections.addAll(
                    cells, key, "error", e instanceof InvalidInputException ? e.getMessage() : e.toString(), nulls);
            cells.addAll(Collections.nCopies(FIGURES.size() + 2, null));
        }
        return RowFactory.create(cells.toArray());
    }

    private TransportResult solve(PointBlock sources, PointBlock targets) throws Exception {
        if (sources.weights().length == 0 || targets.weights().length == 0) {
            throw new InvalidInputException("this key has no " + (sources.weights().length == 0 ? "source" : "target")
                    + " points; give it some, or filter it out");
        }
        SolveOptions options = SolveOptions.defaults().withMaxIterations(maxIterations);
        options = tolerance == null ? options : options.withTolerance(tolerance);
        options = timeLimit == null ? options : options.withTimeLimit(timeLimit);
        Transport transport = Transport.over(Engine.geometry(sources.cloud(), targets.cloud(), metric))
                .withMargins(Layout.margins(from, sources.weights(), to, targets.weights()));
        return Engine.MONGE.solve(problem.call(transport), solver == null ? options : options.withSolver(solver));
    }
}
