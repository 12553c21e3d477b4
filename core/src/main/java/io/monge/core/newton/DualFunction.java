package io.monge.core.newton;

import io.monge.api.compute.Kernels;
import io.monge.api.constraint.BregmanSet;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.MarginRule;
import io.monge.core.certificate.Certifier;
import io.monge.core.certificate.MassUnit;
import io.monge.core.program.CellProgram;
import io.monge.core.program.Limits;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The dual objective of a {@link CellProgram}. It holds the entries and slopes of the point that it last measured. A ball
 * of radius R is one more total, {@code |p|^2 / (2 R) <= R / 2}.
 */
final class DualFunction {
    static final int BYTES_PER_CELL = 4 * Double.BYTES;

    final CellProgram program;
    final Regularizer phi;

    /** With the ball's last, which is closed where there is no ball. */
    final Limits[] limits;

    /** The ball's radius, or 0. */
    final double radius;

    final double[][] entries;

    /** Each entry's derivative in its gain; zero in a {@link Pool}. */
    final double[][] slopes;

    /** Cells that a projection has put at one level, and that move as one. */
    List<Pool> pools = List.of();

    private final @Nullable BregmanSet projecting;
    private final SolverContext context;
    private final Kernels kernels;
    private final double[] levels;
    private final double heaviest;

    DualFunction(CellProgram program, @Nullable ExtraSet extra, SolverContext context) {
        this.program = program;
        this.context = context;
        kernels = context.kernels();
        phi = program.regularization == null ? Regularizer.quadratic() : program.regularization.regularizer();
        radius = extra == null ? 0 : extra.radius();
        projecting = extra != null && extra.set() instanceof BregmanSet set ? set : null;
        limits = Arrays.copyOf(program.limits, program.limits.length + 1);
        limits[limits.length - 1] =
                new Limits(MarginRule.Kind.RANGE, radius > 0 ? Double.NEGATIVE_INFINITY : 0, radius / 2, 0, 0, radius);
        heaviest = Arrays.stream(limits, 0, program.rows)
                .mapToDouble(Limits::upper)
                .max()
                .orElseThrow();
        entries = new double[program.rows][program.columns];
        slopes = new double[program.rows][program.columns];
        levels = new double[projecting == null ? 0 : Math.multiplyExact(program.rows, program.columns)];
    }

    Point at(double epsilon, double[] multipliers, Runnable checkpoint) {
        Point point = new Point(epsilon, multipliers);
        if (projecting != null) {
            project(projecting, point, checkpoint);
        }
        List<Point> parts = context.workers()
                .map(program.rows, 20L * program.columns, (from, to) -> measure(point, from, to, checkpoint));
        for (Point part : parts) {
            kernels.addScaled(1, part.totals, point.totals, limits.length);
            point.cost += part.cost;
            point.regularizer += part.regularizer;
            point.capped |= part.capped;
        }
        point.dual = point.cost + point.regularizer;
        point.size = Math.abs(point.cost) + Math.abs(point.regularizer);
        for (int k = 0; k < limits.length; k++) {
            double own = limits[k].dual(multipliers[k]);
            point.dual += own - multipliers[k] * point.totals[k];
            point.size += Math.abs(own) + Math.abs(multipliers[k] * point.totals[k]);
            point.lacking[k] = limits[k].wanted(multipliers[k], point.totals[k]) - point.totals[k];
            point.error +=
                    Math.abs(point.lacking[k]) * (k < limits.length - 1 || radius == 0 ? 1 : program.mass / radius);
        }
        point.error /= MassUnit.of(Math.min(kernels.sum(point.totals, program.rows), 2 * program.mass), program.mass);
        point.dual += program.emptyObjective();
        point.regularizer += program.emptyObjective();
        if (projecting != null) {
            pool(point);
        }
        return point;
    }

    private Point measure(Point point, int from, int to, Runnable checkpoint) {
        int n = program.columns;
        Point part = new Point(point.epsilon, point.multipliers);
        double weight = radius > 0 ? -point.multipliers[limits.length - 1] / radius : 0;
        Response response = new Response(phi, point.epsilon, weight, n, kernels);
        CellProgram.Cursor row = program.cursor();
        double[] gains = new double[n];
        double[] columnSums = new double[n];
        double empty = Certifier.valueWhenEmpty(phi);
        for (int i = from; i < to; i++) {
            checkpoint.run();
            row.load(i);
            if (projecting == null) {
                gains(row, point.multipliers, gains);
            } else {
                for (int j = 0; j < n; j++) {
                    gains[j] = point.epsilon * levels[i * n + j];
                }
            }
            // Far from the answer, this keeps the dual finite. Only one that all cells share commutes with a
            // projection.
            double ceiling = 4 * Math.min(projecting == null ? limits[i].upper() : heaviest, 1e6 * program.mass)
                    + Double.MIN_NORMAL;
            response.to(gains, ceiling, entries[i], slopes[i]);
            if (program.hasBounds() || phi.domain().lower() != 0) {
                kernels.clamp(entries[i], slopes[i], row.lower, row.upper, n);
            }
            for (int j = kernels.nextAbove(entries[i], 0.999 * ceiling, 0, n); j < n; j++) {
                entries[i][j] = Math.min(entries[i][j], ceiling);
                part.capped = true;
            }
            row.terms.add(entries[i], false, part.totals, columnSums);
            part.cost += kernels.weightedSum(row.cost, entries[i], n);
            phi.values(kernels, entries[i], gains, n);
            kernels.whereAbove(entries[i], 0, gains, empty, gains, n);
            part.regularizer += point.epsilon * (kernels.sum(gains, n) - n * empty);
            part.totals[limits.length - 1] += radius > 0 ? kernels.dot(entries[i], entries[i], n) / (2 * radius) : 0;
        }
        System.arraycopy(columnSums, 0, part.totals, program.rows, n);
        return part;
    }

    private void gains(CellProgram.Cursor row, double[] multipliers, double[] out) {
        row.terms.pay(multipliers, out);
        kernels.addScaled(-1, row.cost, out, out.length);
    }

    /** Until the entries take their place, their rows hold the levels as they were before the projection. */
    private void project(BregmanSet set, Point point, Runnable checkpoint) {
        int n = program.columns;
        context.workers().forEach(program.rows, 4L * n, (from, to) -> {
            CellProgram.Cursor row = program.cursor();
            for (int i = from; i < to; i++) {
                checkpoint.run();
                row.load(i);
                double[] before = entries[i];
                gains(row, point.multipliers, before);
                for (int j = 0; j < n; j++) {
                    before[j] /= point.epsilon;
                }
                System.arraycopy(before, 0, levels, i * n, n);
            }
        });
        set.project(phi, kernels, levels);
        Map<Double, IntStream.Builder> byLevel = new LinkedHashMap<>();
        for (int i = 0; i < program.rows; i++) {
            for (int j = 0; j < n; j++) {
                if (levels[i * n + j] != entries[i][j]) {
                    byLevel.computeIfAbsent(levels[i * n + j], any -> IntStream.builder())
                            .add(i * n + j);
                    point.projected += point.epsilon * Math.abs(levels[i * n + j] - entries[i][j]);
                }
            }
        }
        pools = byLevel.values().stream()
                .map(cells -> new Pool(cells.build().toArray()))
                .toList();
    }

    private void pool(Point point) {
        if (pools.size() > Pool.MOST) {
            // The set does not pool. Its cells' own slopes then overstate the curvature, which only damps the steps.
            pools = List.of();
        }
        pools.forEach(pool -> pool.gather(program, slopes, point.totals.length));
    }

    /** The plan of the point that was last measured. */
    Plan plan() {
        return Plan.of(Matrix.of(entries));
    }
}
