package io.monge.core;

import io.monge.api.InvalidInputException;
import io.monge.api.constraint.Constraint;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.spi.Extension;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.Plugin;
import io.monge.api.spi.Solver;
import io.monge.core.constraint.Capacity;
import io.monge.core.constraint.Forbid;
import io.monge.core.constraint.Linear;
import io.monge.core.constraint.Martingale;
import io.monge.core.solver.DykstraSolver;
import io.monge.core.solver.InteriorSolver;
import io.monge.core.solver.ProgramSolvers;
import io.monge.core.solver.ScalingSolver;
import io.monge.core.solver.SplittingSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The parts that need no plugin: the metrics, the general constraints, and the drivers as solvers. */
final class BuiltIns implements Plugin {
    @Override
    public String name() {
        return "core";
    }

    @Override
    public List<Extension<Solver<?, ?>>> solvers() {
        return List.of(
                ScalingSolver.EXTENSION,
                Extension.of(
                        new ProgramSolvers.Sparse(), "no regularizer or a sparse one, with any linear constraints"),
                Extension.of(
                        new ProgramSolvers.Dual(), "any regularizer, with many linear constraints, a ball or an order"),
                Extension.of(new ProgramSolvers.Flexible(), "margins that are ranges or are penalized"),
                Extension.of(
                        new InteriorSolver(),
                        "any regularizer or none, with constraints that can be written as formulas"),
                Extension.of(new DykstraSolver(), "any regularizer, with constraints that have Bregman projections"),
                Extension.of(
                        new SplittingSolver(),
                        "any regularizer or none, with constraints that have Euclidean projections"));
    }

    @Override
    public List<Extension<Constraint>> constraints() {
        Parameter<Matrix> mask = Parameter.matrix("file", "non-zero where a pair is forbidden");
        return List.of(
                capacity(),
                Extension.of(
                        "forbid", "pairs that carry nothing", arguments -> Forbid.where(arguments.get(mask)), mask),
                linear(),
                QuotaSpec.extension(),
                Extension.of(
                        "martingale",
                        "each source point is the mean of where its mass goes",
                        arguments -> Martingale.constraint()));
    }

    private static Extension<Constraint> capacity() {
        Parameter<Double> max =
                Parameter.number("max", "the most that any entry carries").within("of at least 0", x -> x >= 0);
        Parameter<Double> min =
                Parameter.number("min", "the least that any entry carries").within("of at least 0", x -> x >= 0);
        Parameter<Matrix> file = Parameter.matrix("file", "an upper bound for each entry");
        Parameter<Matrix> minFile = Parameter.matrix("min-file", "a lower bound for each entry");
        return Extension.of(
                "capacity",
                "bounds on the plan's entries",
                arguments -> {
                    List<Constraint> parts = new ArrayList<>();
                    if (arguments.find(min).or(() -> arguments.find(max)).isPresent()) {
                        parts.add(Capacity.between(
                                arguments.find(min).orElse(0.0),
                                arguments.find(max).orElse(Double.POSITIVE_INFINITY)));
                    }
                    arguments.find(file).map(Capacity::atMost).ifPresent(parts::add);
                    arguments.find(minFile).map(Capacity::atLeast).ifPresent(parts::add);
                    if (parts.isEmpty()) {
                        throw new InvalidInputException("it has no bound; add max=, min=, file= or min-file=");
                    }
                    return geometry -> EntryBounds.among(parts.stream()
                                    .map(part -> part.on(geometry))
                                    .toList())
                            .orElseThrow();
                },
                max,
                min,
                file,
                minFile);
    }

    private static Extension<Constraint> linear() {
        Parameter<Matrix> file = Parameter.matrix("file", "the coefficients G");
        Parameter<Double> max = Parameter.number("max", "the most that the sum may be");
        Parameter<Double> min = Parameter.number("min", "the least that the sum may be");
        Parameter<Double> equals = Parameter.number("equals", "what the sum must be");
        return Extension.of(
                "linear",
                "limits on the sum of G times the plan",
                arguments -> {
                    Optional<Double> exact = arguments.find(equals);
                    if (exact.isPresent()
                            == (arguments.find(min).isPresent()
                                    || arguments.find(max).isPresent())) {
                        throw new InvalidInputException("give equals=, or else min=, max= or both");
                    }
                    return Linear.between(
                            arguments.get(file),
                            exact.or(() -> arguments.find(min)).orElse(Double.NEGATIVE_INFINITY),
                            exact.or(() -> arguments.find(max)).orElse(Double.POSITIVE_INFINITY));
                },
                file,
                max,
                min,
                equals);
    }

    @Override
    public List<Extension<Metric>> metrics() {
        Parameter<Double> p = Parameter.number("p", "the exponent").within("above 0", x -> x > 0);
        Parameter<Double> radius =
                Parameter.number("radius", "where the surcharge begins").within("of at least 0", x -> x >= 0);
        Parameter<Double> weight = Parameter.number("weight", "the surcharge's factor")
                .within("of at least 0", x -> x >= 0)
                .withDefault("1");
        Parameter<Double> q = Parameter.number("q", "the surcharge's exponent")
                .within("of at least 1", x -> x >= 1)
                .withDefault("2");
        return List.of(
                Extension.of("sqeuclidean", "squared Euclidean distance", arguments -> Metric.squaredEuclidean()),
                Extension.of("euclidean", "Euclidean distance", arguments -> Metric.euclidean()),
                Extension.of("cityblock", "the sum of absolute differences", arguments -> Metric.cityblock()),
                Extension.of("cosine", "one minus the cosine of the angle", arguments -> Metric.cosine()),
                Extension.of(
                        "haversine",
                        "great-circle kilometres; latitude, then longitude, in degrees",
                        arguments -> Metric.haversine()),
                Extension.of(
                        "power", "Euclidean distance to the power p", arguments -> Metric.power(arguments.get(p)), p),
                Extension.of(
                        "hinge",
                        "Euclidean distance d, plus weight * max(0, d - radius)^q",
                        arguments -> Metric.hinge(arguments.get(radius), arguments.get(weight), arguments.get(q)),
                        radius,
                        weight,
                        q));
    }
}
