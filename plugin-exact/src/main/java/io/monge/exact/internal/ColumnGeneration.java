package io.monge.exact.internal;

import io.monge.api.compute.Ranking;
import io.monge.api.compute.Sums;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Row;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.transport.Potentials;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Exact transport without the whole cost matrix: solve on a few candidate cells a row, price all the others, and repeat
 * until none can enter and no mass is left on the slack arcs.
 *
 * <p>The problem is to minimise {@code <C, P>} subject to the margins and the bounds on entries. The
 * {@link NetworkSimplex} solves it on the candidates, which gives potentials f and g. A cell outside them can improve
 * the plan only if {@code C_ij - f_i - g_j < 0}, so when {@link Pricing} finds none, the plan is optimal for all cells.
 * A round costs one pass over the costs and its pivots, and the memory follows the candidates, not the cells.
 */
final class ColumnGeneration {
    /** Mass that may stay unshipped, as a fraction: a little more than the engine's feasibility test lets pass. */
    private static final double ROUNDING = 4e-13;

    /** Unused candidates are dropped in this many rounds, and then kept, which guarantees an end. */
    private static final int PRUNING_ROUNDS = 30;

    /** Beyond this many typical costs, the ceilings rise only once pricing has nothing more to offer. */
    private static final double AMPLE = 16;

    private static final int PIVOTS_PER_REPORT = 20_000;
    /** Up to about 128 by 128, rounds of pricing cost more than the longer list of arcs. */
    private static final int FEW_CELLS = 16_384;

    /** A node's place in the tree, its potential, and its slack arc in the old list and the new. */
    private static final long BYTES_PER_NODE = 60 + 2 * Arcs.BYTES;

    /** A candidate is in the old list, in its range's, and in the new one. */
    private static final long BYTES_PER_CANDIDATE = 3 * Arcs.BYTES;

    /** An entry of a sparse plan, with its place in the builder. */
    private static final long BYTES_PER_ENTRY = 48;

    private final Instance instance;
    private final SolverContext context;
    private final Units units;
    private final double mass;
    private final NetworkSimplex simplex;
    private final Reservation memory;
    /** Whether every cell is a candidate from the start, so that nothing needs pricing. */
    private final boolean listsEveryCell;

    private final long fixedBytes;

    private double leastNew;
    private double spread;

    ColumnGeneration(Instance instance, Reservation memory, SolverContext context) {
        this.memory = memory;
        long cells = instance.costs().cells();
        long[] floors = {0};
        instance.forEachFloor((i, j, floor) -> floors[0]++);
        fixedBytes = BYTES_PER_NODE * ((long) instance.source().length + instance.target().length)
                + BYTES_PER_ENTRY * floors[0];
        listsEveryCell = cells <= FEW_CELLS && memory.canCover(fixedBytes + Arcs.BYTES * cells);
        memory.cover(fixedBytes
                + (listsEveryCell ? Arcs.BYTES * cells : BYTES_PER_CANDIDATE * Pricing.usualCandidates(instance)));
        this.instance = instance;
        this.context = context;
        mass = Sums.of(instance.source());
        units = new Units(mass);
        long[] supplies = units.of(instance.source());
        long[] demands = units.of(instance.target());
        instance.forEachFloor((i, j, floor) -> {
            supplies[i] = Math.max(0, supplies[i] - units.of(floor));
            demands[j] -= units.of(floor);
        });
        simplex = new NetworkSimplex(supplies, demands);
    }

    /**
     * Solves from a guess at the potentials.
     *
     * @param reach how far a potential may be from the guess; beyond that, mass is left unshipped
     * @return whether it finished, and was not stopped
     */
    boolean solve(Potentials guess, double reach) {
        if (listsEveryCell) {
            listEveryCell(guess.row(), guess.column());
        } else {
            price(guess.row(), guess.column(), false, beforeFirstPlan(context));
        }
        double headroom = Math.min(instance.costs().scale(), spread > 0 ? spread : Double.POSITIVE_INFINITY);
        simplex.setCeilings(guess.row(), guess.column(), headroom);
        double unshipped = 1;
        try {
            for (int round = 1; pivotToOptimum(); round++) {
                double before = unshipped;
                unshipped = unshipped();
                if (!listsEveryCell) {
                    price(
                            simplex.rowPotential(),
                            simplex.columnPotential(),
                            round > PRUNING_ROUNDS,
                            context::checkpoint);
                }
                boolean priced = leastNew >= -simplex.tolerance();
                if (priced && (unshipped <= ROUNDING || headroom > reach)) {
                    return true;
                } else if (unshipped > ROUNDING && headroom <= reach) {
                    // Light tails take many rounds, and doubling through them all would drown the costs' digits.
                    boolean ample = headroom > AMPLE * instance.costs().scale();
                    headroom *= priced && unshipped == before ? 16 : ample && !priced ? 1 : 2;
                    simplex.setCeilings(simplex.rowPotential(), simplex.columnPotential(), headroom);
                }
            }
        } catch (StoppedException e) {
            // The basis is whole whenever pricing is cut short, so its plan is the best so far.
        }
        simplex.refreshPotentials();
        return false;
    }

    /**
     * The checkpoint of a pass that a first plan needs. Once a coarse problem has been worked on, a stop lets such a pass
     * finish, or that work would be lost.
     */
    static Runnable beforeFirstPlan(SolverContext context) {
        return context.effort().iterations() > 0 ? context::lastCheckpoint : context::checkpoint;
    }

    /** The fraction of the mass that the plan leaves out. */
    double unshipped() {
        return units.toMass(simplex.unshipped()) / mass;
    }

    boolean isShipped() {
        return unshipped() <= ROUNDING;
    }

    private boolean pivotToOptimum() {
        while (true) {
            int most = (int) Math.min(PIVOTS_PER_REPORT, context.iterationsLeft());
            int done = simplex.pivot(most);
            boolean mayGoOn = context.proceed(
                    done,
                    Math.max(
                            unshipped(),
                            Math.min(1, -leastNew / instance.costs().scale())));
            if (!mayGoOn || done < most) {
                return mayGoOn;
            }
        }
    }

    private void listEveryCell(double[] rowPotential, double[] columnPotential) {
        int cells = (int) instance.costs().cells();

        Arcs arcs = simplex.arcs();
        arcs.grow(cells);
        Costs.Cursor cursor = instance.costs().cursor();
        for (int i = 0; i < rowPotential.length; i++) {
            Row row = cursor.read(i);
            for (int k = 0; k < row.length() && instance.source()[i] > 0; k++) {
                int j = row.column(k);
                double cost = row.values()[k];
                long room = units.of(instance.room(i, j));
                if (instance.target()[j] > 0 && cost < Double.POSITIVE_INFINITY && room > 0) {
                    arcs.add(i, rowPotential.length + j, cost, room, Arcs.EMPTY);
                    double reduced = cost - rowPotential[i] - columnPotential[j];
                    spread = reduced > spread ? reduced : spread;
                }
            }
        }
        leastNew = Double.POSITIVE_INFINITY;
    }

    private void price(double[] rowPotential, double[] columnPotential, boolean keepAll, Runnable checkpoint) {
        int rows = rowPotential.length;
        List<Pricing.Picked> parts = context.workers()
                .map(rows, 2 * (1 + instance.costs().cells() / rows), (from, to) -> new Pricing(
                                instance, rowPotential, columnPotential, units, context.kernels())
                        .run(from, to, simplex.arcs(), keepAll, checkpoint));
        memory.cover(fixedBytes
                + BYTES_PER_CANDIDATE
                        * parts.stream()
                                .mapToLong(part -> part.candidates().count)
                                .sum());
        simplex.setCandidates(parts.stream().map(Pricing.Picked::candidates).toList());
        leastNew = parts.stream().mapToDouble(Pricing.Picked::leastNew).min().orElseThrow();
        if (spread == 0) {
            spread = Ranking.quantile(
                    parts.stream().flatMapToDouble(Pricing.Picked::spreads).toArray(), 0.5);
        }
    }

    /** The potentials. A line without weight is never priced, so it gets the largest potential that is feasible. */
    Potentials potentials() {
        double[] f = simplex.rowPotential();
        double[] g = simplex.columnPotential();
        double[] source = instance.source();
        double[] target = instance.target();
        int[] empty = IntStream.range(0, g.length).filter(j -> target[j] == 0).toArray();
        if (empty.length > 0 || Arrays.stream(source).anyMatch(weight -> weight == 0)) {
            double[] priced = instance.withoutEmpty(g);
            Arrays.stream(empty).forEach(j -> g[j] = Double.POSITIVE_INFINITY);
            Costs.Cursor cursor = instance.costs().cursor();
            for (int i = 0; i < f.length && context.proceed(0, 0); i++) {
                Row row = cursor.read(i);
                double least = Double.POSITIVE_INFINITY;
                for (int k = 0; source[i] == 0 && k < row.length(); k++) {
                    least = Math.min(least, row.values()[k] - priced[row.column(k)]);
                }
                f[i] = Double.isFinite(least) ? least : f[i];
                for (int k = 0; empty.length > 0 && k < row.length(); k++) {
                    int j = row.column(k);
                    g[j] = target[j] == 0 ? Math.min(g[j], row.values()[k] - f[i]) : g[j];
                }
            }
            Arrays.stream(empty).filter(j -> Double.isInfinite(g[j])).forEach(j -> g[j] = 0);
        }
        return Potentials.of(f, g);
    }

    /** The current flow, floors included. */
    Matrix plan() {
        double[] source = instance.source();
        double[] target = instance.target();
        Matrix.SparseBuilder builder = Matrix.sparse(source.length, target.length);
        Arcs arcs = simplex.arcs();
        for (int arc = source.length + target.length; arc < arcs.count; arc++) {
            if (arcs.state[arc] != Arcs.EMPTY) {
                int i = arcs.tail[arc];
                int j = arcs.head[arc] - source.length;
                units.addTo(builder, i, j, simplex.flow(arc), Math.min(source[i], target[j]));
            }
        }
        Matrix flows = builder.build();
        EntryBounds bounds = instance.bounds();
        if (bounds == null) {
            return flows;
        }
        Matrix.SparseBuilder bounded = Matrix.sparse(source.length, target.length);
        flows.forEachStored(
                (i, j, flow) -> bounded.add(i, j, Math.min(bounds.upper(i, j), instance.floor(i, j) + flow)));
        instance.forEachFloor((i, j, floor) -> {
            if (flows.get(i, j) == 0) {
                bounded.add(i, j, floor);
            }
        });
        return bounded.build();
    }
}
