package io.monge.sliced.internal;

import io.monge.api.spi.Extension;
import io.monge.api.spi.Plugin;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Solver;
import java.util.List;

/** Registers sliced distances, the circle and the test for drift. */
public final class SlicedPlugin implements Plugin {
    /** For the service loader. */
    public SlicedPlugin() {}

    @Override
    public String name() {
        return "sliced";
    }

    @Override
    public int requiredApiRevision() {
        return API_REVISION;
    }

    @Override
    public List<Extension<Solver<?, ?>>> solvers() {
        return List.of(
                Extension.of(new SlicedSolver(), "sliced and max-sliced distances"),
                Extension.of(new CircleSolver(), "distances on a circle"),
                Extension.of(new DriftSolver(), "whether a table has changed"));
    }

    @Override
    public List<ProblemKind<?, ?>> problems() {
        return List.of(new SlicedKind(), new CircleKind(), new DriftKind());
    }
}
