package io.monge.exact.internal;

import io.monge.api.Certificate;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.exact.Wasserstein;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Makes a Wasserstein distance right to the tolerance, however small its power is beside the typical cost.
 *
 * <p>At a high order the costs span more than float64 resolves, so potentials of the size of the dear ones drown the
 * optimum. Capping the costs keeps the potentials small. A lower bound for capped costs holds for the true ones, and a
 * plan that uses no capped cell is optimal for both, so this searches for the lowest cap that the plan avoids.
 */
final class DistanceSearch {
    private static final double STRIDE = 1e3;
    private static final int MOST_CAPS = 60;

    /** Below this a mean cost may be missing terms that underflowed. */
    private static final double LEAST_COST = 1e-270;

    private final Transport transport;
    private final PointGeometry points;
    private final Metric ground;
    private final double order;
    private final SolverContext context;

    private TransportResult best;
    private double cost;
    private double bound;

    private DistanceSearch(Wasserstein problem, TransportResult first, SolverContext context) {
        transport = problem.transport();
        points = transport.geometry().points().orElseThrow();
        ground = problem.ground();
        order = problem.order();
        this.context = context;
        best = first;
        cost = first.cost();
        bound = safeBound(first);
    }

    /** The first result if it is good enough, and otherwise the best that can be found, certified for the distance. */
    static TransportResult finish(Wasserstein problem, TransportResult first, SolverContext context) {
        return first.hasPlan() && !Double.isNaN(first.certificate().error())
                ? new DistanceSearch(problem, first, context).finish()
                : first;
    }

    private TransportResult finish() {
        if (underflows() || (best.status() == Status.SOLVED && isTight())) {
            return judged(best.outcome());
        } else if (points.isConvexOnLine() && best.outcome().effort().solver().equals(SortingSolver.NAME)) {
            // Summed by parts, the staircase's dual value is its cost, term for term; only the potentials are rounded.
            bound = cost;
        } else {
            lowerTheCap();
        }
        Certificate last = best.certificate();
        double gap = cost <= bound ? 0 : -Math.expm1(Math.log(bound / cost) / order);
        return judged(context.conclude(
                new Certificate(cost, cost, Math.min(bound, cost), gap, last.marginalError(), 0, last.mass())));
    }

    private void lowerTheCap() {
        double mass = transport.margins().sourceTotal();
        double tooLow = 0;
        double enough = Double.POSITIVE_INFINITY;
        double cap = STRIDE * cost / mass;
        for (int round = 0; round < MOST_CAPS && !isTight() && !underflows() && enough > 2 * tooLow; round++) {
            Geometry capped =
                    Geometry.between(points.sources(), points.targets(), CappedMetric.of(points.metric(), cap));
            TransportResult result =
                    context.solve(Transport.over(capped).withMargins(transport.margins()), SolveOptions.defaults());
            if (!result.hasPlan() || !context.proceed(0, Double.NaN)) {
                return;
            }
            double[] sumAndDearest = new double[2];
            result.plan().forEachEntry((i, j, moved) -> {
                double each = points.cost(i, j);
                sumAndDearest[0] += moved * each;
                sumAndDearest[1] = Math.max(sumAndDearest[1], each);
            });
            bound = Math.max(bound, safeBound(result));
            boolean progress = sumAndDearest[0] < cost / 2;
            if (sumAndDearest[0] <= cost * (1 + 1e-12)) {
                best = result;
                cost = sumAndDearest[0];
            }
            if (sumAndDearest[1] > cap) {
                tooLow = cap;
            } else {
                enough = cap;
            }
            if (tooLow > 0) {
                cap = Math.min(STRIDE * tooLow, Math.sqrt(tooLow) * Math.sqrt(enough));
            } else {
                cap = Math.min(cap / (progress ? 1 : STRIDE), STRIDE * cost / mass);
            }
        }
    }

    private boolean isTight() {
        return cost - bound <= context.tolerance() * cost;
    }

    /** A result's lower bound, less the rounding of the potentials that cancel in it. No cost is negative. */
    private double safeBound(TransportResult result) {
        double size = size(result.potentials().row(), transport.margins().source())
                + size(result.potentials().column(), transport.margins().target());
        double safe = result.certificate().lowerBound() - 2 * Math.ulp(size);
        return safe > 0 ? safe : 0;
    }

    private static double size(double[] potential, double[] weights) {
        return IntStream.range(0, weights.length)
                .filter(k -> weights[k] > 0)
                .mapToDouble(k -> weights[k] * Math.abs(potential[k]))
                .sum();
    }

    /** Whether the plan moves mass, but at a cost too small for float64. */
    private boolean underflows() {
        if (cost >= LEAST_COST * Math.max(1, best.certificate().mass())) {
            return false;
        }
        boolean[] moves = {false};
        best.plan().forEachEntry((i, j, mass) -> moves[0] |= isApart(i, j));
        return moves[0];
    }

    private boolean isApart(int row, int column) {
        return ground.cost(points.sources().point(row), points.targets().point(column)) > 0;
    }

    private TransportResult judged(Outcome outcome) {
        Outcome verdict = underflows()
                ? Outcome.stopped(
                        "the distance to the power " + Messages.number(order)
                                + " is too small for float64; scale the coordinates up, or lower the order",
                        outcome.certificate(),
                        outcome.effort())
                : outcome;
        if (verdict.status() == Status.SOLVED && neglectsWeights()) {
            verdict = verdict.withWarning("the distance may be off: some weights are too small beside the total to be"
                    + " moved in full, and at this order they could matter; drop those points, or lower the order");
        }
        return TransportResult.of(points, best.plan(), best.potentials(), verdict);
    }

    /** Whether the mass that the plan misses at very light points could change the distance, if it had far to go. */
    private boolean neglectsWeights() {
        double missed = missed(best.plan().rowSums(), transport.margins().source())
                + missed(best.plan().columnSums(), transport.margins().target());
        if (missed == 0) {
            return false;
        }
        int column = farthest(points.columns(), j -> points.cost(0, j));
        int row = farthest(points.rows(), i -> points.cost(i, column));
        double dearest = points.cost(row, farthest(points.columns(), j -> points.cost(row, j)));
        return missed * dearest > order * context.tolerance() * cost;
    }

    private double missed(double[] sums, double[] weights) {
        return IntStream.range(0, sums.length)
                .mapToDouble(k -> {
                    double miss = Math.abs(sums[k] - weights[k]);
                    return miss > Math.max(1e-12, context.tolerance()) * weights[k] ? miss : 0;
                })
                .sum();
    }

    private static int farthest(int count, IntToDoubleFunction cost) {
        return IntStream.range(0, count)
                .reduce(0, (far, k) -> cost.applyAsDouble(k) > cost.applyAsDouble(far) ? k : far);
    }
}
