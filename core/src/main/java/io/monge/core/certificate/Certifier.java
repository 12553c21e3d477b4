package io.monge.core.certificate;

import io.monge.api.Certificate;
import io.monge.api.compute.Sums;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.regularizer.Regularization;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.Cut;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import org.jspecify.annotations.Nullable;

/** Computes the certificate of any plan for a transport problem, trusting nothing of the solver's but its cut. */
public final class Certifier {
    private final Transport problem;
    private final Matrix.EntryFunction costs;
    private final double[] rowSums;
    private final double[] columnSums;
    private final @Nullable Regularizer regularizer;
    private final double empty;
    private double cost;
    private double regularizerSum;
    private double negative;

    private Certifier(Transport problem) {
        this.problem = problem;
        costs = costsOf(problem.geometry());
        rowSums = new double[problem.geometry().rows()];
        columnSums = new double[problem.geometry().columns()];
        regularizer = problem.regularization().map(Regularization::regularizer).orElse(null);
        empty = regularizer == null ? 0 : valueWhenEmpty(regularizer);
    }

    /** The plan's certificate. It throws if a cancellation has waited too long. */
    public static Certificate certify(
            Transport problem, Plan plan, Potentials potentials, @Nullable Cut cut, SolverContext context) {
        Geometry geometry = problem.geometry();
        if (plan.rows() != geometry.rows() || plan.columns() != geometry.columns()) {
            throw new IllegalStateException("the solver returned a " + plan.rows() + " by " + plan.columns()
                    + " plan for a " + geometry.rows() + " by " + geometry.columns() + " problem");
        }
        DualBound dual =
                new DualBound(geometry, problem.margins(), problem.constraints(), context, context::lastCheckpoint);
        DualBound.Normal normal = cut == null ? null : cut.normal()::copyRow;
        double bound = problem.regularization().isPresent()
                ? dual.regularized(problem.regularization().get(), potentials, normal)
                : dual.linear(potentials.column(), normal);
        Certifier certifier = new Certifier(problem);
        plan.forEachEntry(certifier::add);
        return certifier.finish(
                plan,
                cut == null ? bound : bound - cut.bound(),
                (TreeTransform.pays(geometry) ? context.streamedCosts(geometry) : context.costs(geometry)).scale());
    }

    /** What an empty cell adds to the regularizer's sum: phi(0), or nothing where that is infinite. */
    public static double valueWhenEmpty(Regularizer regularizer) {
        double value = regularizer.domain().clamp(0) == 0 ? regularizer.value(0) : 0;
        return Double.isFinite(value) ? value : 0;
    }

    /** On a line, flat copies of the points spare two cache misses an entry. */
    private static Matrix.EntryFunction costsOf(Geometry geometry) {
        if (geometry instanceof PointGeometry line && line.isConvexOnLine()) {
            double[] sources = LineTransform.positions(line.sources());
            double[] targets = LineTransform.positions(line.targets());
            return (i, j) -> line.metric().cost(new double[] {sources[i]}, new double[] {targets[j]});
        }
        return geometry::cost;
    }

    private void add(int i, int j, double entry) {
        rowSums[i] += entry;
        columnSums[j] += entry;
        cost += entry * costs.at(i, j);
        negative = Math.max(negative, -entry);
        if (regularizer != null) {
            regularizerSum += regularizer.value(entry) - empty;
        }
    }

    private Certificate finish(Plan plan, double lowerBound, double costScale) {
        Margins margins = problem.margins();
        double total = margins.sourceTotal();
        double epsilon = problem.regularization().map(Regularization::epsilon).orElse(0.0);
        double objective = cost + epsilon * (regularizerSum + empty * rowSums.length * columnSums.length);
        double error = Sums.distance(rowSums, margins.source()) + Sums.distance(columnSums, margins.target());
        double violation = negative;
        for (ConvexSet set : problem.constraints()) {
            violation = Math.max(violation, set.violation(plan));
        }
        double gap = Certificate.gap(objective, lowerBound, costScale * total);
        return new Certificate(cost, objective, lowerBound, gap, error / total, violation / total, Sums.of(rowSums));
    }
}
