package io.monge.gromov.internal;

import io.monge.api.spi.Extension;
import io.monge.api.spi.Plugin;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Solver;
import java.util.List;

/** Registers matching by structure. */
public final class GromovPlugin implements Plugin {
    /** For the service loader. */
    public GromovPlugin() {}

    @Override
    public String name() {
        return "gromov";
    }

    @Override
    public int requiredApiRevision() {
        return API_REVISION;
    }

    @Override
    public List<Extension<Solver<?, ?>>> solvers() {
        return List.of(
                Extension.of(new AlignmentSolver(), "matching by structure, in every form"),
                Extension.of(new ClusteredSolver(), "matching very large clouds by their clusters"),
                Extension.of(new BarycenterSolver(), "the average of graphs or shapes"));
    }

    @Override
    public List<ProblemKind<?, ?>> problems() {
        return List.of(new AlignKind());
    }
}
