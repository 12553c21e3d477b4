package io.monge.core.solver;

import io.monge.api.compute.Sums;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.driver.Drivers;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.driver.Splitting;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.splitting.DouglasRachford;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Any regularizer or none, with any sets that have Euclidean projections: the route of last resort. It runs
 * Douglas-Rachford splitting with the cost, the regularizer and the bounds in the proximal map, and the margins as one
 * more set. A step costs a pass over a dense plan for each set, and the sets' multipliers give the certificate's bound.
 *
 * <p>The splitting is that of Lions and Mercier, "Splitting algorithms for the sum of two nonlinear operators" (SIAM
 * Journal on Numerical Analysis 16, 1979).
 */
public final class SplittingSolver implements Solver<Transport, TransportResult> {
    @Override
    public String name() {
        return "douglas-rachford";
    }

    @Override
    public Class<Transport> problemType() {
        return Transport.class;
    }

    @Override
    public Support supports(Transport problem) {
        return Support.yes(Support.LAST_RESORT)
                .ifEach(problem.constraints(), set -> set instanceof EuclideanSet || ScalingProblem.isScalable(set));
    }

    @Override
    public TransportResult solve(Transport problem, SolverContext context) {
        List<ConvexSet> others = DenseRun.sideConstraints(problem);
        DenseRun run =
                new DenseRun(problem, context, DouglasRachford.arrays(1 + others.size()) + 10 + 2 * others.size());
        Drivers drivers = context.drivers();
        List<EuclideanSet> sets = new ArrayList<>(List.of(drivers.margins(problem.margins())));
        others.forEach(
                set -> sets.add(drivers.euclidean(set, problem.geometry()).orElseThrow()));
        double[] source = problem.margins().source();
        double[] target = problem.margins().target();
        double mass = problem.margins().sourceTotal();
        double[] start = new double[source.length * target.length];
        Arrays.setAll(start, k -> source[k / target.length] * (target[k % target.length] / mass));
        context.start(Plan.class)
                .filter(plan -> plan.rows() == source.length && plan.columns() == target.length)
                .ifPresent(plan -> {
                    Arrays.fill(start, 0);
                    plan.forEachEntry(
                            (i, j, entry) -> start[i * target.length + j] = entry > 0 ? Math.min(entry, mass) : 0);
                });
        double step = firstStep(problem, context, mass / start.length);
        Splitting splitting =
                drivers.douglasRachford(start, new TransportProx(problem, run.costs(), context), sets, step);
        return run.iterate(
                splitting::step,
                () -> {
                    double[] normal = new double[start.length];
                    double bound = 0;
                    for (int set = 1; set < sets.size(); set++) {
                        context.kernels().addScaled(1, splitting.multiplier(set), normal, normal.length);
                        bound += splitting.support(set);
                    }
                    return run.certify(
                            splitting.point(), potentials(splitting.multiplier(0), target.length), normal, bound);
                },
                () -> !others.isEmpty() && splitting.provesInfeasible());
    }

    /** A mean entry over the size of the objective's gradient there. */
    private static double firstStep(Transport problem, SolverContext context, double meanEntry) {
        double regularizerPull = problem.regularization()
                .filter(term -> meanEntry < term.regularizer().domain().upper()
                        && meanEntry > term.regularizer().domain().lower())
                .map(term -> term.epsilon()
                        * meanEntry
                        / term.regularizer()
                                .inverseDerivativeSlope(term.regularizer().derivative(meanEntry)))
                .filter(Double::isFinite)
                .orElse(0.0);
        return 4 * meanEntry / (context.costs(problem.geometry()).scale() + regularizerPull);
    }

    /** The margins' multiplier is {@code -(f_i + g_j)}. */
    private static Potentials potentials(double[] multiplier, int columns) {
        double[] row = new double[multiplier.length / columns];
        double[] column = new double[columns];
        double mean = Sums.of(multiplier) / multiplier.length;
        for (int k = 0; k < multiplier.length; k++) {
            row[k / columns] -= multiplier[k] / columns;
            column[k % columns] -= (multiplier[k] - mean) / row.length;
        }
        return Potentials.of(row, column);
    }
}
