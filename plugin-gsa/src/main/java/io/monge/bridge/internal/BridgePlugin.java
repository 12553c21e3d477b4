package io.monge.bridge.internal;

import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.Extension;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.Plugin;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Solver;
import io.monge.bridge.Divergences;
import java.util.List;

/** Registers the divergences and the generalized Sinkhorn algorithm. */
public final class BridgePlugin implements Plugin {
    /** For the service loader. */
    public BridgePlugin() {}

    @Override
    public String name() {
        return "gsa";
    }

    @Override
    public int requiredApiRevision() {
        return API_REVISION;
    }

    @Override
    public List<Extension<Solver<?, ?>>> solvers() {
        Parameter<Boolean> accelerated = Parameter.flag("accelerated", "false gives the paper's plain iteration")
                .withDefault("true");
        return List.of(
                Extension.of(
                        BridgeSolver.NAME,
                        "bridges, for any divergence",
                        arguments -> new BridgeSolver(arguments.get(accelerated)),
                        accelerated),
                Extension.of(new RakeSolver(), "survey weights, for any divergence"));
    }

    @Override
    public List<ProblemKind<?, ?>> problems() {
        return List.of(new BridgeKind(), new RakeKind());
    }

    @Override
    public List<Extension<Regularizer>> regularizers() {
        Parameter<Boolean> signed = Parameter.flag("signed", "whether a bridge may have negative entries")
                .withDefault("false");
        Parameter<Integer> trials =
                Parameter.integer("trials", "N, the largest density").within("of at least 1", n -> n >= 1);
        return List.of(
                Extension.of("kl", "x log x - x + 1", arguments -> Divergences.kl()),
                Extension.of("jeffreys", "(x - 1) log x", arguments -> Divergences.jeffreys()),
                Extension.of(
                        "jensen-shannon",
                        "(x log x - (x + 1) log((x + 1) / 2)) / 2",
                        arguments -> Divergences.jensenShannon()),
                Extension.of("hellinger", "(sqrt(x) - 1)^2 / 2", arguments -> Divergences.hellinger()),
                Extension.of(
                        "chi-squared",
                        "(x - 1)^2",
                        arguments -> arguments.get(signed) ? Divergences.signedChiSquared() : Divergences.chiSquared(),
                        signed),
                Extension.of(
                        "binomial",
                        "x log(2 x / N) + (N - x) log(2 (N - x) / N)",
                        arguments -> Divergences.binomial(arguments.get(trials)),
                        trials),
                Extension.of("bernoulli", "x log x + (1 - x) log(1 - x)", arguments -> Divergences.bernoulli()),
                Extension.of("geometric", "x log x - (x + 1) log(x + 1)", arguments -> Divergences.geometric()));
    }
}
