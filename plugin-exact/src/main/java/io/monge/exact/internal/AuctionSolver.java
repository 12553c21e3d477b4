package io.monge.exact.internal;

import io.monge.api.SolveOptions;
import io.monge.api.compute.Workers;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.geometry.PointTree;
import io.monge.api.geometry.TreeSearch;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;
import java.util.Optional;

/**
 * Exact transport between large clouds or images in up to three dimensions, in time and memory nearly linear in the
 * points. It goes from coarse to fine ({@link Level}), finds the cells worth considering with a tree ({@link Shortlist}),
 * and solves on those ({@link Refinement}).
 */
final class AuctionSolver implements Solver<Transport, TransportResult> {
    /** With fewer points on both sides together, the simplex is as fast. Other costs than the squared one need twice. */
    private static final int LEAST_POINTS = 6000;

    /** Up to this many points a side, a start from the user gains the simplex more than the levels gain the auction. */
    private static final int MOST_POINTS_STARTED = 5000;

    /** A point's share of the sides, the levels above them, their searches and the plan. */
    private static final int BYTES_PER_POINT = 2 * PointTree.BYTES_PER_POINT + 3 * Flows.BYTES;

    @Override
    public String name() {
        return "auction";
    }

    @Override
    public Class<Transport> problemType() {
        return Transport.class;
    }

    @Override
    public Support supports(Transport problem) {
        if (problem.regularization().isPresent()) {
            return Support.no("it takes no regularizer");
        } else if (problem.geometry().points().filter(PointTree::suits).isEmpty()) {
            return Support.no("it needs points in up to 3 dimensions, and a built-in metric other than cityblock");
        }
        PointGeometry points = problem.geometry().points().orElseThrow();
        int least = points.metric().equals(Metric.squaredEuclidean()) ? LEAST_POINTS : 2 * LEAST_POINTS;
        return Support.yes(
                        (long) points.rows() + points.columns() >= least
                                ? Support.SPECIALIZED + 10
                                : Support.ON_REQUEST)
                .ifEach(problem.constraints(), set -> false);
    }

    @Override
    public TransportResult solve(Transport problem, SolverContext context) {
        PointGeometry geometry = problem.geometry().points().orElseThrow();
        long points = (long) geometry.rows() + geometry.columns();
        Optional<TransportResult> started = context.startingPotentials(geometry)
                .filter(any -> Math.max(geometry.rows(), geometry.columns()) <= MOST_POINTS_STARTED)
                .flatMap(start -> context.solveWithNextBest(
                        problem, SolveOptions.defaults().startingFrom(start)));
        if (started.isPresent()) {
            return started.get();
        }
        context.reserve(BYTES_PER_POINT * points, "its trees of points");
        Units units = new Units(problem.margins().sourceTotal());
        long[] supplies = units.of(problem.margins().source());
        long[] demands = units.of(problem.margins().target());
        balance(supplies, demands);
        Side sources = Side.of(geometry.sources(), geometry.metric(), supplies, context.workers());
        Side targets = Side.of(geometry.targets(), geometry.metric(), demands, context.workers());
        boolean swapped = sources.size() < targets.size();

        Reservation memory = new Reservation(context);
        Refinement refinement = new Refinement(memory, context);
        Level level = Level.start(swapped ? targets : sources, swapped ? sources : targets, refinement, context);
        refinement.exactly(level);
        memory.release();

        double[] rowPotential = level.rowPotential(context);
        double[] f = sources.ofMembers(swapped ? level.columnPotential : rowPotential);
        double[] g = targets.ofMembers(swapped ? rowPotential : level.columnPotential);
        fillEmpty(geometry, geometry.sources(), f, geometry.targets(), g, context);
        fillEmpty(geometry, geometry.targets(), g, geometry.sources(), f, context);
        Flows flows = (swapped ? level.plan.transposed() : level.plan)
                .splitRows(sources.members, supplies)
                .splitColumns(targets.members, demands);
        context.release(BYTES_PER_POINT * points);
        return context.certify(problem, planOf(flows, supplies, demands, units), Potentials.of(f, g));
    }

    /** Drops masses too small for an auction to notice, and spreads what then separates the totals over one side. */
    private static void balance(long[] supplies, long[] demands) {
        Arrays.setAll(supplies, i -> supplies[i] > 2 * Auction.NEGLIGIBLE ? supplies[i] : 0);
        Arrays.setAll(demands, j -> demands[j] > 2 * Auction.NEGLIGIBLE ? demands[j] : 0);
        long surplus = Arrays.stream(supplies).sum() - Arrays.stream(demands).sum();
        long[] lighter = surplus > 0 ? demands : supplies;
        long missing = Math.abs(surplus);
        long takers = Arrays.stream(lighter).filter(mass -> mass > 0).count();
        for (int k = 0; k < lighter.length; k++) {
            long share = lighter[k] > 0 ? missing / takers-- : 0;
            lighter[k] += share;
            missing -= share;
        }
    }

    /** A point without mass gets the largest potential that is feasible. */
    private static void fillEmpty(
            PointGeometry geometry,
            PointCloud points,
            double[] potential,
            PointCloud others,
            double[] otherPotential,
            SolverContext context) {
        int[] empty = new Groups(potential.length, 1, k -> potential[k] == Double.NEGATIVE_INFINITY ? 0 : -1).members;
        if (empty.length > 0) {
            Workers workers = context.workers();
            PointTree asking = PointTree.of(points.select(empty), geometry.metric(), workers);
            PointTree tree = PointTree.of(others, geometry.metric(), workers);
            double[] least = TreeSearch.of(tree, tree.byPosition(otherPotential), workers)
                    .transform(asking, workers, context::lastCheckpoint);
            for (int k = 0; k < least.length; k++) {
                potential[empty[asking.index(k)]] = least[k];
            }
        }
    }

    private static Plan planOf(Flows flows, long[] supplies, long[] demands, Units units) {
        double[] masses = new double[flows.count];
        int count = 0;
        for (int k = 0; k < flows.count; k++) {
            long lighter = Math.min(supplies[flows.row[k]], demands[flows.column[k]]);
            if (!units.isDust(flows.amount[k], units.toMass(lighter))) {
                flows.row[count] = flows.row[k];
                flows.column[count] = flows.column[k];
                masses[count++] = units.toMass(flows.amount[k]);
            }
        }
        return new PackedPlan(supplies.length, demands.length, flows.row, flows.column, masses, count);
    }
}
