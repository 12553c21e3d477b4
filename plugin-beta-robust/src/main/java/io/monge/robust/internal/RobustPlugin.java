package io.monge.robust.internal;

import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.Extension;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.Plugin;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Solver;
import io.monge.robust.Beta;
import io.monge.robust.Quadratic;
import java.util.List;

/** Registers the quadratic and beta regularizers, and the robust solvers. */
public final class RobustPlugin implements Plugin {
    /** For the service loader. */
    public RobustPlugin() {}

    @Override
    public String name() {
        return "beta-robust";
    }

    @Override
    public int requiredApiRevision() {
        return API_REVISION;
    }

    @Override
    public List<Extension<Solver<?, ?>>> solvers() {
        return List.of(
                Extension.of(new RobustSolver(), "transport that sends nothing to far points"),
                Extension.of(new DetectionSolver(), "outlier detection against a clean set"),
                Extension.of(new RobustSortingSolver(), "sorting and quantiles without the outliers"));
    }

    @Override
    public List<ProblemKind<?, ?>> problems() {
        return List.of(new OutliersKind());
    }

    @Override
    public List<Extension<Regularizer>> regularizers() {
        Parameter<Double> beta = Parameter.number("beta", "B: heavy tails below 1, sparse plans above")
                .within("above 0, but not 1", x -> x > 0 && x != 1);
        return List.of(
                Extension.of("quadratic", "p^2 / 2, for sparse plans", arguments -> Quadratic.FUNCTION),
                Extension.of(
                        "beta",
                        "(p^B - B p + B - 1) / (B (B - 1))",
                        arguments -> Beta.function(arguments.get(beta)),
                        beta));
    }
}
