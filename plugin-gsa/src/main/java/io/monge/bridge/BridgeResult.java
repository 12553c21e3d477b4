package io.monge.bridge;

import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.transport.Potentials;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A bridge. In its certificate the cost and the objective are both the divergence. Where there is no table, the
 * accessors that need one throw {@link IllegalStateException} with the reason.
 */
public final class BridgeResult implements Result {
    private final Bridge problem;
    private final @Nullable Plan table;
    private final @Nullable Potentials potentials;
    private final double[] errors;
    private final double[] dualValues;
    private final Outcome outcome;

    BridgeResult(
            Bridge problem,
            @Nullable Plan table,
            @Nullable Potentials potentials,
            double[] errors,
            double[] dualValues,
            Outcome outcome) {
        this.problem = problem;
        this.table = table;
        this.potentials = potentials;
        this.errors = errors;
        this.dualValues = dualValues;
        this.outcome = outcome;
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }

    /** Whether there is a table: always when solved, and never when infeasible. */
    public boolean hasTable() {
        return table != null;
    }

    /** The table {@code Z * W}, whose rows and columns have the given sums. */
    public Plan table() {
        return outcome.require(table);
    }

    /** The density Z, which is zero where the reference is. It is sparse if the reference is. */
    public Matrix density() {
        Matrix reference = problem.reference();
        Plan entries = table();
        if (!reference.isSparse()) {
            return Matrix.ofRows(reference.rows(), reference.columns(), (i, out) -> {
                entries.copyRow(i, out);
                Arrays.setAll(out, j -> out[j] == 0 ? 0 : out[j] / reference.get(i, j));
            });
        }
        Matrix.SparseBuilder density = Matrix.sparse(reference.rows(), reference.columns());
        entries.forEachEntry((i, j, entry) -> density.add(i, j, entry / reference.get(i, j)));
        return density.build();
    }

    /** The standard potentials: {@code f'(Z_ij) = alpha_i + beta_j}, with the finite alphas summing to zero. */
    public Potentials potentials() {
        double[] alpha = outcome.require(potentials).row();
        double mean = Arrays.stream(alpha).filter(Double::isFinite).average().orElse(0);
        return Potentials.of(
                Arrays.stream(alpha).map(value -> value - mean).toArray(),
                Arrays.stream(outcome.require(potentials).column())
                        .map(value -> value + mean)
                        .toArray());
    }

    /** The divergence {@code sum W f(Z)}. */
    public double primalValue() {
        outcome.require(table);
        return certificate().objective();
    }

    /** The Kantorovich dual {@code <r, alpha> + <c, beta> - <W, psi(alpha + beta)>}, a lower bound on the divergence. */
    public double dualValue() {
        outcome.require(table);
        return certificate().lowerBound();
    }

    /** The marginal error after each iteration. */
    public double[] errors() {
        return errors.clone();
    }

    /** The dual value after each iteration; NaN for those that the tuned Sinkhorn solver took. */
    public double[] dualValues() {
        return dualValues.clone();
    }

    /** What the convergence theorems say of this bridge. It takes a few passes over the table. */
    public Diagnostics diagnostics() {
        return new Diagnostics(problem, this);
    }
}
