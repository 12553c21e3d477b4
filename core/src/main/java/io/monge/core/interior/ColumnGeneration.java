package io.monge.core.interior;

import io.monge.api.Certificate;
import io.monge.api.driver.StallWatch;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.regularizer.Regularization;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.transport.TransportResult;
import io.monge.core.certificate.Certifier;
import io.monge.core.program.CellProgram;
import io.monge.core.program.Judge;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link CellProgram} whose plan is sparse on a few cells a row, by the interior-point method, and prices all the
 * others. A round follows its central path only while that lowers the gap over all cells: multipliers from well inside
 * pick better cells than a vertex's do (Gondzio, González-Brevis and Munari, "New developments in the primal-dual column
 * generation technique", European Journal of Operational Research, 2013).
 */
public final class ColumnGeneration {
    private static final int MOST_ROUNDS = 80;
    private static final int MOST_STEPS = 120;

    /** Unused cells are dropped in this many rounds, and then kept. */
    private static final int PRUNING_ROUNDS = 12;

    /** Unused cells stay listed while their reduced cost is within this many spreads. */
    private static final double WINDOW = 6;

    /** Up to this many cells for each total, all are listed at once. */
    private static final int FEW_CELLS = 10;

    /** The cells are priced whenever the round's own error has fallen by this factor. */
    private static final double PRICING_RATIO = 10;

    /** A round ends when the gap over all cells is this many times its own. */
    private static final double OUTGROWN = 4;

    /** A round's own error ends at least this far below the last one's. */
    private static final double PROGRESS = 5;

    /** A new cell's reduced cost must be within this many spreads. */
    private static final double ADMISSION = 3;

    // How many typical costs a multiplier may move at first. A sketch's cells nearly hold a plan, so they need less
    // guarding.
    private static final double BOX = 4;
    private static final double SKETCHED_BOX = 200;

    /** It aims at this share of the tolerance, so that entries can be put on their bounds. */
    private static final double MARGIN = 1e-4;

    /** The share of the tolerance that putting entries on their bounds may use up. */
    private static final double TIDY = 0.1;

    /** A listed cell's share of the iterates, the program and the equations. */
    private static final long BYTES_PER_CELL = Double.BYTES * CentralPath.ARRAYS + 80;

    private static final long BYTES_PER_TERM = 60;

    private final CellProgram program;
    private final SolverContext context;
    private final Judge judge;
    private final double scale;

    /** The reduced cost below which an empty cell would gain. */
    private final double openAt;

    /** How far each multiplier may move in a round. */
    private final double[] box;

    private Shortlist list = new Shortlist(false);
    private double[] multipliers;
    private double[] entries = new double[0];

    /** About how wrong the reduced costs are. */
    private double spread;

    /** The last round's own error at its end. Each round goes further, since a few rows can keep the gap large. */
    private double lastOwn = Double.POSITIVE_INFINITY;

    private int pruningRounds = PRUNING_ROUNDS;
    private boolean stopped;
    private @Nullable Answer best;

    /** A run. */
    public ColumnGeneration(CellProgram program, SolverContext context) {
        this.program = program;
        this.context = context;
        judge = new Judge(program, context);
        scale = program.costs.scale();
        Regularization term = program.regularization;
        openAt = term == null
                ? 0
                : -term.epsilon()
                        * term.regularizer()
                                .derivative(
                                        Math.max(0, term.regularizer().domain().lower()));
        multipliers = new double[program.limits.length];
        box = new double[multipliers.length];
        spread = scale / 4;
        Arrays.fill(box, BOX * scale);
    }

    /** Begins with the multipliers of a slightly smoothed problem, and with the cells that gain under them by about so much. */
    public ColumnGeneration startingFrom(double[] guess, double gain) {
        multipliers = guess;
        spread = gain;
        list = new Shortlist(true);
        pruningRounds = 0;
        Arrays.fill(box, SKETCHED_BOX * scale);
        return this;
    }

    /** The certified result. */
    public TransportResult solve() {
        boolean whole = Double.isInfinite(openAt) || program.costs.cells() <= (long) FEW_CELLS * box.length;
        try {
            for (int round = 0; round < MOST_ROUNDS && !stopped && !meets(1); round++) {

                double window = round < pruningRounds ? WINDOW * spread : Double.POSITIVE_INFINITY;
                list = whole
                        ? Shortlist.whole(program)
                        : list.next(
                                program,
                                multipliers,
                                entries,
                                window,
                                round == 0 && pruningRounds > 0
                                        ? Double.POSITIVE_INFINITY
                                        : openAt + ADMISSION * spread,
                                openAt,
                                context);

                long bytes = BYTES_PER_CELL * (list.count + 3L * box.length)
                        + BYTES_PER_TERM * list.matrix.start(list.count);
                context.reserve(bytes, "the cells that it works on");
                boolean missed;
                try (Restriction restriction = new Restriction(program, list, multipliers, box, spread, context)) {
                    follow(restriction);
                    missed = widen(restriction);
                }
                context.release(bytes);
                Optional<TransportResult> infeasible = missed ? judge.provenInfeasible(multipliers) : Optional.empty();
                if (infeasible.isPresent() && !meets(1)) {
                    return infeasible.get();
                }
            }
        } catch (StoppedException e) {
            if (best == null) {
                throw e;
            }
        }
        return Objects.requireNonNull(best).result();
    }

    private boolean meets(double share) {
        return best != null && best.certificate.meets(share * context.tolerance());
    }

    /** Follows the path until the problem is solved or the list is outgrown. */
    private void follow(Restriction restriction) {
        CentralPath path = restriction.path;
        double due = spread * program.mass / PRICING_RATIO;
        StallWatch searching = new StallWatch(40, 0.9, 1);
        StallWatch polishing = new StallWatch(4, 0.9, 1);

        for (int step = 0; ; step++) {
            path.step();
            double own = path.dualError() + scale * path.infeasibility();
            double objective = best == null ? scale * program.mass : best.certificate.cost();
            double error = Certificate.gap(objective, objective - own, scale * program.mass);
            stopped = !context.proceed(1, best == null ? error : best.certificate.error());
            boolean lost = searching.isStalled(step, own);
            boolean polished = polishing.isStalled(step, own) && error < context.tolerance();
            boolean last = stopped || step == MOST_STEPS || lost || polished || !(error > MARGIN * context.tolerance());
            if (last || own <= due) {
                multipliers = restriction.multipliers();
                entries = restriction.entries();
                double bound = judge.lowerBound(multipliers, context::lastCheckpoint);
                Answer answer = new Answer(entries, bound);
                double gap = Math.abs(answer.certificate.objective() - bound);
                keep(answer, bound);
                double missing = Math.max(answer.certificate.marginalError(), answer.certificate.constraintViolation());
                spread = Math.max(own, gap / PRICING_RATIO) / program.mass + missing * scale / 10;
                spread = spread > 0 && spread < scale ? spread : scale;
                due = own / PRICING_RATIO;
                if (last || (gap > OUTGROWN * own && !meets(TIDY) && own < lastOwn / PROGRESS)) {
                    lastOwn = Math.max(own, context.tolerance() * Math.abs(objective));
                    return;
                }
            }
        }
    }

    /** Prefers a plan whose entries lie exactly on their bounds, if that costs no accuracy. */
    private void keep(Answer answer, double bound) {
        if (answer.certificate.meets(TIDY * context.tolerance())) {
            double[] tidy = entries.clone();
            for (int k = 0; k < tidy.length; k++) {
                double near = TIDY * context.tolerance() * program.sizeOf(list.row[k], list.column[k]);
                boolean mayEmpty = Double.isFinite(openAt) && tidy[k] - list.lower[k] < near;
                tidy[k] = mayEmpty ? list.lower[k] : list.upper[k] - tidy[k] < near ? list.upper[k] : tidy[k];
            }
            Answer tidied = new Answer(tidy, bound);
            best = tidied.certificate.meets(TIDY * context.tolerance()) ? tidied : answer;
        } else if (best == null || !(answer.certificate.error() > best.certificate.error())) {
            best = answer;
        }
    }

    /** Gives more room to the multipliers that have reached their box, and says whether any has. */
    private boolean widen(Restriction restriction) {
        boolean reached = false;
        for (int q = 0; q < box.length; q++) {
            if (Math.abs(restriction.path.multipliers[q]) > 0.8 * box[q] && restriction.miss(q) > 0) {
                box[q] *= 10;
                reached = true;
            }
        }
        return reached;
    }

    /** Entries on the present list, measured. */
    private final class Answer {
        final Certificate certificate;
        private final Shortlist cells = list;
        private final double[] prices = multipliers;
        private final double[] masses;

        Answer(double[] masses, double bound) {
            this.masses = masses;
            Regularization term = program.regularization;
            double empty = term == null ? 0 : Certifier.valueWhenEmpty(term.regularizer());
            double[] totals = new double[prices.length];
            double cost = 0;
            double regularizer = program.emptyObjective();
            for (int k = 0; k < cells.count; k++) {
                cells.matrix.addTo(k, masses[k], totals);
                cost += cells.cost[k] * masses[k];
                regularizer += term == null || masses[k] == 0
                        ? 0
                        : term.epsilon() * (term.regularizer().value(masses[k]) - empty);
            }
            certificate = judge.certificate(totals, prices, cost, regularizer, bound, 0);
        }

        TransportResult result() {
            Matrix.SparseBuilder plan = Matrix.sparse(program.rows, program.columns);
            for (int k = 0; k < cells.count; k++) {
                if (masses[k] != 0) {
                    plan.add(cells.row[k], cells.column[k], masses[k]);
                }
            }
            return judge.result(Plan.of(plan.build()), prices, certificate);
        }
    }
}
