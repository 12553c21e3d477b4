package io.monge.order.internal;

import io.monge.api.Certificate;
import io.monge.api.Messages;
import io.monge.api.Obstacle;
import io.monge.api.Outcome;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.compute.Ranking;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Row;
import io.monge.api.spi.Cut;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.order.Cell;
import io.monge.order.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Exact transport under an order constraint. With the levels that separate its cells fixed, what is left is transport
 * with bounds, and the least cost is convex in the levels. Each solve's potentials give a plane below that function, or
 * its obstacle a plane that cuts the levels off, and the least point above all planes is tried next.
 *
 * <p>A round costs one warm-started transport solve and a linear program with an unknown for each level. The rounds
 * multiply with the levels, so it suits short chains. The method is that of Kelley, "The cutting-plane method for
 * solving convex programs" (Journal of the Society for Industrial and Applied Mathematics 8, 1960).
 */
final class CuttingPlanes {
    /** A step lowers the last level by at most this factor, since a low one means dense, slow sub-problems. */
    private static final double LARGEST_DROP = 0.5;

    private final Transport problem;
    private final Transport free;
    private final Order order;
    private final List<Cell> cells;
    private final @Nullable EntryBounds own;
    private final SolverContext context;
    private final Costs costs;
    private final List<Plane> planes = new ArrayList<>();
    private final double[] caps;
    private final double levelUnit;
    private final double costUnit;
    private @Nullable TransportResult best;
    private @Nullable TransportResult latest;
    private double bestLevel;

    /** It heeds the order and the bounds on entries, and nothing else of the problem. */
    CuttingPlanes(Transport given, Order order, SolverContext context) {
        this.order = order;
        this.context = context;
        cells = order.cells();
        own = EntryBounds.among(given.constraints()).orElse(null);
        free = Transport.over(given.geometry()).withMargins(given.margins());
        problem = EntryBounds.among(given.constraints())
                .map(bounds -> free.subjectTo(geometry -> bounds))
                .orElse(free)
                .subjectTo(geometry -> order);
        costs = context.costs(given.geometry());
        double[] source = free.margins().source();
        double[] target = free.margins().target();
        caps = cells.stream()
                .mapToDouble(cell -> Double.isInfinite(free.geometry().cost(cell.row(), cell.column()))
                        ? 0
                        : Math.min(
                                Math.min(source[cell.row()], target[cell.column()]),
                                own == null ? Double.POSITIVE_INFINITY : own.upper(cell.row(), cell.column())))
                .toArray();
        levelUnit = caps[0];
        costUnit = costs.scale() * levelUnit;
        latest = context.warmStart(TransportResult.class).orElse(null);
    }

    /** Solves to the tolerance or, if only feasibility is asked, until there is a plan. */
    TransportResult solve(boolean feasibilityOnly) {
        Geometry geometry = free.geometry();
        context.reserve(3L * Double.BYTES * geometry.rows() * geometry.columns(), "the certificate's multipliers");
        if (caps[0] <= 0) {
            return infeasible();
        }
        addCellLimits();
        double[] previous = new double[0];
        while (true) {
            Master whole = master(0);
            if (!whole.solve()) {
                return best == null ? infeasible() : certify(best, whole);
            }
            double gap = best == null
                    ? 1
                    : Certificate.gap(
                            best.cost(),
                            Math.min(best.cost(), whole.value()),
                            costs.scale() * free.margins().sourceTotal());
            if (best != null && (feasibilityOnly || gap <= 0.5 * context.tolerance() || !context.proceed(0, gap))) {
                return feasibilityOnly ? best : certify(best, whole);
            }
            Master near = master(LARGEST_DROP * bestLevel);
            double[] levels = (best != null && near.solve() ? near : whole).levels();
            Arrays.setAll(
                    levels,
                    l -> Math.min(levels[l], Arrays.stream(caps, 0, l + 1).min().orElseThrow()));
            if (Arrays.equals(levels, previous) || !visit(levels)) {
                return best == null ? problem.unanswered(context.conclude(Certificate.NONE)) : certify(best, whole);
            }
            previous = levels;
        }
    }

    private Master master(double leastLevel) {
        return new Master(planes, cells.size(), leastLevel, levelUnit, costUnit);
    }

    private void addCellLimits() {
        Geometry geometry = free.geometry();
        int k = cells.size();
        Staircase open = new Staircase(cells, own, new double[k]);
        for (int l = 0; l < k; l++) {
            Cell cell = cells.get(l);
            Plane cap = Plane.ofLimit(cell, l, 1, caps[l], k, geometry);
            // The certificate knows rows' sums and cells' bounds by itself, but a column's sum only by its potential.
            cap.columnPotential[cell.column()] = caps[l] == free.margins().target()[cell.column()] ? -1 : 0;
            planes.add(cap);
        }
        for (int i = 0; own != null && own.hasFloor() && i < geometry.rows(); i++) {
            for (int j = 0; j < geometry.columns(); j++) {
                int level = open.levelAbove(i, j);
                double floor = own.lower(i, j);
                if (level >= 0
                        && floor > 0
                        && planes.stream().noneMatch(plane -> plane.slopes[level] < 0 && plane.constant >= floor)) {
                    planes.add(Plane.ofLimit(new Cell(i, j), level, -1, floor, k, geometry));
                }
            }
        }
    }

    /** Solves at the levels and adds what that proves; false if it was stopped. */
    private boolean visit(double[] levels) {
        Staircase bounds = new Staircase(cells, own, levels);
        SolveOptions options = latest == null
                ? SolveOptions.defaults()
                : SolveOptions.defaults().withWarmStart(latest);
        TransportResult result = context.solve(free.subjectTo(geometry -> bounds), options);
        Optional<Obstacle> obstacle = result.outcome().obstacle();
        if (obstacle.isPresent()) {
            planes.add(excluding(obstacle.get(), bounds, levels));
            return true;
        } else if (result.status() != Status.SOLVED) {
            return false;
        }
        planes.add(Plane.of(
                true,
                result.potentials().row(),
                result.potentials().column(),
                bounds,
                levels.length,
                free.margins(),
                costs));
        latest = result;
        if (best == null || result.cost() < best.cost()) {
            best = result;
            bestLevel = levels[levels.length - 1];
        }
        return true;
    }

    /** Hall's condition for the lines at fault, as a plane: they must neither send more than fits nor less than is forced. */
    private Plane excluding(Obstacle obstacle, Staircase bounds, double[] levels) {
        boolean rows = !obstacle.rows().isEmpty();
        double[] weights = rows ? free.margins().target() : free.margins().source();
        boolean[] atFault = new boolean[rows ? costs.rows() : costs.columns()];
        (rows ? obstacle.rows() : obstacle.columns()).forEach(line -> atFault[line] = true);
        double[] reach = new double[weights.length];
        Costs.Cursor cursor = costs.cursor();
        for (int i = 0; i < costs.rows(); i++) {
            Row row = cursor.read(i);
            for (int k = 0; k < row.length(); k++) {
                int j = row.column(k);
                if (Double.isFinite(row.values()[k])) {
                    reach[rows ? j : i] += atFault[rows ? i : j] ? bounds.upper(i, j) : bounds.lower(i, j);
                }
            }
        }
        return IntStream.of(1, -1)
                .mapToObj(sign -> {
                    double[] side = IntStream.range(0, atFault.length)
                            .mapToDouble(line -> atFault[line] ? sign : 0)
                            .toArray();
                    double[] other = IntStream.range(0, weights.length)
                            .mapToDouble(line -> sign > 0 && weights[line] < reach[line] ? -1 : 0)
                            .toArray();
                    return Plane.of(
                            false,
                            rows ? side : other,
                            rows ? other : side,
                            bounds,
                            levels.length,
                            free.margins(),
                            costs);
                })
                .max(Comparator.comparingDouble(plane -> plane.at(levels)))
                .orElseThrow();
    }

    /** The master's weights mix the planes' multipliers into those of the order constraint. */
    private TransportResult certify(TransportResult plan, Master master) {
        int n = costs.columns();
        double[] normal = new double[costs.rows() * n];
        double[] columnPotential = new double[n];
        master.forEachActive((plane, weight) -> {
            context.kernels().addScaled(weight, plane.columnPotential, columnPotential, n);
            plane.normal.build().forEachStored((i, j, value) -> normal[i * n + j] += weight * value);
        });
        return context.certify(
                problem,
                plan.plan(),
                Potentials.of(rowPotential(columnPotential, normal), columnPotential),
                cut(order, normal, n));
    }

    /** The least reduced cost of each row. The certificate finds its own, so this is only for the user. */
    private double[] rowPotential(double[] columnPotential, double[] normal) {
        Costs.Cursor cursor = costs.cursor();
        return IntStream.range(0, costs.rows())
                .mapToDouble(i -> {
                    Row row = cursor.read(i);
                    return IntStream.range(0, row.length())
                            .mapToDouble(k -> row.values()[k]
                                    + normal[i * columnPotential.length + row.column(k)]
                                    - columnPotential[row.column(k)])
                            .min()
                            .orElse(0);
                })
                .toArray();
    }

    /** The order set is a cone, so what its projection takes off any matrix is a valid normal, with a bound of zero. */
    static Cut cut(Order order, double[] normal, int columns) {
        double[] inside = normal.clone();
        order.project(inside);
        Arrays.setAll(inside, k -> normal[k] - inside[k]);
        return new Cut(Matrix.ofRowMajor(normal.length / columns, columns, inside), 0);
    }

    private TransportResult infeasible() {
        int tightest = Ranking.ascending(caps)[0];
        Cell cell = cells.get(tightest);
        String reason = "no plan with these margins" + (own == null ? "" : " within " + own.name()) + " has the "
                + order.name() + ": the cell " + cell + " can carry at most " + Messages.number(caps[tightest])
                + ", and the others do not fit below it";
        return problem.unanswered(Outcome.infeasible(
                new Obstacle(reason, List.of(cell.row()), List.of(cell.column())), context.effort()));
    }
}
