package io.monge.gaussian.internal;

import io.monge.api.spi.Extension;
import io.monge.api.spi.Plugin;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Solver;
import java.util.List;

/** Registers the solvers and commands for normal laws. */
public final class GaussianPlugin implements Plugin {
    /** For the service loader. */
    public GaussianPlugin() {}

    @Override
    public String name() {
        return "gaussian";
    }

    @Override
    public int requiredApiRevision() {
        return API_REVISION;
    }

    @Override
    public List<Extension<Solver<?, ?>>> solvers() {
        return List.of(
                Extension.of(new BuresSolver(), "the distance and the map between two normal laws"),
                Extension.of(new AverageSolver(), "the barycenter of normal laws"),
                Extension.of(new MixtureSolver(), "transport between mixtures of normal laws"));
    }

    @Override
    public List<ProblemKind<?, ?>> problems() {
        return List.of(new GaussianKind(), new AverageKind(), new MixtureKind());
    }
}
