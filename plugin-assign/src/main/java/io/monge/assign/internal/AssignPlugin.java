package io.monge.assign.internal;

import io.monge.api.spi.Extension;
import io.monge.api.spi.Plugin;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Solver;
import java.util.List;

/** Registers assignment. */
public final class AssignPlugin implements Plugin {
    /** For the service loader. */
    public AssignPlugin() {}

    @Override
    public String name() {
        return "assign";
    }

    @Override
    public int requiredApiRevision() {
        return API_REVISION;
    }

    @Override
    public List<Extension<Solver<?, ?>>> solvers() {
        return List.of(Extension.of(new AssignmentSolver(), "exact assignment, by shortest augmenting paths"));
    }

    @Override
    public List<ProblemKind<?, ?>> problems() {
        return List.of(new AssignKind());
    }
}
