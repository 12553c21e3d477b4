package io.monge.nearest.internal;

import io.monge.api.Certificate;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Costs;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.spi.Support;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.nearest.NearestSearch;
import io.monge.nearest.Neighbours;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Solves candidates in the order of their lower bounds, until no other can be among the nearest. */
final class NearestSolver implements Solver<NearestSearch, Neighbours> {
    /** A bound must pass the last neighbour by more than its rounding to rule a candidate out. */
    private static final double MARGIN = 1 + 1e-9;

    @Override
    public String name() {
        return "pruned-search";
    }

    @Override
    public Class<NearestSearch> problemType() {
        return NearestSearch.class;
    }

    @Override
    public Support supports(NearestSearch problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public Neighbours solve(NearestSearch problem, SolverContext context) {
        double[] bounds = problem.lowerBounds();
        double scale = Arrays.stream(bounds).average().orElse(0);
        List<Integer> order = IntStream.range(0, bounds.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> bounds[k]))
                .toList();
        List<Neighbours.Neighbour> best = new ArrayList<>();
        double root = 1 / problem.order();
        double reach = Double.POSITIVE_INFINITY;
        int solves = 0;
        try {
            for (int candidate : order) {
                if (bounds[candidate] > reach) {
                    break;
                }
                context.checkpoint();
                Transport pair = problem.transportTo(candidate);
                bounds[candidate] = Math.max(bounds[candidate], Math.pow(relaxed(pair, context), root));
                if (bounds[candidate] > reach) {
                    continue;
                }
                TransportResult result =
                        context.solve(pair, SolveOptions.defaults().uncounted());
                if (result.status() != Status.SOLVED) {
                    break;
                }
                solves++;
                double distance = Math.pow(Math.max(0, result.cost()), root);
                bounds[candidate] = Math.min(
                        distance, Math.pow(Math.max(0, result.certificate().lowerBound()), root));
                best.add(new Neighbours.Neighbour(candidate, distance));
                best.sort(Comparator.comparingDouble(Neighbours.Neighbour::distance)
                        .thenComparingInt(Neighbours.Neighbour::index));
                if (best.size() >= problem.count()) {
                    best.subList(problem.count(), best.size()).clear();
                    reach = MARGIN * best.get(best.size() - 1).distance();
                }
                if (!context.proceed(1, Double.NaN)) {
                    break;
                }
            }
        } catch (StoppedException stopped) {
            if (best.isEmpty()) {
                throw stopped;
            }
        }
        if (best.isEmpty()) {
            return problem.unanswered(context.conclude(Certificate.NONE));
        }
        double total = best.stream().mapToDouble(Neighbours.Neighbour::distance).sum();
        double least = best.size() < problem.count()
                ? Double.NaN
                : Arrays.stream(bounds).sorted().limit(problem.count()).sum();
        return new Neighbours(
                best,
                solves,
                context.conclude(
                        new Certificate(total, total, least, Certificate.gap(total, least, scale), 0, 0, Double.NaN)));
    }

    /** A dual bound: each point of one side pays for its nearest partner, and the other side for what is then left. */
    private static double relaxed(Transport pair, SolverContext context) {
        double[] source = pair.margins().source();
        double[] target = pair.margins().target();
        double[] nearest = new double[target.length];
        double[] left = new double[target.length];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        Arrays.fill(left, Double.POSITIVE_INFINITY);
        Costs.Cursor cursor = context.streamedCosts(pair.geometry()).cursor();
        double bySource = 0;
        for (int i = 0; i < source.length; i++) {
            double[] costs = cursor.read(i).values();
            double least = Double.POSITIVE_INFINITY;
            for (int j = 0; j < target.length; j++) {
                least = Math.min(least, costs[j]);
            }
            for (int j = 0; j < target.length; j++) {
                nearest[j] = Math.min(nearest[j], costs[j]);
                left[j] = Math.min(left[j], costs[j] - least);
            }
            bySource += source[i] * least;
        }
        double byTarget = 0;
        for (int j = 0; j < target.length; j++) {
            bySource += target[j] * left[j];
            byTarget += target[j] * nearest[j];
        }
        return Math.max(0, Math.max(bySource, byTarget));
    }
}
