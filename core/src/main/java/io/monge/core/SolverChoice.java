package io.monge.core;

import io.monge.api.InvalidInputException;
import io.monge.api.Problem;
import io.monge.api.Result;
import io.monge.api.SolveOptions;
import io.monge.api.spi.Solver;
import io.monge.api.spi.Support;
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
        Solver<?, ?> best = null;
        int bestRank = Support.ON_REQUEST;
        for (Solver<?, ?> solver : catalog.defaultSolvers()) {
            int rank = solver.problemType().isInstance(problem)
                    ? ask(solver, problem).rank()
                    : Support.ON_REQUEST;
            if (rank > bestRank) {
                best = solver;
                bestRank = rank;
            }
        }
        if (best == null) {
            String reasons = candidates(problem).stream()
                    .map(candidate -> candidate.solver() + ": "
                            + candidate.support().refusal().orElse("it runs only when named"))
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
