package io.monge.barycenter.internal.multiscale;

import io.monge.api.Certificate;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.barycenter.Measure;
import io.monge.api.geometry.PointTree;
import io.monge.api.spi.SolverContext;
import io.monge.barycenter.SupportSet;
import io.monge.barycenter.internal.measure.MeasureTotals;
import io.monge.barycenter.internal.measure.PreparedMeasure;
import io.monge.barycenter.internal.splitting.Consensus;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A large barycenter whose only constraints are caps. Each {@link Level} starts from the answer at a quarter of its
 * size. Points that suit a tree are merged and priced by it ({@link SpatialCloud}); other costs are stored ({@link
 * StoredCloud}). Expect a few hundred steps a level, each on about six cells for every bin.
 *
 * <p>The bound is weak duality at the problem's own resolution, over all cells, so it asks nothing of the coarse levels
 * or of the choice of cells.
 */
public final class CoarseToFine {
    /** With fewer cells than this in the mean plan, splitting on all of them takes a second or two. */
    private static final double LEAST_CELLS = 500_000;

    /** A measure that counts for less than this part of an even share, but not nothing, makes the iteration wander. */
    private static final double LEAST_SHARE = 1e-4;

    /** A plan's vectors, searches and result, for each support point and bin. */
    private static final int BYTES_PER_LINE = 120;

    private static final int FIRST_ROUND = 40;
    private static final int LONGEST_ROUND = 5000;
    private static final double ROUND_GROWTH = 0.15;

    /** The first step size, times a typical cost. */
    private static final double FIRST_STEP = 3;

    /** Net costs differ less between neighbours at a finer level, which calls for a longer step. */
    private static final double STEP_GROWTH = 2;

    private static final double COARSE_TOLERANCE = 3e-3;
    private static final int MOST_COARSE_STEPS = 3000;

    /** The run gives up when it has lasted this many times as long as at its last gain. */
    private static final int PATIENCE = 8;

    private final Barycenter problem;
    private final Consensus consensus;
    private final SolverContext context;
    private final double costScale;

    /** The measures whose shares are not zero. */
    private final Barycenter counted;

    /** The support points that may hold mass. */
    private final int[] points;

    private boolean going = true;

    /** For a problem that {@link #suits}, and whose caps leave room for a barycenter. */
    public CoarseToFine(Barycenter problem, Consensus consensus, MeasureTotals totals, SolverContext context) {
        this.problem = problem;
        this.consensus = consensus;
        this.context = context;
        costScale = totals.costScale();
        counted = counted(problem);
        points = IntStream.range(0, problem.supportSize())
                .filter(r -> consensus.cap(r) > 0)
                .toArray();
    }

    /** Whether the problem is large, has no barred pairs and no constraints but caps, and fits the memory. */
    public static boolean suits(Barycenter problem, SolverContext context) {
        double[] shares = problem.weights();
        double bins = problem.measures().stream()
                .mapToDouble(measure -> measure.occupiedBins().length)
                .sum();
        return problem.supportSize() * bins / shares.length >= LEAST_CELLS
                && Arrays.stream(shares).allMatch(share -> share == 0 || share * shares.length >= LEAST_SHARE)
                && problem.measures().stream()
                        .noneMatch(measure -> measure.geometry().hasBarredPairs())
                && problem.constraints().stream()
                        .allMatch(set ->
                                set instanceof SupportSet sums && sums.caps().isPresent())
                && planBytes(problem) + (SpatialCloud.suits(problem) ? 0 : PreparedMeasure.costBytes(problem))
                        <= context.memoryAvailable();
    }

    private static Barycenter counted(Barycenter problem) {
        double[] shares = problem.weights();
        return Barycenter.of(IntStream.range(0, shares.length)
                        .filter(m -> shares[m] > 0)
                        .mapToObj(problem.measures()::get)
                        .toList())
                .withWeights(Arrays.stream(shares).filter(share -> share > 0).toArray());
    }

    private static long planBytes(Barycenter problem) {
        int size = problem.supportSize();
        // The coarser clouds together are no larger than the finest.
        long perMember = 2L * PointTree.BYTES_PER_POINT;
        long bytes = perMember * size;
        for (Measure measure : problem.measures()) {
            int bins = measure.occupiedBins().length;
            bytes += perMember * bins
                    + BYTES_PER_LINE * ((long) size + bins)
                    + Cells.BYTES_EACH * Cells.usualCount(size, bins);
        }
        return bytes;
    }

    /** Iterates until the tolerance is met or a limit is reached. */
    public BarycenterResult run() {
        double[] caps = Arrays.stream(points).mapToDouble(consensus::cap).toArray();
        Resolution<?> finest = SpatialCloud.suits(counted)
                ? SpatialCloud.of(counted, points, caps, context)
                : StoredCloud.of(counted, points, caps, context);
        context.reserve(planBytes(problem), "the plans");
        Level level = start(finest);
        double lowerBound = Double.NEGATIVE_INFINITY;
        double leastError = Double.POSITIVE_INFINITY;
        double toAnswer = context.tolerance();
        long gainedAt = 20_000 / PATIENCE;
        for (long done = 0; ; done += round(done)) {
            lowerBound = Math.max(lowerBound, level.price());
            double error = error(level, lowerBound);
            gainedAt = error < 0.9 * leastError ? Math.max(gainedAt, done) : gainedAt;
            leastError = Math.min(leastError, error);
            boolean ending = !going || done > PATIENCE * gainedAt;
            if (ending || error <= toAnswer) {
                Answer answer = new Answer(problem, level, points, consensus);
                if (going) {
                    answer.makeExact(context);
                }
                Certificate certificate = answer.certificate(lowerBound, costScale);
                if (ending || certificate.meets(context.tolerance())) {
                    return problem.answered(answer.barycenter(), answer.plans(), context.conclude(certificate));
                }
                toAnswer = 0.7 * error;
            }
            going = level.iterate(round(done), Math.min(1, leastError));
        }
    }

    /** The level at a resolution, started from the answer at the next coarser one. */
    private <C extends Cloud<C>> Level start(Resolution<C> resolution) {
        double[] shares = counted.weights();
        double[] caps = Arrays.stream(resolution.support().amounts())
                .map(cap -> Math.min(1, cap))
                .toArray();
        if (resolution.isCoarsest()) {
            return new Level(resolution.spreadEvenly(context), shares, caps, FIRST_STEP / costScale, context);
        }
        Resolution<C> coarser = resolution.coarser(context);
        Level coarse = start(coarser);
        double lowerBound = Double.NEGATIVE_INFINITY;
        for (long done = 0; going && done < MOST_COARSE_STEPS; done += round(done)) {
            lowerBound = Math.max(lowerBound, coarse.price());
            if (error(coarse, lowerBound) <= COARSE_TOLERANCE) {
                break;
            }
            going = coarse.iterate(round(done), 1);
        }
        coarse.release();
        return new Level(
                resolution.refine(coarser, coarse.plans, context), shares, caps, STEP_GROWTH * coarse.step(), context);
    }

    /** Later rounds are longer, since what is left by then has far to travel. */
    private static int round(long done) {
        return FIRST_ROUND + (int) Math.min(LONGEST_ROUND, ROUND_GROWTH * (double) done);
    }

    private double error(Level level, double lowerBound) {
        return Math.max(level.marginalError(), Certificate.gap(level.cost(), lowerBound, costScale));
    }
}
