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
        Cells cells = stage.cells;
        double[] shifts = new double[cells.rows];
        List<Tally> parts = workers.map(cells.rows, 8 * (1 + cells.costs.cells() / cells.rows), (from, to) -> {
            Line line = new Line(stage);
            Tally tally = new Tally(variables.length);
            for (int i = from; i < to; i++) {
                checkpoint.run();
                line.load(i, variables, true);
                shifts[i] = line.solve(i, guesses[i], tolerance);
                tally.add(stage, i, shifts[i], line);
                if (hessian != null) {
                    hessian.store(i, line, stage.source.target(i, shifts[i]), stage.source.softness());
                }
            }
            return tally;
        });
        parts.stream().skip(1).forEachOrdered(part -> parts.get(0).add(part, cells.kernels));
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
            Kernels kernels = stage.cells.kernels;
            line.row.scatter(kernels, 1, line.entries, totals);
            line.row.scatter(kernels, 1, line.slopes, curvatures);
            for (int c = 0; c < line.conditions.length; c++) {
                int variable = stage.cells.columns + line.conditions[c];
                double[] coefficients = line.coefficients[c];
                totals[variable] += kernels.dot(coefficients, line.entries, line.length);
                double centre =
                        line.curvature > 0 ? kernels.dot(coefficients, line.slopes, line.length) / line.curvature : 0;
                for (int k = 0; k < line.length; k++) {
                    curvatures[variable] += line.slopes[k] * (coefficients[k] - centre) * (coefficients[k] - centre);
                }
            }
            double product = line.levelProduct();
            double regularizer = line.regularizerSum(product);
            double dual = stage.source.dual(i, shift);
            double wanted = stage.source.target(i, shift);
            cost += line.cost();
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
                    + Math.abs(stage.cells.emptyValue) * stage.cells.rowWeights[i] * line.length / stage.cells.columns;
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
