package io.monge.nearest.internal;

import io.monge.api.spi.Extension;
import io.monge.api.spi.Plugin;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Solver;
import java.util.List;

/** Registers the search for nearest signatures. */
public final class NearestPlugin implements Plugin {
    /** For the service loader. */
    public NearestPlugin() {}

    @Override
    public String name() {
        return "nearest";
    }

    @Override
    public int requiredApiRevision() {
        return API_REVISION;
    }

    @Override
    public List<Extension<Solver<?, ?>>> solvers() {
        return List.of(Extension.of(new NearestSolver(), "the nearest clouds or documents, pruned by lower bounds"));
    }

    @Override
    public List<ProblemKind<?, ?>> problems() {
        return List.of(new NearestKind());
    }
}
