package io.monge.core.solver;

import io.monge.api.InvalidInputException;
import io.monge.api.Obstacle;
import io.monge.api.Outcome;
import io.monge.api.Status;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.driver.StallWatch;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.Row;
import io.monge.api.spi.Cut;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.certificate.Conflicts;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** What the solvers that hold a dense plan share: the size check, the costs, and the loop that certifies now and then. */
final class DenseRun {
    /** Margins, potentials, sums and each line's block of cells, which matter where the plan is long and thin. */
    private static final int LINE_VECTORS = 48;

    private static final int FIRST_INTERVAL = 10;
    private static final int LONGEST_INTERVAL = 100;

    private final Transport problem;
    private final SolverContext context;
    private final int rows;
    private final int columns;

    /** Claims room for the given number of arrays as long as the plan. */
    DenseRun(Transport problem, SolverContext context, int arrays) {
        this.problem = problem;
        this.context = context;
        rows = problem.geometry().rows();
        columns = problem.geometry().columns();
        context.reserve(
                Double.BYTES * ((long) arrays * rows * columns + LINE_VECTORS * ((long) rows + columns)),
                "dense " + rows + " by " + columns + " iterates");
        if ((long) rows * columns > Integer.MAX_VALUE - 8) {
            throw new InvalidInputException(
                    "a dense plan of " + rows + " by " + columns
                            + " is beyond this solver's limit of 2^31 cells; use only bounds and linear constraints, with a regularizer");
        }
    }

    /** The constraints that are not bounds on entries. */
    static List<ConvexSet> sideConstraints(Transport problem) {
        return problem.constraints().stream()
                .filter(set -> !(set instanceof EntryBounds))
                .toList();
    }

    /** The costs in row-major order, infinite where a cell is barred or its row or column has no mass. */
    double[] costs() {
        double[] flat = new double[rows * columns];
        Arrays.fill(flat, Double.POSITIVE_INFINITY);
        double[] source = problem.margins().source();
        double[] target = problem.margins().target();
        Costs.Cursor cursor = context.costs(problem.geometry()).cursor();
        for (int i = 0; i < rows; i++) {
            context.checkpoint();
            Row row = cursor.read(i);
            for (int k = 0; k < row.length() && source[i] > 0; k++) {
                if (target[row.column(k)] > 0) {
                    flat[i * columns + row.column(k)] = row.values()[k];
                }
            }
        }
        return flat;
    }

    /** Certifies a row-major plan, with a row-major cut. */
    TransportResult certify(double[] plan, Potentials potentials, double[] normal, double bound) {
        Cut cut = new Cut(Matrix.ofRowMajor(rows, columns, normal), bound);
        return context.certify(problem, Plan.of(Matrix.ofRowMajor(rows, columns, plan)), potentials, cut);
    }

    /**
     * Steps until a certificate meets the tolerance and the cost has settled, infeasibility is proved, or the run stops
     * or stalls.
     *
     * @param check certifies the current iterate
     * @param infeasible is asked after each check that fails
     */
    TransportResult iterate(Runnable step, Supplier<TransportResult> check, BooleanSupplier infeasible) {
        StallWatch watch = new StallWatch(500);
        TransportResult best = null;
        double error = Double.NaN;
        CostWatch cost = new CostWatch(problem, context);
        for (long done = 0; ; ) {
            boolean going = true;
            for (long k = Math.min(LONGEST_INTERVAL, FIRST_INTERVAL + done / 10); k > 0 && going; k--, done++) {
                step.run();
                going = context.proceed(1, error);
            }
            TransportResult result = check.get();
            error = result.certificate().error();
            boolean settled = result.status() == Status.SOLVED && cost.hasSettled(result.cost(), done);
            if (best == null
                    || result.status() == Status.SOLVED
                    || !(error >= best.certificate().error())) {
                best = Double.isNaN(error) && best != null ? best : result;
            }
            if (result.status() != Status.SOLVED && going && infeasible.getAsBoolean()) {
                Obstacle obstacle = Conflicts.among(sideConstraints(problem), problem.constraints());
                return problem.unanswered(Outcome.infeasible(obstacle, context.effort()));
            } else if (settled || !going || watch.isStalled(error)) {
                Outcome outcome = context.conclude(best.certificate());
                return best.withOutcome(
                        settled || outcome.status() != Status.SOLVED
                                ? outcome
                                : outcome.withWarning(CostWatch.UNSETTLED));
            }
        }
    }
}
