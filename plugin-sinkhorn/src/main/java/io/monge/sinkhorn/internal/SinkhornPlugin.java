package io.monge.sinkhorn.internal;

import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.Extension;
import io.monge.api.spi.Plugin;
import io.monge.api.spi.Solver;
import io.monge.sinkhorn.Entropy;
import io.monge.sinkhorn.internal.barycenter.BarycenterSolver;
import java.util.List;

/** Registers entropy and the Sinkhorn solvers. */
public final class SinkhornPlugin implements Plugin {
    /** For the service loader. */
    public SinkhornPlugin() {}

    @Override
    public String name() {
        return "sinkhorn";
    }

    @Override
    public int requiredApiRevision() {
        return API_REVISION;
    }

    @Override
    public List<Extension<Solver<?, ?>>> solvers() {
        return List.of(
                Extension.of(new SinkhornSolver(), "entropy without constraints, at any epsilon and any size"),
                Extension.of(new UnbalancedSolver(), "KL penalties in place of the margins"),
                Extension.of(new UnbalancedScalingSolver(), "KL penalties, in another plugin's sub-problem"),
                Extension.of(new DivergenceSolver(), "the debiased Sinkhorn divergence"),
                Extension.of(new UnbalancedDivergenceSolver(), "the same with KL penalties"),
                Extension.of(new BarycenterSolver(), "entropic barycenters, plain or debiased"));
    }

    @Override
    public List<Extension<Regularizer>> regularizers() {
        return List.of(Extension.of("entropy", "p log p - p", arguments -> Entropy.FUNCTION));
    }
}
