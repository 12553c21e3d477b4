package io.monge.bridge.internal;

import io.monge.api.Certificate;
import io.monge.api.Obstacle;
import io.monge.api.Outcome;
import io.monge.api.ProgressListener;
import io.monge.api.SolveOptions;
import io.monge.api.compute.Sums;
import io.monge.api.driver.ScalingOptions;
import io.monge.api.driver.ScalingProblem;
import io.monge.api.geometry.Geometry;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.spi.Support;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.bridge.Bridge;
import io.monge.bridge.BridgeResult;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * Solves a {@link Bridge}: minimise {@code sum W_ij f(Z_ij)} subject to the sums of the table {@code Z * W}. The answer
 * is {@code Z_ij = psi'(alpha_i + beta_j)}, with psi the conjugate of f, so this is alternating scaling with the
 * reference as cell weights and no costs. A step costs a few passes over the reference's entries.
 *
 * <p>Unaccelerated, it solves all columns for beta and all rows for alpha in turn. That is the generalized Sinkhorn
 * algorithm of Choudhary and Lyu, "Linear Convergence of Sinkhorn's Algorithm for Generalized Static Schrödinger
 * Bridge" (ICML 2025, PMLR 267), who prove that it converges linearly.
 */
record BridgeSolver(boolean accelerated) implements Solver<Bridge, BridgeResult> {
    static final String NAME = "generalized-sinkhorn";

    /** Fewer iterations than this cannot have been a creep towards the boundary. */
    private static final int SUSPICIOUSLY_LONG = 8;

    private static final String BOUNDARY =
            "these sums can only be met on the boundary, with some entries at an end of the divergence's"
                    + " domain, such as 0; the table approaches that limit, and the potentials have none";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Class<Bridge> problemType() {
        return Bridge.class;
    }

    @Override
    public Support supports(Bridge problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public BridgeResult solve(Bridge problem, SolverContext context) {
        DoubleStream.Builder errors = DoubleStream.builder();
        DoubleStream.Builder duals = DoubleStream.builder();
        if (accelerated
                && problem.divergence().isEntropic()
                && !problem.reference().isSparse()
                && context.warmStart(BridgeResult.class).isEmpty()) {
            Optional<ProportionalFitting.Fit> fit = ProportionalFitting.attempt(problem, context, certificate -> {
                errors.add(certificate.marginalError());
                duals.add(certificate.lowerBound());
            });
            if (fit.isPresent()) {
                Outcome outcome = conclude(fit.get().certificate(), () -> new StandardForm(problem), context);
                return problem.answered(
                        fit.get().table(),
                        fit.get().potentials(),
                        errors.build().toArray(),
                        duals.build().toArray(),
                        outcome);
            }
        }
        return byDriver(problem, errors, duals, context);
    }

    private BridgeResult byDriver(
            Bridge problem, DoubleStream.Builder errors, DoubleStream.Builder duals, SolverContext context) {
        context.reserve(2L * Double.BYTES * problem.reference().storedEntries(), "copies of the reference");
        StandardForm form = new StandardForm(problem);
        Optional<Obstacle> obstacle = new Solvability(form, context).obstacle();
        if (obstacle.isPresent()) {
            return problem.unanswered(Outcome.infeasible(obstacle.get(), context.effort()));
        }
        ScalingOptions options = (accelerated ? ScalingOptions.accelerated() : ScalingOptions.plain())
                .observedBy((potentials, dual, error) -> {
                    errors.add(error);
                    duals.add(dual);
                });
        Optional<Potentials> start = context.warmStart(BridgeResult.class)
                .filter(old -> old.hasTable()
                        && old.table().rows() == form.rowSums.length
                        && old.table().columns() == form.columnSums.length)
                .map(BridgeResult::potentials);
        if (start.isEmpty() && accelerated && form.divergence.isEntropic()) {
            start = bySinkhorn(form, context, progress -> {
                errors.add(progress.error());
                duals.add(Double.NaN);
            });
        }
        ScalingProblem scaling = ScalingProblem.of(form.pattern, form.margins(), form.divergence.times(1))
                .withReference(form.reference)
                .signed();
        TransportResult result = context.drivers()
                .alternatingScaling(scaling, start.isPresent() ? options.startingFrom(start.get(), 1) : options);
        Certificate measured = result.certificate();
        Certificate certificate = new Certificate(
                measured.objective(),
                measured.objective(),
                measured.lowerBound(),
                measured.gap(),
                measured.marginalError(),
                measured.constraintViolation(),
                measured.mass() - Sums.of(form.rowSums) + Sums.of(problem.rowSums()));
        return problem.answered(
                form.restore(result.plan()),
                result.potentials(),
                errors.build().toArray(),
                duals.build().toArray(),
                conclude(certificate, () -> form, context));
    }

    /** The verdict, with a warning if a long run crept towards the boundary. Only such a run needs the form. */
    private static Outcome conclude(Certificate certificate, Supplier<StandardForm> form, SolverContext context) {
        Outcome outcome = context.conclude(certificate);
        return context.effort().iterations() >= SUSPICIOUSLY_LONG && isOnBoundary(form.get(), context)
                ? outcome.withWarning(BOUNDARY)
                : outcome;
    }

    /** The KL bridge is entropic transport at the cost {@code -log W}, for which the engine has a faster solver. */
    private static Optional<Potentials> bySinkhorn(
            StandardForm form, SolverContext context, ProgressListener listener) {
        Transport transport = Transport.over(Geometry.of(form.reference.map(weight -> -Math.log(weight))))
                .withMargins(form.margins())
                .regularizedBy(form.divergence.times(1));
        return Optional.of(context.solve(transport, SolveOptions.defaults().withListener(listener)))
                .filter(TransportResult::hasPlan)
                .map(TransportResult::potentials);
    }

    private static boolean isOnBoundary(StandardForm form, SolverContext context) {
        boolean possible = form.pattern.hasBarredPairs()
                || Double.isFinite(form.divergence.domain().upper());
        try {
            return possible && new Solvability(form, context).isOnBoundary();
        } catch (StoppedException e) {
            return false;
        }
    }
}
