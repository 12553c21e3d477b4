package io.monge.order.internal;

import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The rows that the costs cannot tell apart, and likewise the columns. It compares plans with each such group as one. */
final class Twins {
    private final int[] rowGroups;
    private final int[] columnGroups;

    Twins(Geometry geometry) {
        rowGroups = groups(geometry.rows(), geometry.columns(), geometry::cost);
        columnGroups = groups(geometry.columns(), geometry.rows(), (j, i) -> geometry.cost(i, j));
    }

    /** Each line's group. All begin in one, and each position along the lines splits the groups by their costs there. */
    private static int[] groups(int lines, int length, Matrix.EntryFunction cost) {
        record Group(int before, double cost) {}
        int[] groups = new int[lines];
        Map<Group, Integer> numbers = new HashMap<>();
        for (int position = 0; position < length && numbers.size() < lines; position++) {
            numbers.clear();
            for (int line = 0; line < lines; line++) {
                // Adding zero turns -0.0 into 0.0, which a record would tell from it.
                groups[line] = numbers.computeIfAbsent(
                        new Group(groups[line], cost.at(line, position) + 0.0), group -> numbers.size());
            }
        }
        return groups;
    }

    /** The mass that the first plan has and the second lacks, between groups. */
    double massMoved(Plan first, Plan second) {
        double[][] excess = new double[rowGroups.length][columnGroups.length];
        first.forEachEntry((i, j, mass) -> excess[rowGroups[i]][columnGroups[j]] += mass);
        second.forEachEntry((i, j, mass) -> excess[rowGroups[i]][columnGroups[j]] -= mass);
        return Arrays.stream(excess)
                .flatMapToDouble(Arrays::stream)
                .filter(mass -> mass > 0)
                .sum();
    }
}
