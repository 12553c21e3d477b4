package io.monge.cli.problem;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.data.LabelledPoints;
import io.monge.cli.run.Session;
import io.monge.io.PointColumns;
import io.monge.io.Standardization;
import io.monge.io.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which columns of a table are a point's coordinates and its weight. */
public final class ColumnOptions {
    @Option(
            names = "--columns",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description = "The coordinates, by name or position from 1 (default: all numbers).")
    List<String> chosen = new ArrayList<>();

    @Option(
            names = "--weight-column",
            paramLabel = "NAME",
            description = "The column that holds the weights, or each table's, as in stock,need.")
    @Nullable
    String weightColumn;

    @Option(
            names = "--categories",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description = "Columns of categories, which get a coordinate for each category.")
    List<String> categories = new ArrayList<>();

    @Option(
            names = "--standardize",
            description = "Scale every column by its mean and standard deviation in the first table.")
    boolean standardize;

    /** A table of weights, narrowed to the weight column if one was named and the table has it. */
    public Table weightsIn(Table table) {
        return weightColumnOf(table).map(table::narrowedTo).orElse(table);
    }

    private Optional<String> weightColumnOf(Table table) {
        return Stream.ofNullable(weightColumn)
                .flatMap(names -> Stream.concat(Stream.of(names), Stream.of(names.split(",", -1))))
                .filter(table::has)
                .findFirst();
    }

    /** Whether any option that only means something for points was given. */
    boolean isForPoints() {
        return !chosen.isEmpty() || !categories.isEmpty() || standardize;
    }

    /**
     * Matches tables' columns.
     *
     * @param weightsElsewhere whether weights come from other files, so that the tables need not have the weight column
     * @param spherical whether the points are a latitude and a longitude
     */
    public PointTables match(Session session, List<Table> tables, boolean weightsElsewhere, boolean spherical) {
        PointColumns columns = PointColumns.named(chosen).withCategories(categories);
        String weights = weightColumn;
        if (weights != null
                && (!weightsElsewhere
                        || tables.stream()
                                .anyMatch(table -> weightColumnOf(table).isPresent()))) {
            columns = columns.weightedBy(weights);
        }
        if (spherical && standardize) {
            throw new InvalidInputException("latitudes and longitudes cannot be standardized; drop --standardize");
        }
        List<LabelledPoints> sets = (spherical ? columns.onTheGlobe() : columns).read(tables);
        if (weights != null && !weightsElsewhere) {
            sets.stream()
                    .filter(set -> !set.hasWeights())
                    .forEach(set -> session.note(set.name() + " has no column '" + weights
                            + "', so its rows weigh the same; if it has weights under another name, give both, as in --weight-column "
                            + weights + ",NAME"));
        }
        List<String> axes = sets.get(0).axes().names().stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .sorted()
                .toList();
        if (!spherical
                && axes.size() == 2
                && axes.get(0).matches("lat(itude)?")
                && axes.get(1).matches("lng|lon|long|longitude")) {
            session.note(
                    "the latitudes and longitudes were taken as flat coordinates; --metric haversine gives kilometres");
        }
        if (standardize) {
            Standardization scaling = Standardization.of(sets.get(0));
            return new PointTables(sets.stream().map(scaling::apply).toList(), Optional.of(scaling));
        }
        List<String> dominant = spherical ? List.of() : Standardization.dominantColumns(sets);
        if (!dominant.isEmpty()) {
            session.warn(
                    "nearly all of every distance comes from column " + Messages.list(dominant)
                            + ", whose numbers vary far more than the others'; if the columns have different units, add --standardize");
        }
        return new PointTables(sets, Optional.empty());
    }
}
