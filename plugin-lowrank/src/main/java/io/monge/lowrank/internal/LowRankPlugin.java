package io.monge.lowrank.internal;

import io.monge.api.spi.Extension;
import io.monge.api.spi.Plugin;
import io.monge.api.spi.Solver;
import java.util.List;

/** Registers the solver for plans of low rank. */
public final class LowRankPlugin implements Plugin {
    /** For the service loader. */
    public LowRankPlugin() {}

    @Override
    public String name() {
        return "lowrank";
    }

    @Override
    public int requiredApiRevision() {
        return API_REVISION;
    }

    @Override
    public List<Extension<Solver<?, ?>>> solvers() {
        return List.of(Extension.of(new LowRankSolver(), "plans through a few hubs, balanced or not"));
    }
}
