package org.example.plugin;

import io.monge.api.constraint.Constraint;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.Extension;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.Plugin;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Solver;
import java.util.List;

/** Gives the parts their names and parameters, from which the command line parses, checks and lists them. */
public final class ExamplePlugin implements Plugin {
    private static final Parameter<Double> SCALE = Parameter.number("scale", "the entry from which it is steep")
            .within("above 0", value -> value > 0)
            .withDefault("1");
    private static final Parameter<Double> MAX =
            Parameter.number("max", "the largest norm").within("above 0", value -> value > 0);

    @Override
    public String name() {
        return "example";
    }

    @Override
    public int requiredApiRevision() {
        return API_REVISION;
    }

    @Override
    public List<Extension<Regularizer>> regularizers() {
        return List.of(Extension.of("cosh", "s (cosh(p / s) - 1)", given -> new Cosh(given.get(SCALE)), SCALE));
    }

    @Override
    public List<Extension<Constraint>> constraints() {
        return List.of(
                Extension.of("row-norm", "a bound on each row's norm", given -> RowNorm.atMost(given.get(MAX)), MAX));
    }

    @Override
    public List<Extension<Solver<?, ?>>> solvers() {
        return List.of(
                Extension.of(new NorthWest(), "the north-west corner rule, for sorted points on a line"),
                Extension.of(new EnergySolver(), "the energy distance, by its formula"));
    }

    @Override
    public List<ProblemKind<?, ?>> problems() {
        return List.of(new EnergyKind());
    }
}
