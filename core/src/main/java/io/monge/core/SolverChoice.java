package io.monge.core;

import io.monge.api.InvalidInputException;
import io.monge.api.Problem;
import io.monge.api.Result;
import io.monge.api.SolveOptions;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.spi.Solver;
import io.monge.api.spi.Support;
import io.monge.core.solver.ScalingRoute;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Picks the solver for a problem, and explains when there is none. */
final class SolverChoice {
    private static final Logger LOG = LoggerFactory.getLogger(SolverChoice.class);

    private final Catalog catalog;

    SolverChoice(Catalog catalog) {
        this.catalog = catalog;
    }

    /** The solvers for this kind of problem, the best first and those that refuse last. */
    List<Candidate> candidates(Problem<?> problem) {
        return catalog.defaultSolvers().stream()
                .filter(solver -> solver.problemType().isInstance(problem))
                .map(solver -> new Candidate(solver.name(), ask(solver, problem)))
                .sorted(Comparator.comparingInt(
                        candidate -> candidate.support().refusal().isPresent()
                                ? 1
                                : -candidate.support().rank()))
                .toList();
    }

    Solver<?, ?> choose(Problem<?> problem, SolveOptions options) {
        if (options.solver().isPresent()) {
            return requireSupport(catalog.solvers().create(options.solver().get()), problem);
        }
        Solver<?, ?> best = bestOf(ranked(problem), options).orElse(null);
        if (best == null && problem instanceof ScalingProblem scaling && canRoute(scaling, options)) {
            best = new ScalingRoute();
        }
        if (best == null) {
            String reasons = candidates(problem).stream()
                    .map(candidate -> candidate.solver() + ": "
                            + candidate
                                    .support()
                                    .refusal()
                                    .orElse(
                                            candidate.support().rank() <= Support.ON_REQUEST
                                                    ? "it runs only when named"
                                                    : "its rank is below " + options.minimumRank()))
                    .collect(Collectors.joining("; "));
            throw new InvalidInputException(
                    reasons.isEmpty()
                            ? "no solver takes a " + problem.getClass().getSimpleName()
                                    + "; add the plugin that provides one"
                            : "no solver can take this problem (" + reasons + "); change it, or add a plugin that can");
        }
        LOG.debug("Chose {} for a {}", best.name(), problem.getClass().getSimpleName());
        return best;
    }

    /** The route is as good as the solver that it leads to. */
    private boolean canRoute(ScalingProblem problem, SolveOptions options) {
        return options.minimumRank() <= Support.GENERAL
                || ScalingRoute.asTransport(problem)
                        .flatMap(transport -> bestOf(ranked(transport), options))
                        .isPresent();
    }

    /** The best of the solvers that come after the named one; of all, if the engine would never choose that one. */
    Optional<Solver<?, ?>> after(String name, Problem<?> problem, SolveOptions options) {
        List<Ranked> ranked = ranked(problem);
        int place = ranked.stream().map(entry -> entry.solver().name()).toList().indexOf(name);
        return bestOf(ranked.subList(place + 1, ranked.size()), options);
    }

    /** The solvers that the engine may choose for the problem, in its order of preference. */
    private List<Ranked> ranked(Problem<?> problem) {
        return catalog.defaultSolvers().stream()
                .filter(solver -> solver.problemType().isInstance(problem))
                .map(solver -> new Ranked(solver, ask(solver, problem).rank()))
                .filter(entry -> entry.rank() > Support.ON_REQUEST)
                .sorted(Comparator.comparingInt(entry -> -entry.rank()))
                .toList();
    }

    private static Optional<Solver<?, ?>> bestOf(List<Ranked> ranked, SolveOptions options) {
        return ranked.stream()
                .findFirst()
                .filter(entry -> entry.rank() >= options.minimumRank())
                .map(Ranked::solver);
    }

    private record Ranked(Solver<?, ?> solver, int rank) {}

    Solver<?, ?> requireSupport(Solver<?, ?> solver, Problem<?> problem) {
        Optional<String> refusal = solver.problemType().isInstance(problem)
                ? ask(solver, problem).refusal()
                : Optional.of("it solves a " + solver.problemType().getSimpleName());
        if (refusal.isPresent()) {
            List<String> able = candidates(problem).stream()
                    .filter(candidate -> candidate.support().refusal().isEmpty())
                    .map(Candidate::solver)
                    .toList();
            throw new InvalidInputException("the solver '" + solver.name() + "' cannot take this problem: "
                    + refusal.get()
                    + (able.isEmpty() ? ". No other solver can either" : ". These can: " + String.join(", ", able)));
        }
        return solver;
    }

    /** One plugin's fault must not keep the other solvers from being chosen. */
    private static <P extends Problem<R>, R extends Result> Support ask(Solver<P, R> solver, Problem<?> problem) {
        try {
            return solver.supports(solver.problemType().cast(problem));
        } catch (RuntimeException | LinkageError e) {
            LOG.warn("The solver {} failed while looking at a problem: {}", solver.name(), e.toString());
            return Support.no("it failed with " + e);
        }
    }
}
