package io.monge.barycenter.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.constraint.Constraint;
import io.monge.api.spi.Extension;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.Plugin;
import io.monge.api.spi.Solver;
import io.monge.barycenter.Frobenius;
import io.monge.barycenter.SupportSet;
import io.monge.barycenter.internal.free.FreeSupportSolver;
import java.util.List;
import java.util.Optional;

/** Registers the method of averaged marginals and its constraints. */
public final class BarycenterPlugin implements Plugin {
    /** For the service loader. */
    public BarycenterPlugin() {}

    @Override
    public String name() {
        return "barycenter-dr";
    }

    @Override
    public int requiredApiRevision() {
        return API_REVISION;
    }

    @Override
    public List<Extension<Solver<?, ?>>> solvers() {
        return List.of(
                Extension.of(new AveragedMarginalsSolver(), "exact barycenters, with any constraints"),
                Extension.of(new FreeSupportSolver(), "barycenters whose points move"));
    }

    @Override
    public List<Extension<Constraint>> constraints() {
        Parameter<Double> radius = Parameter.number("max", "the largest norm").within("above 0", x -> x > 0);
        Parameter<Double> cap =
                Parameter.number("max", "the most at any support point").within("of at least 0", x -> x >= 0);
        Parameter<double[]> caps = Parameter.of(
                "file",
                "a file of numbers",
                "a cap for each support point",
                (name, resources) -> resources.rowValues(name));
        return List.of(
                Extension.of(
                        "frobenius",
                        "a bound on each plan's Frobenius norm",
                        arguments -> Frobenius.atMost(arguments.get(radius)),
                        radius),
                Extension.of(
                        "support-cap",
                        "bounds on the barycenter's entries",
                        arguments -> {
                            Optional<double[]> each = arguments.find(caps);
                            if (each.isPresent() == arguments.find(cap).isPresent()) {
                                throw new InvalidInputException("give either max= or file=");
                            }
                            return each.map(SupportSet::atMost).orElseGet(() -> SupportSet.atMost(arguments.get(cap)));
                        },
                        cap,
                        caps));
    }
}
