package io.monge.core.solver;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.LinearSet;
import io.monge.api.geometry.Geometry;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.FlexibleTransport;
import io.monge.api.transport.MarginRule;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.interior.ColumnGeneration;
import io.monge.core.newton.DualNewton;
import io.monge.core.newton.ExtraSet;
import io.monge.core.program.CellProgram;
import io.monge.core.program.Terms;
import java.util.List;
import java.util.function.Supplier;

/** The solvers that see a problem as a {@link CellProgram}. */
public final class ProgramSolvers {
    /** Below this many cells, the methods that hold every cell are as fast. */
    private static final int LEAST_CELLS = 2500;

    private static final String TOO_LARGE = "it takes under 30,000 points and conditions in all";

    private ProgramSolvers() {}

    private static boolean isLarge(Geometry geometry) {
        return (long) geometry.rows() * geometry.columns() >= LEAST_CELLS;
    }

    private static CellProgram programOf(Transport problem, SolverContext context) {
        FlexibleTransport flexible = FlexibleTransport.of(
                problem.geometry(),
                MarginRule.exactly(problem.margins().source()),
                MarginRule.exactly(problem.margins().target()));
        for (ConvexSet set : problem.constraints()) {
            flexible = flexible.subjectTo(geometry -> set);
        }
        return new CellProgram(
                problem.regularization().map(flexible::regularizedBy).orElse(flexible), context);
    }

    /** Runs a method and gives its memory back, since another may follow. */
    private static TransportResult tidily(SolverContext context, Supplier<TransportResult> method) {
        long before = context.memoryAvailable();
        try {
            return method.get();
        } finally {
            context.release(Math.max(0, before - context.memoryAvailable()));
        }
    }

    /** A smoothed problem picks nearly the right cells, which saves most of the rounds. */
    private static TransportResult sparse(CellProgram program, SolverContext context) {
        ColumnGeneration method = new ColumnGeneration(program, context);
        long bytes = DualNewton.bytes(program.rows, program.columns);
        if (program.regularization == null
                && isLarge(program.problem.geometry())
                && 2 * bytes < context.memoryAvailable()) {
            new DualNewton(program, null, context)
                    .sketch()
                    .ifPresent(start -> method.startingFrom(start.multipliers(), start.gain()));
            context.release(bytes);
        }
        return method.solve();
    }

    private static boolean isFinal(TransportResult result, SolverContext context) {
        return result.status() != Status.STOPPED || !context.proceed(0, Double.NaN);
    }

    private static TransportResult better(TransportResult first, TransportResult second) {
        return second.status() != Status.STOPPED
                        || (second.hasPlan()
                                && !(second.certificate().error()
                                        >= first.certificate().error()))
                ? second
                : first;
    }

    /** The result, or the next solver's if this one could not finish. */
    private static TransportResult orNext(Transport problem, TransportResult result, SolverContext context) {
        return isFinal(result, context)
                ? result
                : context.solveWithNextBest(problem, SolveOptions.defaults())
                        .map(second -> better(result, second))
                        .orElse(result);
    }

    /** Linear conditions, where the plan is sparse. */
    public static final class Sparse implements Solver<Transport, TransportResult> {
        @Override
        public String name() {
            return "column-generation";
        }

        @Override
        public Class<Transport> problemType() {
            return Transport.class;
        }

        @Override
        public Support supports(Transport problem) {
            List<ConvexSet> others = ExtraSet.among(problem.constraints());
            boolean sparse = problem.regularization()
                    .map(term -> Double.isFinite(term.regularizer().derivative(0)))
                    .orElse(true);
            return CellProgram.isAffordable(problem.geometry(), problem.constraints())
                    ? Support.yes(sparse && isLarge(problem.geometry()) ? Support.GENERAL - 20 : Support.ON_REQUEST)
                            .ifEach(others, set -> false)
                    : Support.no(TOO_LARGE);
        }

        @Override
        public TransportResult solve(Transport problem, SolverContext context) {
            context.costs(problem.geometry());
            return orNext(problem, tidily(context, () -> sparse(programOf(problem, context), context)), context);
        }
    }

    /** A regularizer with many or sparse conditions, a ball, or a set that projects. */
    public static final class Dual implements Solver<Transport, TransportResult> {
        @Override
        public String name() {
            return "dual-newton";
        }

        @Override
        public Class<Transport> problemType() {
            return Transport.class;
        }

        @Override
        public Support supports(Transport problem) {
            Geometry geometry = problem.geometry();
            ExtraSet extra = ExtraSet.of(problem.constraints()).orElse(null);
            if (problem.regularization().isEmpty() && (extra == null || !extra.isBall())) {
                return Support.no("it needs a regularizer or a ball");
            } else if (!CellProgram.isAffordable(geometry, problem.constraints())) {
                return Support.no(TOO_LARGE);
            }
            boolean many = isLarge(geometry)
                    && problem.constraints().stream()
                            .filter(CellProgram::isLinear)
                            .map(LinearSet.class::cast)
                            .anyMatch(set ->
                                    set.conditions() > 1 || Terms.isSparse(set, geometry.rows(), geometry.columns()));
            int rank = !isLarge(geometry)
                    ? Support.ON_REQUEST
                    : many && extra == null ? Support.GENERAL + 10 : Support.GENERAL - 10;
            return Support.yes(rank).ifEach(ExtraSet.among(problem.constraints()), set -> extra != null);
        }

        @Override
        public TransportResult solve(Transport problem, SolverContext context) {
            Geometry geometry = problem.geometry();
            ExtraSet extra = ExtraSet.of(problem.constraints()).orElse(null);
            context.costs(geometry);
            if (extra != null && problem.regularization().isEmpty()) {
                TransportResult free = context.solve(without(problem, extra.set()), SolveOptions.defaults());
                if (!free.hasPlan() || extra.set().violation(free.plan()) == 0) {
                    return free.withMultipliers(extra.set(), 0);
                }
            }
            Supplier<TransportResult> own =
                    () -> tidily(context, () -> new DualNewton(programOf(problem, context), extra, context).solve());
            return 2 * DualNewton.bytes(geometry.rows(), geometry.columns()) > context.memoryAvailable()
                    ? context.solveWithNextBest(problem, SolveOptions.defaults())
                            .orElseGet(own)
                    : orNext(problem, own.get(), context);
        }

        private static Transport without(Transport problem, ConvexSet left) {
            Transport rest = Transport.over(problem.geometry()).withMargins(problem.margins());
            for (ConvexSet set : problem.constraints()) {
                rest = set.equals(left) ? rest : rest.subjectTo(geometry -> set);
            }
            return rest;
        }
    }

    /** Margins that are ranges or are penalized, by whichever of the two methods suits. */
    public static final class Flexible implements Solver<FlexibleTransport, TransportResult> {
        @Override
        public String name() {
            return "flexible-margins";
        }

        @Override
        public Class<FlexibleTransport> problemType() {
            return FlexibleTransport.class;
        }

        @Override
        public Support supports(FlexibleTransport problem) {
            boolean takesExtra = problem.regularization().isPresent()
                    && ExtraSet.of(problem.constraints()).isPresent();
            return CellProgram.isAffordable(problem.geometry(), problem.constraints())
                    ? Support.yes(Support.GENERAL).ifEach(ExtraSet.among(problem.constraints()), set -> takesExtra)
                    : Support.no(TOO_LARGE);
        }

        @Override
        public TransportResult solve(FlexibleTransport problem, SolverContext context) {
            CellProgram program = new CellProgram(problem, context);
            Supplier<TransportResult> sparse = () -> tidily(context, () -> sparse(program, context));
            if (problem.regularization().isEmpty()) {
                return sparse.get();
            }
            ExtraSet extra = ExtraSet.of(problem.constraints()).orElse(null);
            TransportResult result = tidily(context, () -> new DualNewton(program, extra, context).solve());
            boolean fits = 20 * DualNewton.bytes(program.rows, program.columns) < context.memoryAvailable();
            return isFinal(result, context) || extra != null || !fits ? result : better(result, sparse.get());
        }
    }
}
