package io.monge.core.scaling;

import io.monge.api.compute.Kernels;
import io.monge.api.compute.Workers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass over the cells: it solves each row for its sum and accumulates all that depends on the whole plan. */
final class RowPass {
    private RowPass() {}

    /**
     * Solves the rows at the given variables.
     *
     * @param guesses each row's likely shift, or NaN
     * @param hessian receives the second derivatives, if it is given
     */
    static Iterate run(
            Stage stage,
            double[] variables,
            double[] guesses,
            double tolerance,
            @Nullable Hessian hessian,
            Workers workers,
            Runnable checkpoint) {
        PreparedProblem prepared = stage.prepared;
        double[] shifts = new double[prepared.rows];
        List<Tally> parts = workers.map(prepared.rows, 8 * (1 + prepared.costs.cells() / prepared.rows), (from, to) -> {
            Line line = new Line(stage);
            RowSolver solver = new RowSolver(stage);
            Tally tally = new Tally(variables.length);
            for (int i = from; i < to; i++) {
                checkpoint.run();
                line.load(i, variables, true);
                shifts[i] = solver.solve(line, i, guesses[i], tolerance);
                tally.add(stage, i, shifts[i], line);
                if (hessian != null) {
                    hessian.store(i, line, stage.source.target(i, shifts[i]), stage.source.softness());
                }
            }
            return tally;
        });
        parts.stream().skip(1).forEachOrdered(part -> parts.get(0).add(part, prepared.kernels));
        return new Iterate(stage, shifts, variables, parts.get(0));
    }

    /** Sums over rows. */
    static final class Tally {
        final double[] totals;
        final double[] curvatures;
        double cost;
        double regularizerSum;
        double levelProduct;
        double rowDual;
        double rowPenalty;
        double rowError;
        double mass;
        double wantedMass;
        double size;

        private Tally(int variables) {
            totals = new double[variables];
            curvatures = new double[variables];
        }

        private void add(Stage stage, int i, double shift, Line line) {
            Kernels kernels = stage.prepared.kernels;
            line.cells.row.scatter(kernels, 1, line.entries, totals);
            line.cells.row.scatter(kernels, 1, line.slopes, curvatures);
            for (int c = 0; c < line.cells.conditions.length; c++) {
                int variable = stage.prepared.columns + line.cells.conditions[c];
                double[] coefficients = line.cells.coefficients[c];
                totals[variable] += kernels.dot(coefficients, line.entries, line.cells.length);
                double centre = line.curvature > 0
                        ? kernels.dot(coefficients, line.slopes, line.cells.length) / line.curvature
                        : 0;
                for (int k = 0; k < line.cells.length; k++) {
                    curvatures[variable] += line.slopes[k] * (coefficients[k] - centre) * (coefficients[k] - centre);
                }
            }
            RowTerms terms = RowTerms.of(line, stage.prepared);
            double product = terms.levelProduct();
            double regularizer = terms.regularizerSum();
            double dual = stage.source.dual(i, shift);
            double wanted = stage.source.target(i, shift);
            cost += terms.cost();
            levelProduct += product;
            regularizerSum += regularizer;
            rowDual += dual;
            rowPenalty += stage.source.penaltyAt(i, line.mass);
            rowError += Math.abs(line.mass - wanted);
            mass += line.mass;
            wantedMass += wanted;
            size += Math.abs(product)
                    + Math.abs(regularizer)
                    + Math.abs(dual)
                    + Math.abs(stage.prepared.emptyValue)
                            * stage.prepared.rowWeights[i]
                            * line.cells.length
                            / stage.prepared.columns;
        }

        private void add(Tally other, Kernels kernels) {
            kernels.addScaled(1, other.totals, totals, totals.length);
            kernels.addScaled(1, other.curvatures, curvatures, totals.length);
            cost += other.cost;
            regularizerSum += other.regularizerSum;
            levelProduct += other.levelProduct;
            rowDual += other.rowDual;
            rowPenalty += other.rowPenalty;
            rowError += other.rowError;
            mass += other.mass;
            wantedMass += other.wantedMass;
            size += other.size;
        }
    }
}
