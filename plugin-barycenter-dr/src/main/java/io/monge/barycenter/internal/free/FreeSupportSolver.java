package io.monge.barycenter.internal.free;

import io.monge.api.Status;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.barycenter.FreeBarycenter;
import io.monge.barycenter.FreeBarycenterResult;

/** Barycenters whose points move: by {@link Quantiles} on a line, and otherwise by {@link MovingPoints}. */
public final class FreeSupportSolver implements Solver<FreeBarycenter, FreeBarycenterResult> {
    /** With at most this many pairs of points, the search is cheap enough to start several times. */
    private static final long FEW_PAIRS = 100_000;

    private static final int STARTS = 12;

    /** For the plugin. */
    public FreeSupportSolver() {}

    @Override
    public String name() {
        return "free-support";
    }

    @Override
    public Class<FreeBarycenter> problemType() {
        return FreeBarycenter.class;
    }

    @Override
    public Support supports(FreeBarycenter problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public FreeBarycenterResult solve(FreeBarycenter problem, SolverContext context) {

        if (problem.clouds().get(0).dimension() == 1 && problem.regularization().isEmpty()) {
            return Quantiles.solve(problem, context);
        }
        long pairs = problem.size()
                * problem.clouds().stream().mapToLong(PointCloud::size).sum();
        long starts = pairs > FEW_PAIRS || problem.regularization().isPresent() ? 1 : STARTS;
        context.reserve(
                (8L * problem.clouds().get(0).dimension() + 200)
                        * problem.size()
                        * (problem.clouds().size() + 2),
                "the points' images and plans");
        FreeBarycenterResult best = new MovingPoints(problem, 0, context).run();
        for (int start = 1;
                start < starts && best.status() == Status.SOLVED && context.proceed(0, Double.NaN);
                start++) {
            FreeBarycenterResult other = new MovingPoints(problem, start, context).run();
            best = other.status() == Status.SOLVED && other.cost() < best.cost() ? other : best;
        }
        return best.hasBarycenter()
                ? problem.answered(best.points(), best.weights(), best.plans(), context.conclude(best.certificate()))
                : best;
    }
}
