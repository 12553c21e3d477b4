package io.monge.sinkhorn.internal.coarse;

import io.monge.api.compute.Kernels;
import io.monge.api.geometry.Costs;
import io.monge.api.spi.SolverContext;
import io.monge.sinkhorn.internal.kernel.StreamedKernel;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * For each target, a number from its terms {@code exp(level - C / epsilon)}, of which there is one for each centre: the
 * logarithm of their sum or, if values are given, the mean of the values weighted by them.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Reduction(double[][] centres, double epsilon, double[] levels, double @Nullable [] values)
        implements Serializable {
    /** The numbers of some targets, given their costs to the centres with a row for each target. */
    public double[] apply(Costs costs, SolverContext context) {
        Kernels kernels = context.kernels();
        double[] out = new double[costs.rows()];
        context.workers().forEach(out.length, 6L * levels.length, (from, to) -> {
            Costs.Cursor cursor = costs.cursor();
            double[] terms = new double[levels.length];
            for (int j = from; j < to; j++) {
                context.checkpoint();
                double[] row = cursor.read(j).values();
                double top = StreamedKernel.toLevels(row, levels, epsilon, kernels);
                double sum = kernels.exp(row, -top, terms, terms.length);
                out[j] = values == null ? top + Math.log(sum) : kernels.dot(terms, values, terms.length) / sum;
            }
        });
        return out;
    }
}
