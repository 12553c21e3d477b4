package io.monge.cli.problem;

import io.monge.api.Messages;
import io.monge.api.data.LabelledPoints;
import io.monge.api.data.Labels;
import io.monge.api.geometry.PointCloud;
import io.monge.cli.write.Summary;
import io.monge.io.Standardization;
import java.util.List;
import java.util.Optional;

/**
 * Tables of points in one space.
 *
 * @param sets each table's points, in the standard units if there are any
 * @param scaling how the columns were standardized, if they were
 */
public record PointTables(List<LabelledPoints> sets, Optional<Standardization> scaling) {

    /** One table's points. */
    public PointCloud points(int table) {
        return sets.get(table).cloud();
    }

    /** One table's labels. */
    public Labels labels(int table) {
        return sets.get(table).labels();
    }

    /** One table's weights, if it has the column that was named. */
    public Optional<double[]> weights(int table) {
        return Optional.of(sets.get(table)).filter(LabelledPoints::hasWeights).map(LabelledPoints::weights);
    }

    /** One table's weights, or else equal ones. */
    public double[] weightsOrEqual(int table) {
        return sets.get(table).weights();
    }

    /** The coordinates' names, or their positions from 1. */
    public List<String> coordinateNames() {
        return sets.get(0).axes().names();
    }

    /** A point of the space in the files' own units. */
    public double[] inOwnUnits(double[] point) {
        return scaling.map(standard -> standard.restore(point)).orElse(point);
    }

    /** Says which columns were used. */
    public void describeIn(Summary summary) {
        List<String> names = coordinateNames();
        boolean byPosition = !sets.get(0).axes().areMeaningful() && names.size() > 3;
        summary.field("columns", names)
                .line(
                        "columns",
                        (byPosition ? names.size() + ", by position" : Messages.list(names))
                                + (scaling.isPresent() ? "; standardized" : ""));
    }
}
