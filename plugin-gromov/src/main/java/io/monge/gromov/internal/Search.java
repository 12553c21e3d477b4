package io.monge.gromov.internal;

import io.monge.api.compute.Ranking;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Matrix;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.transport.Margins;
import io.monge.gromov.Alignment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses where to descend from. A small problem tries every start. A large one is started from the answer between samples of
 * its two sides, unless it has constraints, which a sample could not keep.
 */
final class Search {
    private static final int SMALL = 130;
    private static final int THINNING = 3;

    /** Starts are compared, and samples solved, at this gap. */
    private static final double ROUGH = 1e-3;

    private static final double ROUGHER = 1e-2;

    /** Over the root of a sample's size, the share of the loss within which two of its answers are rivals. */
    private static final double NEARLY = 2;

    private static final int MOST_RIVALS = 4;

    private final Alignment problem;
    private final SolverContext context;
    private final SplittableRandom random;
    private final Distortion distortion;
    private final double @Nullable [][] features;
    private final Steps steps;
    private @Nullable Descent best;
    private final List<Descent> rivals = new ArrayList<>();
    private boolean isSample;
    private boolean stopped;

    Search(
            Alignment problem,
            Distortion distortion,
            double @Nullable [][] features,
            Margins margins,
            SplittableRandom random) {
        this.problem = problem;
        this.distortion = distortion;
        this.features = features;
        this.random = random;
        context = distortion.context();
        steps = new Steps(problem, margins, context);
    }

    Starts starts() {
        return new Starts(distortion, steps.margins, steps.mass());
    }

    /** The best descent, taken to the goal unless the run is stopped. */
    Descent run(@Nullable Matrix given, double goal) {
        if (given != null || problem.starts() == 1) {
            attempt(given != null ? given : starts().product(), given != null, goal);
        } else {
            explore(isLarge() ? ROUGHER : ROUGH);
        }
        Descent chosen = Objects.requireNonNull(best);
        if (!stopped && !chosen.hasRunTo(goal)) {
            proceed(chosen, goal);
        }
        return chosen;
    }

    private boolean isLarge() {
        return Math.max(distortion.rows(), distortion.columns()) > SMALL;
    }

    /** Tries the starts, and returns the few best descents that end in different places. */
    private List<Descent> explore(double goal) {
        Starts starts = starts();
        if (isLarge() && problem.constraints().isEmpty()) {
            fromSamples().forEach(start -> attempt(start, false, goal));
            if (!isSample
                    && (problem.sources().relations().points().isEmpty()
                            || problem.targets().relations().points().isEmpty())) {
                // Samples of a graph can all lead astray, so there the usual start is tried on the whole as well.
                attempt(starts.product(), false, ROUGH);
            }
            // Two copies of one shape are matched exactly by this, and only roughly by any samples.
            attempt(starts.byEccentricity(), true, Double.NaN);
        } else {
            attempt(starts.product(), false, goal);
            attempt(starts.byEccentricity(), true, goal);
            for (int start = 2; start < problem.starts() && !isLarge(); start++) {
                attempt(starts.anchored(random), true, goal);
            }
        }
        return rivals;
    }

    /** With a goal of NaN, the start is only measured. */
    private void attempt(Matrix start, boolean mayBeKept, double goal) {
        if (stopped && best != null) {
            return;
        }
        try {
            Descent descent = new Descent(distortion, features, steps, start, mayBeKept);
            if (!Double.isNaN(goal)) {
                proceed(descent, goal);
            }
            best = best == null || descent.objective() < best.objective() ? descent : best;
            if (isSample && descent.hasPlan()) {
                enter(descent);
            }
        } catch (StoppedException e) {
            if (best == null) {
                throw e;
            }
            stopped = true;
        }
    }

    /** A sample's chance can put any of the nearly best first, so those are all tried on the larger problem. */
    private void enter(Descent descent) {
        double unit = Math.abs(descent.cost());
        if (rivals.stream().noneMatch(other -> Math.abs(other.objective() - descent.objective()) <= ROUGH * unit)) {
            rivals.add(descent);
            rivals.sort(Comparator.comparingDouble(Descent::objective));
            double limit = rivals.get(0).objective()
                    + NEARLY
                            / Math.sqrt(distortion.rows())
                            * Math.abs(rivals.get(0).cost());
            rivals.removeIf(other -> other.objective() > limit);
            rivals.subList(Math.min(rivals.size(), isLarge() ? 2 : MOST_RIVALS), rivals.size())
                    .clear();
        }
    }

    private void proceed(Descent descent, double goal) {
        try {
            stopped = !descent.run(goal);
        } catch (StoppedException e) {
            if (!descent.hasPlan()) {
                throw e;
            }
            stopped = true;
        }
    }

    private List<Matrix> fromSamples() {
        double[] source = sample(steps.margins.source());
        double[] target = sample(steps.margins.target());
        int[] rows =
                IntStream.range(0, source.length).filter(i -> source[i] > 0).toArray();
        int[] columns =
                IntStream.range(0, target.length).filter(j -> target[j] > 0).toArray();
        Search coarse = new Search(
                problem,
                new Distortion(
                        distortion.sources().among(rows),
                        distortion.targets().among(columns),
                        distortion.alpha(),
                        context),
                features == null ? null : Descent.select(features, rows, columns),
                Margins.of(
                        Arrays.stream(source).filter(weight -> weight > 0).toArray(),
                        Arrays.stream(target).filter(weight -> weight > 0).toArray()),
                random);
        coarse.isSample = true;
        List<Matrix> starts = new ArrayList<>();
        for (Descent rival : coarse.explore(ROUGH)) {
            Matrix.SparseBuilder lifted = Matrix.sparse(source.length, target.length);
            rival.plan().forEachStored((i, j, mass) -> {
                if (mass > 1e-6 * source[rows[i]]) {
                    lifted.add(rows[i], columns[j], mass);
                }
            });
            starts.add(lifted.build());
        }
        return starts.isEmpty() ? List.of(starts().product()) : starts;
    }

    /** Systematic resampling in a random order: each member's weight in the sample, with the same total. */
    private double[] sample(double[] weights) {
        if (weights.length <= SMALL) {
            return weights;
        }
        double spacing = Sums.of(weights) / Math.max(SMALL, weights.length / THINNING);
        double[] sampled = new double[weights.length];
        double position = spacing / 2;
        for (int member : Ranking.ascending(random.doubles(weights.length).toArray())) {
            for (position -= weights[member]; position < 0; position += spacing) {
                sampled[member] += spacing;
            }
        }
        return sampled;
    }
}
