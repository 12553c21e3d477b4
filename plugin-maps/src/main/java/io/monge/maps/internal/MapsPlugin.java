package io.monge.maps.internal;

import io.monge.api.spi.Extension;
import io.monge.api.spi.Plugin;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Solver;
import java.util.List;

/** Registers colour transfer, interpolation and domain adaptation. */
public final class MapsPlugin implements Plugin {
    /** For the service loader. */
    public MapsPlugin() {}

    @Override
    public String name() {
        return "maps";
    }

    @Override
    public int requiredApiRevision() {
        return API_REVISION;
    }

    @Override
    public List<Extension<Solver<?, ?>>> solvers() {
        return List.of(
                Extension.of(new ColourSolver(), "the colours of one picture in another"),
                Extension.of(new AdaptationSolver(), "transport that keeps the sources' classes together"));
    }

    @Override
    public List<ProblemKind<?, ?>> problems() {
        return List.of(new RecolorKind(), new InterpolateKind(), new AdaptKind());
    }
}
