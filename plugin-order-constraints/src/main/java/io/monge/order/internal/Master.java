package io.monge.order.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The least of the planes' maximum over decreasing levels: Kelley's master problem, in units that keep it near 1. */
final class Master {
    private final int count;
    private final double levelUnit;
    private final double costUnit;

    private final List<Plane> order = new ArrayList<>();
    private final List<Integer> rowOf = new ArrayList<>();
    private final SmallProgram program;

    /** Until some plane bounds the cost, it asks for the highest last level, which leaves the other cells most room. */
    Master(List<Plane> planes, int count, double leastLevel, double levelUnit, double costUnit) {

        this.count = count;
        this.levelUnit = levelUnit;
        this.costUnit = costUnit;
        program = new SmallProgram(count + 1);
        Optional<Plane> first =
                planes.stream().filter(plane -> plane.boundsCost).findFirst();

        double[] objective = first.map(this::row).orElseGet(() -> unit(0, 1, count, 1));
        int row = program.add(objective, first.map(this::bound).orElse(0.0));
        first.ifPresent(plane -> record(plane, row));
        // Each level starts at the end of its range that the objective prefers, which makes the basis dual feasible.
        for (int l = 1; l <= count; l++) {
            boolean rising = objective[l] <= 0;
            program.add(unit(l, rising ? 1 : -1, l, 0), rising ? 0 : -2);
        }
        for (int l = 1; l < count; l++) {
            program.add(unit(l, 1, l + 1, -1), 0);
        }
        program.add(unit(count, 1, count, 0), leastLevel / levelUnit);
        planes.stream()
                .filter(plane -> first.filter(plane::equals).isEmpty())
                .forEach(plane -> record(plane, program.add(row(plane), bound(plane))));
    }

    private void record(Plane plane, int row) {
        order.add(plane);
        rowOf.add(row);
    }

    private double[] unit(int first, double firstValue, int second, double secondValue) {
        double[] row = new double[count + 1];
        row[first] += firstValue;
        row[second] += secondValue;
        return row;
    }

    private double[] row(Plane plane) {
        double[] row = new double[count + 1];
        row[0] = plane.boundsCost ? 1 : 0;
        for (int l = 0; l < count; l++) {
            row[l + 1] = -plane.slopes[l] * levelUnit / costUnit;
        }
        return row;
    }

    private double bound(Plane plane) {
        return plane.constant / costUnit;
    }

    /** False if no levels are feasible. */
    boolean solve() {
        return program.solve();
    }

    double value() {
        return program.point()[0] * costUnit;
    }

    /** The best levels, made exactly decreasing. */
    double[] levels() {
        double[] levels = new double[count];
        for (int l = 0; l < count; l++) {
            levels[l] = Math.max(
                    0, Math.min(l == 0 ? Double.POSITIVE_INFINITY : levels[l - 1], program.point()[l + 1] * levelUnit));
        }
        return levels;
    }

    /** Visits the planes that hold the optimum up, each with its weight. */
    void forEachActive(java.util.function.ObjDoubleConsumer<Plane> consumer) {
        for (int k = 0; k < order.size(); k++) {
            if (program.multiplier(rowOf.get(k)) > 0) {
                consumer.accept(order.get(k), program.multiplier(rowOf.get(k)));
            }
        }
    }
}
