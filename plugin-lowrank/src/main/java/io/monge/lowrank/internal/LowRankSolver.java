package io.monge.lowrank.internal;

import io.monge.api.Certificate;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Margins;
import io.monge.api.transport.TransportResult;
import io.monge.lowrank.LowRankTransport;
import java.util.Optional;
import java.util.SplittableRandom;

/** Plans of low rank, by {@link Descent} from {@link Seeds}. */
final class LowRankSolver implements Solver<LowRankTransport, TransportResult> {
    private static final int THINNING = 6;
    private static final int LEAST_SAMPLE = 1000;
    private static final int SAMPLE_PER_HUB = 30;

    @Override
    public String name() {
        return "low-rank";
    }

    @Override
    public Class<LowRankTransport> problemType() {
        return LowRankTransport.class;
    }

    @Override
    public Support supports(LowRankTransport problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public TransportResult solve(LowRankTransport problem, SolverContext context) {
        long points = (long) problem.geometry().rows() + problem.geometry().columns();
        int hubs = (int) Math.min(problem.rank(), points);
        // Each point's cost for each hub, and in the first steps its list of them; and each thread's Newton matrices.
        context.reserve(
                points * (20L * hubs + 200)
                        + 24L * hubs * hubs * context.workers().threads(),
                "a plan of rank " + hubs);
        return start(problem, hubs, context)
                .map(seeds -> new Descent(problem, seeds, context).run())
                .orElseGet(() -> problem.unanswered(context.conclude(Certificate.NONE)));
    }

    /** Seeds; or, between many points, the rough answer between samples that was started in the same way. */
    private static Optional<Start> start(LowRankTransport problem, int hubs, SolverContext context) {
        Geometry geometry = problem.geometry();
        int size = Math.max(geometry.rows(), geometry.columns()) / THINNING;
        PointGeometry points = geometry.points().orElse(null);
        if (points == null || size < Math.max(LEAST_SAMPLE, SAMPLE_PER_HUB * (long) hubs)) {
            return Seeds.of(problem, hubs, context);
        }
        SplittableRandom random = new SplittableRandom(problem.seed());
        Sample rows = Sample.of(problem.margins().source(), size, random);
        Sample columns = Sample.of(problem.margins().target(), size, random);
        LowRankTransport smaller = LowRankTransport.unbalanced(
                        Geometry.between(
                                points.sources().select(rows.points()),
                                points.targets().select(columns.points()),
                                points.metric()),
                        Margins.of(rows.weights(), columns.weights()),
                        hubs,
                        problem.sourcePenalty().strength(),
                        problem.targetPenalty().strength())
                .withSeed(problem.seed());
        return start(smaller, hubs, context)
                .flatMap(first -> new Descent(smaller, first, context).roughly(rows, columns, geometry));
    }
}
