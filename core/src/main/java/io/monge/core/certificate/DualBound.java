package io.monge.core.certificate;

import io.monge.api.compute.Sums;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.geometry.Row;
import io.monge.api.regularizer.Regularization;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Potentials;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Lower bounds by Lagrangian duality. With multipliers g for the columns and a cut {@code <Y, P> <= s} for the other
 * constraints, no feasible plan is cheaper than {@code <g, b> - s} plus the least of {@code <C + Y - g, P>} over plans
 * that need only keep their row sums and bounds. That holds for any g and Y, however they were found.
 */
public final class DualBound {
    /** A proof of infeasibility must clear the rounding of its own terms by this factor. */
    private static final double CONVINCING = 1e-10;

    private final SolverContext context;
    private final Runnable checkpoint;
    private final Geometry geometry;

    private final double[] source;
    private final double[] target;
    private final @Nullable EntryBounds bounds;

    /** Bounds for plans with these margins, within those of the constraints that are bounds on entries. */
    public DualBound(
            Geometry geometry,
            Margins margins,
            List<? extends ConvexSet> constraints,
            SolverContext context,
            Runnable checkpoint) {
        this.context = context;
        this.checkpoint = checkpoint;
        this.geometry = geometry;

        source = margins.source();
        target = margins.target();
        bounds = EntryBounds.among(constraints).orElse(null);
    }

    /** The bound on {@code <C, P>}, before the cut's right side is subtracted. */
    public double linear(double[] columnPotential, @Nullable Normal normal) {
        Optional<PointGeometry> line = geometry.points().filter(PointGeometry::isConvexOnLine);
        if (line.isPresent() && bounds == null && normal == null) {
            double[] least = LineTransform.of(line.get(), withoutEmpty(columnPotential), context.workers());
            return weighted(least, source) + weighted(columnPotential, target);
        }
        if (bounds == null && normal == null && TreeTransform.pays(geometry)) {
            Optional<double[]> least = TreeTransform.of(
                    geometry.points().orElseThrow(), withoutEmpty(columnPotential), context, checkpoint);
            if (least.isPresent()) {
                return weighted(least.get(), source) + weighted(columnPotential, target);
            }
        }
        return linearTerms(true, columnPotential, normal).sum();
    }

    /** Whether the bound is positive even at zero cost, which no feasible plan allows (Farkas' lemma). */
    public boolean provesInfeasible(double[] columnPotential, Normal normal, double cutBound) {
        Terms terms = linearTerms(false, columnPotential, normal);
        return terms.sum() - cutBound > CONVINCING * (terms.size() + Math.abs(cutBound));
    }

    /** The largest {@code -<Y, P>} over plans that keep their row sums and bounds. */
    public double largestAgainst(Normal normal) {
        return -linearTerms(false, new double[target.length], normal).sum();
    }

    private Terms linearTerms(boolean withCosts, double[] columnPotential, @Nullable Normal normal) {
        double[] potential = withoutEmpty(columnPotential);
        double[] terms = new double[source.length + target.length];
        Costs costs = context.costs(geometry);
        context.workers().forEach(source.length, 2L * target.length, (from, to) -> {
            Gains gains = new Gains(costs, potential, normal);
            RowProgram program = new RowProgram(context.kernels(), bounds, target.length);
            for (int i = from; i < to; i++) {
                Row row = gains.read(i, withCosts);
                terms[i] = -program.largest(i, row, row.values(), source[i]);
            }
        });
        double size = 0;
        for (int j = 0; j < target.length; j++) {
            terms[source.length + j] = target[j] == 0 ? 0 : target[j] * potential[j];
        }
        for (double term : terms) {
            size += Math.abs(term);
        }
        return new Terms(Sums.of(terms), size);
    }

    /** The bound on a regularized objective, before the cut's right side is subtracted. */
    public double regularized(Regularization regularization, Potentials potentials, @Nullable Normal normal) {
        Regularizer phi = regularization.regularizer();
        double[] f = potentials.row();
        double[] g = withoutEmpty(potentials.column());
        double empty = Certifier.valueWhenEmpty(phi);
        double[] terms = new double[source.length];
        Costs costs = context.costs(geometry);
        context.workers().forEach(source.length, 30L * target.length, (from, to) -> {
            Gains gains = new Gains(costs, g, normal);
            double[] entries = new double[target.length];
            double[] values = new double[target.length];
            for (int i = from; i < to; i++) {
                Row row = gains.read(i, true);
                double[] levels = row.values();
                for (int k = 0; k < row.length(); k++) {
                    levels[k] =
                            source[i] == 0 ? Double.NEGATIVE_INFINITY : (levels[k] + f[i]) / regularization.epsilon();
                }
                phi.entries(context.kernels(), levels, entries, values, row.length());
                for (int k = 0; k < row.length(); k++) {
                    entries[k] = levels[k] == Double.NEGATIVE_INFINITY ? 0 : clamp(entries[k], i, row.column(k));
                }
                phi.values(context.kernels(), entries, values, row.length());
                terms[i] = empty * target.length;
                for (int k = 0; k < row.length(); k++) {
                    terms[i] += entries[k] == 0 ? 0 : values[k] - empty - levels[k] * entries[k];
                }
            }
        });
        return regularization.epsilon() * Sums.of(terms) + weighted(f, source) + weighted(g, target);
    }

    private static void subtractFrom(double[] potential, double[] values, int length) {
        for (int k = 0; k < length; k++) {
            values[k] = potential[k] - values[k];
        }
    }

    private double clamp(double entry, int i, int j) {
        double capped = Math.max(0, Math.min(entry, Math.min(source[i], target[j])));
        return bounds == null ? capped : Math.max(bounds.lower(i, j), Math.min(capped, bounds.upper(i, j)));
    }

    /** A column without mass can be given any potential, and minus infinity is the best. */
    private double[] withoutEmpty(double[] columnPotential) {
        double[] potential = new double[target.length];
        Arrays.setAll(potential, j -> target[j] == 0 ? Double.NEGATIVE_INFINITY : columnPotential[j]);
        return potential;
    }

    private double weighted(double[] potential, double[] weights) {
        return context.kernels().weightedSum(potential, weights, weights.length);
    }

    /** A bound, and the sum of its terms' absolute values, to which its rounding is proportional. */
    private record Terms(double sum, double size) {}

    /** The rows of a cut's left side. */
    @FunctionalInterface
    public interface Normal {
        /** Writes every column of one row. */
        void copyRow(int row, double[] out);
    }

    /** Reads rows of {@code g - C - Y}. */
    private final class Gains {
        private final Costs.Cursor cursor;
        private final double[] gathered = new double[target.length];
        private final double[] whole;
        private final double[] potential;
        private final @Nullable Normal normal;

        Gains(Costs costs, double[] potential, @Nullable Normal normal) {
            cursor = costs.cursor();
            this.potential = potential;
            this.normal = normal;
            whole = new double[normal == null ? 0 : target.length];
        }

        Row read(int i, boolean withCosts) {
            checkpoint.run();
            Row row = cursor.read(i);
            double[] values = row.values();
            int length = row.length();
            if (!withCosts) {
                for (int k = 0; k < length; k++) {
                    values[k] = values[k] == Double.POSITIVE_INFINITY ? values[k] : 0;
                }
            }
            double[] g = row.gather(potential, gathered);
            subtractFrom(g, values, length);
            if (normal != null) {
                normal.copyRow(i, whole);
                context.kernels().addScaled(-1, row.gather(whole, gathered), values, length);
            }
            return row;
        }
    }
}
