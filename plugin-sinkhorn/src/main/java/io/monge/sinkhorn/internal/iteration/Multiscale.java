package io.monge.sinkhorn.internal.iteration;

import io.monge.api.Status;
import io.monge.api.driver.EpsilonSchedule;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.geometry.PointTree;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.TransportResult;
import io.monge.sinkhorn.internal.kernel.LineRule;
import io.monge.sinkhorn.internal.near.Crew;
import io.monge.sinkhorn.internal.near.LatticeKernel;
import io.monge.sinkhorn.internal.near.NearKernel;
import io.monge.sinkhorn.internal.near.Sites;
import io.monge.sinkhorn.internal.near.Terms;
import io.monge.sinkhorn.internal.near.TruncatedKernel;
import io.monge.sinkhorn.internal.plan.NearPlan;
import java.util.Arrays;
import java.util.Optional;

/**
 * Entropic transport between large clouds in up to three dimensions, without a pass over all the pairs. It starts with a
 * few hundred merged points and a large epsilon. While a row spreads its mass over many columns it lowers epsilon, and
 * otherwise it splits the points, so each stage is sparse and starts near its answer. {@link GraphNewton} solves each,
 * on whichever {@link NearKernel} is faster.
 */
public final class Multiscale {

    /** Below this many pairs, or points a side, sweeps over all the pairs are about as fast. */
    private static final long LEAST_PAIRS = 400_000_000;

    private static final int LEAST_POINTS = 256;

    /** The memory for each point of either side: its tree, its links at every level of the multigrid, and vectors. */
    private static final long BYTES_PER_POINT = 450;

    /** A truncated term takes as long as this many terms of a whole row, where neighbours share a search. */
    private static final double TERM_COST = 4;

    /** The same where each point searches for itself. */
    private static final double LONE_TERM_COST = 5.5;

    /** Sweeps over all the pairs end this many times sooner where their kernel can be stored. */
    private static final double STORED_GAIN = 2;

    private static final int FIRST_CELLS = 256;
    private static final int SPLIT = 4;
    private static final double EASY_SPREAD = 30;
    private static final double STAGE_RATIO = 4;
    private static final double STAGE_ERROR = 0.02;

    /** What a stage leaves wrong grows in the next, so for this many steps it also tries to get every column near. */
    private static final int MOST_STAGE_STEPS = 10;

    private static final double STAGE_MISS = 0.3;
    private static final double STAGE_ACCURACY = 1e-6;

    /**
     * A lattice errs by the same share of every entry, so a rough one steers light columns as well as heavy ones. It has
     * this accuracy, serves down to {@link #ROUGH_ERROR}, and is {@link #ROUGH_GAIN} times as fast.
     */
    private static final double ROUGH_LATTICE = 1e-4;

    private static final double ROUGH_ERROR = 1e-3;
    private static final double ROUGH_GAIN = 2;

    /** Epsilon is lowered before the points are split while a typical row has more partners than this. */
    private static final double ENOUGH_PARTNERS = 8;

    /** A sweep's estimate must beat the tolerance by this factor, to leave room for the kernel's error. */
    private static final double MARGIN = 0.7;

    /** The result's accuracy, as a share of the tolerance; and what it shrinks by if the certificate falls short. */
    private static final double FINER = 0.01;

    /** The last stage's sweeps only steer, so they may err by this many times as much as the result's kernel. */
    private static final double ROUGHER = 10;

    private static final double BEST_ACCURACY = 1e-14;

    private final ScalingProblem problem;
    private final double costScale;
    private final SolverContext context;
    private final Crew crew;
    private final Sites allSources;
    private final Sites allTargets;
    private final double goal;

    /** What a sweep over all the pairs is worth, in terms of a whole row that is computed afresh. */
    private final double wholeSweep;

    private int cells = FIRST_CELLS;
    private Sites sources;
    private Sites targets;
    private double epsilon;
    private double[] levels;
    private double lastEpsilon;
    private double[] lastPotential = {};

    private Multiscale(ScalingProblem problem, PointGeometry points, double costScale, SolverContext context) {
        this.problem = problem;
        this.costScale = costScale;
        this.context = context;
        crew = Crew.of(context);
        goal = problem.regularization().epsilon();
        double pairs = (double) points.rows() * points.columns();
        wholeSweep =
                Float.BYTES * pairs <= Sinkhorn.STORED_SHARE * context.memoryAvailable() ? pairs / STORED_GAIN : pairs;
        allSources = Sites.of(points.sources(), problem.margins().source(), points.metric(), crew.workers());
        allTargets = Sites.of(points.targets(), problem.margins().target(), points.metric(), crew.workers());
        Optional<double[]> start = context.startingPotentials(points)
                .map(Potentials::column)
                .map(allTargets::byPosition)
                .filter(potential -> Arrays.stream(potential).allMatch(g -> Double.isFinite(g / goal)));
        sources = start.isPresent() ? allSources : allSources.merged(cells, crew.workers());
        targets = start.isPresent() ? allTargets : allTargets.merged(cells, crew.workers());
        epsilon = start.isPresent() ? goal : schedule().stagesFrom(costScale / EASY_SPREAD)[0];
        levels = start.isPresent()
                ? Arrays.stream(start.get()).map(g -> g / goal).toArray()
                : Arrays.stream(targets.weights()).map(Math::log).toArray();
    }

    /** The certified result, solved or not; empty if the problem is better left to sweeps over all the pairs. */
    static Optional<TransportResult> solve(ScalingProblem problem, double costScale, SolverContext context) {
        long rows = Arrays.stream(problem.margins().source()).filter(w -> w > 0).count();
        long columns =
                Arrays.stream(problem.margins().target()).filter(w -> w > 0).count();
        boolean suits = problem.geometry() instanceof PointGeometry points
                && PointTree.suits(points)
                && rows * columns >= LEAST_PAIRS
                && Math.min(rows, columns) >= LEAST_POINTS
                && BYTES_PER_POINT * (rows + columns) <= context.memoryAvailable();
        return suits ? solveAtAnySize(problem, costScale, context) : Optional.empty();
    }

    /** As {@link #solve}, for any problem between clouds that suit a tree. */
    public static Optional<TransportResult> solveAtAnySize(
            ScalingProblem problem, double costScale, SolverContext context) {
        Multiscale run = new Multiscale(problem, (PointGeometry) problem.geometry(), costScale, context);
        context.reserve(BYTES_PER_POINT * (run.allSources.size() + run.allTargets.size()), "its trees and graphs");
        return run.run();
    }

    private EpsilonSchedule schedule() {
        return new EpsilonSchedule(goal, STAGE_RATIO);
    }

    private boolean isWhole() {
        return sources == allSources && targets == allTargets;
    }

    private Optional<TransportResult> run() {
        try {
            while (!(isWhole() && epsilon == goal)) {
                GraphNewton stage = stage(rough(sources, targets, levels, crew));
                long enough = context.effort().iterations() + MOST_STAGE_STEPS;
                stage.converge(sweep -> Math.max(
                        sweep.error / STAGE_ERROR,
                        context.effort().iterations() < enough ? sweep.worstShare() / STAGE_MISS : 0));
                levels = stage.best().levels;
                if (!context.proceed(0, Double.NaN)) {
                    return Optional.of(stopped());
                }
                Terms.Survey survey = survey(STAGE_ACCURACY);
                if (epsilon != goal && (isWhole() || survey.partners() > ENOUGH_PARTNERS * sources.elongation())) {
                    lower(schedule().next(epsilon));
                } else if (epsilon == goal && isDense(survey)) {
                    return Optional.empty();
                } else {
                    split(stage.best().rowLevels);
                }
            }
            return Optional.of(finish());
        } catch (StoppedException e) {
            if (context.effort().iterations() == 0) {
                throw e;
            }
            return Optional.of(stopped());
        }
    }

    private GraphNewton stage(NearKernel kernel) {
        return new GraphNewton(problem, sources, targets, kernel, epsilon, levels, context);
    }

    /** The last stage. Where the kernel's own error keeps the certificate from the tolerance, it goes on more exactly. */
    private TransportResult finish() {
        double aim = MARGIN * context.tolerance();
        double accuracy = Math.max(BEST_ACCURACY, Math.min(STAGE_ACCURACY, FINER * context.tolerance()));
        while (true) {
            double allowed = aim;
            NearKernel kernel = kernel(Math.min(STAGE_ACCURACY, ROUGHER * accuracy));
            boolean converged = settle(kernel, allowed);
            TransportResult result = certify(kernel, accuracy);
            if (!converged || result.status() == Status.SOLVED || accuracy == BEST_ACCURACY) {
                return result;
            }
            aim /= 2;
            accuracy = Math.max(BEST_ACCURACY, FINER * accuracy);
        }
    }

    private boolean settle(NearKernel kernel, double allowed) {
        boolean roughFirst = kernel instanceof LatticeKernel;
        GraphNewton stage = stage(roughFirst ? kernel.with(ROUGH_LATTICE, crew) : kernel);
        try {
            if (roughFirst) {
                stage.converge(sweep -> sweep.error / ROUGH_ERROR);
                if (!context.proceed(0, Double.NaN)) {
                    return false;
                }
                stage.continueOn(kernel);
            }
            return stage.converge(sweep -> Math.max(sweep.error, sweep.gap(costScale)) / allowed);
        } finally {
            levels = stage.best().levels;
        }
    }

    private TransportResult certify(NearKernel kernel, double accuracy) {
        return NearPlan.certify(problem, allSources, allTargets, kernel, accuracy, levels, costScale, context);
    }

    /** The plan that the present stage leads to, with all the points and the problem's own epsilon. */
    private TransportResult stopped() {
        Crew last = new Crew(crew.kernels(), crew.workers(), context::lastCheckpoint);
        if (targets != allTargets) {
            double[] rowLevels = new double[sources.size()];
            LineRule rows = new LineRule(sources.weights(), epsilon / problem.sourcePenalty());
            new TruncatedKernel(sources, targets, STAGE_ACCURACY, last).sweep(epsilon, levels, rows, rowLevels);
            extend(rowLevels, allTargets, last);
        }
        sources = allSources;
        lastPotential = new double[0];
        lower(goal);
        return certify(kernel(STAGE_ACCURACY, last), STAGE_ACCURACY);
    }

    /**
     * A potential is nearly linear in epsilon. Its slope is that since the last stage if that had the same points, and
     * otherwise the logarithm of its column's weight.
     */
    private void lower(double next) {
        double[] weights = targets.weights();
        double[] potential = Arrays.stream(levels).map(level -> epsilon * level).toArray();
        for (int j = 0; j < levels.length; j++) {
            double slope = lastPotential.length == 0
                    ? Math.log(weights[j])
                    : (lastPotential[j] - potential[j]) / (lastEpsilon - epsilon);
            levels[j] = (potential[j] + slope * (next - epsilon)) / next;
        }
        lastPotential = potential;
        lastEpsilon = epsilon;
        epsilon = next;
    }

    private void split(double[] rowLevels) {
        cells *= SPLIT;
        extend(rowLevels, allTargets.merged(cells, crew.workers()), crew);
        sources = allSources.merged(cells, crew.workers());
    }

    /** Gives finer targets the levels that suit the present sources. */
    private void extend(double[] rowLevels, Sites finer, Crew with) {
        double[] reversed = new double[finer.size()];
        LineRule columns = new LineRule(finer.weights(), epsilon / problem.targetPenalty());
        rough(finer, sources, rowLevels, with).sweep(epsilon, rowLevels, columns, reversed);
        levels = reversed;
        targets = finer;
        lastPotential = new double[0];
    }

    private Terms.Survey survey(double accuracy) {
        return new TruncatedKernel(sources, targets, accuracy, crew)
                .likelyTerms(epsilon, levels)
                .survey(sources);
    }

    /** Whether, with all the points, neither kernel would beat whole rows. Small stages are too ragged to tell. */
    private boolean isDense(Terms.Survey survey) {
        double truncated = survey.visited() / targets.size() * allSources.size() * allTargets.size();
        double lattice = latticeWork(allSources, allTargets, FINER * context.tolerance());
        boolean shared = allSources.isGaussian();
        // Without shared searches, a stage gets to the last epsilon with few cells only if its rows are wide.
        boolean telling =
                shared ? survey.partners() > ENOUGH_PARTNERS && cells > SPLIT * FIRST_CELLS : cells > FIRST_CELLS;
        return telling && (shared ? TERM_COST : LONE_TERM_COST) * Math.min(truncated, lattice) > wholeSweep;
    }

    private NearKernel kernel(double accuracy) {
        return kernel(accuracy, crew);
    }

    private NearKernel kernel(double accuracy, Crew with) {
        return kernel(sources, targets, levels, accuracy, with);
    }

    private NearKernel kernel(Sites rows, Sites columns, double[] columnLevels, double accuracy, Crew with) {
        TruncatedKernel truncated = new TruncatedKernel(rows, columns, accuracy, with);
        return losesToLattice(truncated, columnLevels, 1)
                ? new LatticeKernel(rows, columns, epsilon, accuracy, with)
                : truncated;
    }

    /** The kernel of a stage before the last. */
    private NearKernel rough(Sites rows, Sites columns, double[] columnLevels, Crew with) {
        TruncatedKernel truncated = new TruncatedKernel(rows, columns, STAGE_ACCURACY, with);
        return losesToLattice(truncated, columnLevels, ROUGH_GAIN)
                ? new LatticeKernel(rows, columns, epsilon, ROUGH_LATTICE, with)
                : truncated;
    }

    private boolean losesToLattice(TruncatedKernel truncated, double[] columnLevels, double gain) {
        Sites rows = truncated.sources();
        double lattice = latticeWork(rows, truncated.targets(), truncated.accuracy()) / gain;
        // A survey fits the tree's bounds, which is wasted if there is no lattice or even whole rows would beat it.
        return lattice < (double) rows.size() * columnLevels.length
                && lattice
                        < rows.size()
                                * truncated
                                        .likelyTerms(epsilon, columnLevels)
                                        .survey(rows)
                                        .visited();
    }

    /** The certificate's lattice is finer than the sweeps', and must fit too. */
    private double latticeWork(Sites rows, Sites columns, double accuracy) {
        double finest = LatticeKernel.nodes(rows, columns, epsilon, FINER * Math.min(accuracy, STAGE_ACCURACY));
        return LatticeKernel.BYTES_PER_NODE * finest <= Math.min(context.memoryAvailable(), Integer.MAX_VALUE)
                ? LatticeKernel.work(rows, columns, finest)
                : Double.POSITIVE_INFINITY;
    }
}
