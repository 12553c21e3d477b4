package io.monge.barycenter.internal.splitting;

import io.monge.api.compute.Sums;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.driver.Splitting;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import io.monge.barycenter.Frobenius;
import io.monge.barycenter.internal.measure.PreparedMeasure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The splitting on dense plans laid end to end, in the driver's own dense state. It takes any sets that have Euclidean
 * projections.
 */
public final class DenseIterates implements Iterates, Plans {
    private final List<PreparedMeasure> measures;
    private final Consensus consensus;
    private final int[] offsets;
    private final Splitting splitting;
    private final int layers;
    private double[] average = new double[0];

    public DenseIterates(List<PreparedMeasure> measures, Consensus consensus, double step, SolverContext context) {
        this.measures = measures;
        this.consensus = consensus;
        List<List<EuclideanSet>> own = measures.stream()
                .map(measure -> measure.constraints.stream()
                        .filter(set -> set instanceof Frobenius || measure.others.contains(set))
                        .map(set -> context.drivers()
                                .euclidean(set, measure.original.geometry())
                                .orElseThrow())
                        .toList())
                .toList();
        layers = own.stream().mapToInt(List::size).max().orElseThrow();
        long cells = measures.stream()
                .mapToLong(measure -> (long) measure.supportSize * measure.bins.length)
                .sum();
        context.reserve(
                cells > Integer.MAX_VALUE / 2 ? Long.MAX_VALUE / 2 : Double.BYTES * cells * (10 + 4L * layers),
                "dense plans, which these constraints need");
        offsets = new int[measures.size() + 1];
        for (int m = 0; m < measures.size(); m++) {
            offsets[m + 1] = offsets[m] + measures.get(m).supportSize * measures.get(m).bins.length;
        }
        List<EuclideanSet> sets = new ArrayList<>(List.of(new Stacked(this::projectMargins)));
        for (int layer = 0; layer < layers; layer++) {
            int index = layer;
            sets.add(new Stacked(all -> IntStream.range(0, measures.size())
                    .filter(m -> index < own.get(m).size())
                    .forEach(m -> projectOne(m, own.get(m).get(index), all))));
        }
        splitting = context.drivers().douglasRachford(new double[(int) cells], this::proximalPoint, sets, step);
    }

    /** Plans are stored by bin. */
    private int at(int m, int r, int s) {
        return offsets[m] + s * measures.get(m).supportSize + r;
    }

    private void forEachCell(int m, CellVisitor visitor) {
        for (int s = 0; s < measures.get(m).bins.length; s++) {
            for (int r = 0; r < measures.get(m).supportSize; r++) {
                visitor.visit(r, s, at(m, r, s));
            }
        }
    }

    private void proximalPoint(double[] all, double step) {
        for (int m = 0; m < measures.size(); m++) {
            PreparedMeasure measure = measures.get(m);
            forEachCell(
                    m,
                    (r, s, k) -> all[k] = measure.upper(r, s) == 0
                            ? 0
                            : Math.max(
                                    measure.lower(r, s),
                                    Math.min(
                                            measure.upper(r, s), all[k] - step * measure.share * measure.costs[s][r])));
        }
    }

    private void projectMargins(double[] all) {
        List<Correction> sums =
                IntStream.range(0, measures.size()).mapToObj(m -> sums(m, all)).toList();
        double[] weighted = new double[measures.get(0).supportSize];
        for (int m = 0; m < measures.size(); m++) {
            for (int r = 0; r < weighted.length; r++) {
                weighted[r] += sums.get(m).rows[r] / measures.get(m).bins.length;
            }
        }
        average = consensus.of(weighted);
        for (int m = 0; m < measures.size(); m++) {
            Correction correction = new Correction(average.length, measures.get(m).bins.length);
            correction.set(average, sums.get(m).rows, measures.get(m).weights, sums.get(m).columns);
            forEachCell(m, (r, s, k) -> all[k] += correction.rows[r] + correction.columns[s]);
        }
    }

    private Correction sums(int m, double[] all) {
        Correction sums = new Correction(measures.get(m).supportSize, measures.get(m).bins.length);
        forEachCell(m, (r, s, k) -> {
            sums.rows[r] += all[k];
            sums.columns[s] += all[k];
        });
        return sums;
    }

    /** A plan with empty bins dropped has no set but the ball, which does not mind its shape. */
    private void projectOne(int m, EuclideanSet set, double[] all) {
        int width = measures.get(m).bins.length;
        double[] plan = new double[measures.get(m).supportSize * width];
        forEachCell(m, (r, s, k) -> plan[r * width + s] = all[k]);
        set.project(plan);
        forEachCell(m, (r, s, k) -> all[k] = plan[r * width + s]);
    }

    @Override
    public void step() {
        splitting.step();
    }

    @Override
    public Plan plan(int index) {
        double[] all = splitting.point();
        PreparedMeasure measure = measures.get(index);
        Matrix.SparseBuilder plan =
                Matrix.sparse(measure.supportSize, measure.original.geometry().columns());
        forEachCell(index, (r, s, k) -> plan.add(r, measure.bins[s], all[k]));
        return Plan.of(plan.build());
    }

    /** The margins' multiplier is minus the sum of the potentials, and the row potential is taken to sum to zero. */
    @Override
    public Duals duals(int index) {
        int size = measures.get(index).supportSize;
        int bins = measures.get(index).bins.length;
        Correction sums = sums(index, splitting.multiplier(0));
        double mean = Sums.of(sums.rows) / size;
        double[][] normal = new double[bins][size];
        double support = 0;
        for (int layer = 1; layer <= layers; layer++) {
            double[] multiplier = splitting.multiplier(layer);
            forEachCell(index, (r, s, k) -> normal[s][r] += multiplier[k]);
            support += index == 0 ? splitting.support(layer) : 0;
        }
        return new Duals(
                Arrays.stream(sums.rows).map(sum -> (mean - sum) / bins).toArray(),
                Arrays.stream(sums.columns).map(sum -> -sum / size).toArray(),
                0,
                normal,
                support);
    }

    @Override
    public double[] average() {
        return average;
    }

    @FunctionalInterface
    private interface CellVisitor {
        void visit(int point, int bin, int position);
    }

    /** A set of all the plans at once. */
    private record Stacked(Consumer<double[]> projection) implements EuclideanSet {
        @Override
        public String name() {
            return "all plans";
        }

        @Override
        public double violation(Plan plan) {
            double[] entries = Arrays.stream(plan.toArray())
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            double[] nearest = entries.clone();
            project(nearest);
            return Sums.distance(entries, nearest);
        }

        @Override
        public void project(double[] all) {
            projection.accept(all);
        }
    }
}
