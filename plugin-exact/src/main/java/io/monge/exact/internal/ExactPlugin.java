package io.monge.exact.internal;

import io.monge.api.spi.Extension;
import io.monge.api.spi.Plugin;
import io.monge.api.spi.Solver;
import java.util.List;

/** Registers the exact solvers. */
public final class ExactPlugin implements Plugin {
    /** For the service loader. */
    public ExactPlugin() {}

    @Override
    public String name() {
        return "exact";
    }

    @Override
    public int requiredApiRevision() {
        return API_REVISION;
    }

    @Override
    public List<Extension<Solver<?, ?>>> solvers() {
        return List.of(
                Extension.of(new SimplexSolver(), "no regularizer, with bounds on entries and barred pairs"),
                Extension.of(new AuctionSolver(), "no regularizer, between many points in up to 3 dimensions"),
                Extension.of(new SortingSolver(), "no regularizer, between points on a line at a convex cost"),
                Extension.of(new RangeSolver(), "no regularizer, with ranges for the margins"),
                Extension.of(new PartialSolver(), "a given part of the mass, exactly"),
                Extension.of(new WassersteinSolver(), "the p-Wasserstein distance"));
    }
}
