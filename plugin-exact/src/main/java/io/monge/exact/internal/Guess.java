package io.monge.exact.internal;

import io.monge.api.compute.Kernels;
import io.monge.api.compute.Ranking;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Row;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Potentials;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** First potentials for the simplex. A good guess makes the first candidates nearly the right ones. */
final class Guess {
    /** A problem with fewer rows or columns than this is not worth coarsening. */
    private static final int SMALLEST_COARSENED = 200;

    private static final int COARSENING = 2;

    /** A coarse problem may be infeasible, or need a barred cell; its potentials stay within this many typical costs. */
    private static final double COARSE_REACH = 30;

    private final Instance instance;
    private final Reservation memory;
    private final SolverContext context;

    private Guess(Instance instance, Reservation memory, SolverContext context) {
        this.memory = memory;
        this.instance = instance;
        this.context = context;
    }

    /** Feasible potentials: from the given column potential, or else from the answer to a random sub-problem. */
    static Potentials of(
            Instance instance, Optional<double[]> columnPotential, Reservation memory, SolverContext context) {
        Guess guess = new Guess(instance, memory, context);
        double[] start = columnPotential
                .filter(g -> Arrays.stream(g).anyMatch(Double::isFinite))
                .orElseGet(guess::coarse);
        return guess.tighten(start);
    }

    private double[] coarse() {
        int m = instance.source().length;
        int n = instance.target().length;
        double[] potential = new double[n];
        if (Math.min(m, n) < SMALLEST_COARSENED || !instance.isDense()) {
            return potential;
        }
        SplittableRandom random = new SplittableRandom(m);
        double[] rowWeights = sample(instance.source(), random);
        double[] columnWeights = sample(instance.target(), random);
        int[] rows = IntStream.range(0, m).filter(i -> rowWeights[i] > 0).toArray();
        int[] columns = IntStream.range(0, n).filter(j -> columnWeights[j] > 0).toArray();
        Instance sample = instance.select(
                rows,
                columns,
                Arrays.stream(rowWeights).filter(w -> w > 0).toArray(),
                Arrays.stream(columnWeights).filter(w -> w > 0).toArray());
        Potentials guess = of(sample, Optional.empty(), memory, context);
        double[] found = guess.column();
        if (context.proceed(0, Double.NaN)) {
            ColumnGeneration solver = new ColumnGeneration(sample, memory, context);
            solver.solve(guess, COARSE_REACH * instance.costs().scale());
            found = solver.potentials().column();
        }
        Arrays.fill(potential, Double.NEGATIVE_INFINITY);
        for (int k = 0; k < columns.length; k++) {
            potential[columns[k]] = found[k];
        }
        return potential;
    }

    /** Systematic resampling in a random order: how often each line is drawn, as a share of the draws. */
    private static double[] sample(double[] weights, SplittableRandom random) {
        int draws = weights.length / COARSENING;
        double spacing = Sums.of(weights) / draws;
        double[] shares = new double[weights.length];
        double position = spacing / 2;
        for (int line : Ranking.ascending(random.doubles(weights.length).toArray())) {
            for (position -= weights[line]; position < 0; position += spacing) {
                shares[line] += 1.0 / draws;
            }
        }
        return shares;
    }

    /** Two c-transforms in one pass: the largest feasible row potential, and then the largest column potential. */
    private Potentials tighten(double[] start) {
        Costs costs = instance.costs();
        Kernels kernels = context.kernels();
        int n = costs.columns();
        double[] given = instance.withoutEmpty(start);
        double[] rowPotential = new double[costs.rows()];
        Runnable checkpoint = ColumnGeneration.beforeFirstPlan(context);
        List<double[]> parts = context.workers()
                .map(costs.rows(), 2 * (1 + costs.cells() / costs.rows()), (from, to) -> {
                    double[] least = new double[n];
                    Arrays.fill(least, Double.POSITIVE_INFINITY);
                    double[] gains = new double[n];
                    double[] gathered = new double[n];
                    Costs.Cursor cursor = costs.cursor();
                    for (int i = from; i < to; i++) {
                        checkpoint.run();
                        Row row = cursor.read(i);
                        double[] values = row.values();
                        double[] potential = row.gather(given, gathered);
                        int length = row.length();
                        System.arraycopy(potential, 0, gains, 0, length);
                        kernels.addScaled(-1, values, gains, length);
                        double f = -kernels.max(gains, length);
                        rowPotential[i] = limit(f);
                        if (instance.source()[i] == 0) {
                            continue;
                        }
                        f = rowPotential[i];
                        System.arraycopy(row.gather(least, gathered), 0, gains, 0, length);
                        kernels.addScaled(-1, values, gains, length);
                        for (int k = kernels.nextAbove(gains, -f, 0, length);
                                k < length;
                                k = kernels.nextAbove(gains, -f, k + 1, length)) {
                            least[row.column(k)] = values[k] - f;
                        }
                    }
                    return least;
                });
        double[] columnPotential = new double[n];
        for (int j = 0; j < n; j++) {
            columnPotential[j] = Double.POSITIVE_INFINITY;
            for (double[] part : parts) {
                columnPotential[j] = Math.min(columnPotential[j], part[j]);
            }
            columnPotential[j] = limit(columnPotential[j]);
        }
        return Potentials.of(rowPotential, columnPotential);
    }

    /** A guess that came from a huge cost would swamp the others' digits; the simplex gets there if it must. */
    private double limit(double potential) {
        double largest = 1e3 * instance.costs().scale();
        return potential > largest ? 0 : potential;
    }
}
