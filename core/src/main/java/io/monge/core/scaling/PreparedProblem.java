package io.monge.core.scaling;

import io.monge.api.compute.Kernels;
import io.monge.api.compute.Sums;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Matrix;
import io.monge.api.regularizer.Interval;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.SolverContext;
import io.monge.core.certificate.Certifier;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A scaling problem in the form that its passes read. It holds nothing of the run, so a plan can keep it. */
final class PreparedProblem {
    final ScalingProblem problem;
    final Costs costs;
    final Kernels kernels;
    final Regularizer regularizer;
    final Interval domain;
    final int rows;
    final int columns;
    final Conditions conditions;
    final @Nullable EntryBounds bounds;
    final @Nullable Matrix reference;

    /** The least entry, before bounds: zero, or minus infinity for a signed problem. */
    final double floor;

    /** Whether entries need clamping beyond what the regularizer does itself. */
    final boolean clamped;

    /** Whether entries can be negative. */
    final boolean signed;

    /** Whether cells that can carry nothing occur, and must be left out of a row and not just given a level of minus infinity. */
    final boolean dropsClosed;

    final double emptyValue;

    /** Each row's total reference weight, whether its cells are open or not. */
    final double[] rowWeights;

    /** The mean of P / W. */
    final double meanDensity;

    /** The smaller of the two sides' total weights. */
    final double lighterTotal;

    PreparedProblem(ScalingProblem problem, SolverContext context) {
        this.problem = problem;
        costs = context.costs(problem.geometry());
        kernels = context.kernels();
        regularizer = problem.regularization().regularizer();
        domain = regularizer.domain();
        rows = costs.rows();
        columns = costs.columns();
        conditions = new Conditions(problem.constraints());
        bounds = EntryBounds.among(problem.constraints()).orElse(null);
        reference = problem.reference().orElse(null);
        floor = problem.isSigned() ? Double.NEGATIVE_INFINITY : 0;
        clamped = bounds != null || domain.lower() < floor;
        signed = problem.isSigned() && domain.lower() < 0;
        dropsClosed = (reference != null || domain.lower() != 0)
                && (problem.geometry().hasBarredPairs()
                        || Arrays.stream(problem.margins().source()).anyMatch(weight -> weight == 0)
                        || Arrays.stream(problem.margins().target()).anyMatch(weight -> weight == 0));
        emptyValue = Certifier.valueWhenEmpty(regularizer);
        rowWeights = new double[rows];
        if (reference == null) {
            Arrays.fill(rowWeights, columns);
        } else {
            double[] row = new double[columns];
            for (int i = 0; i < rows; i++) {
                rowWeights[i] = kernels.sum(row, reference.copyStored(i, row));
            }
        }
        lighterTotal =
                Math.min(problem.margins().sourceTotal(), problem.margins().targetTotal());
        meanDensity =
                problem.margins().sourceTotal() / (reference == null ? (double) costs.cells() : Sums.of(rowWeights));
    }

    /** The level of a density, which is first moved well inside the regularizer's domain. */
    double levelOf(double density) {
        double width = domain.upper() - domain.lower();
        if (density >= domain.upper()) {
            return regularizer.derivative(domain.upper() - 0.01 * Math.min(width, Math.abs(domain.upper()) + 1e-300));
        }
        boolean inside = density > domain.lower();
        return regularizer.derivative(inside ? density : domain.lower() + 0.01 * Math.min(width, 1));
    }

    /** The change of level that changes a density by about its own size. */
    double levelScale(double density) {
        double level = levelOf(density);
        Interval range = regularizer.levels();
        double scale = level > range.lower() && level < range.upper()
                ? density / regularizer.inverseDerivativeSlope(level)
                : 0;
        return scale > 0 && Double.isFinite(scale) ? scale : Math.max(1e-300, Math.ulp(level));
    }
}
