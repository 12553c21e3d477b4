package io.monge.cli.problem;

import io.monge.cli.input.PointTables;
import io.monge.cli.read.Table;
import io.monge.cli.run.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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

    @Option(names = "--weight-column", paramLabel = "NAME", description = "The column that holds the weights.")
    @Nullable
    String weightColumn;

    /** The column that holds the weights, if one was named. */
    public @Nullable String weightColumn() {
        return weightColumn;
    }

    /**
     * Matches tables' columns.
     *
     * @param weightsElsewhere whether weights come from other files, so that the tables need not have the weight column
     * @param spherical whether the points are a latitude and a longitude
     */
    public PointTables match(Session session, List<Table> tables, boolean weightsElsewhere, boolean spherical) {
        boolean inTables = weightColumn != null
                && tables.stream().anyMatch(table -> table.find(Objects.requireNonNull(weightColumn))
                        .isPresent());
        PointTables points =
                new PointTables(tables, chosen, inTables || !weightsElsewhere ? weightColumn : null, session::note);
        session.labelColumn().ifPresent(name -> points.requireInSome("--label-column", name));
        if (spherical) {
            points.latitudeFirst();
        }
        return points;
    }
}
