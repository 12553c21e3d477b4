package io.monge.barycenter.internal.certificate;

import io.monge.api.Certificate;
import io.monge.api.Obstacle;
import io.monge.api.Outcome;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.compute.Sums;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.spi.SolverContext;
import io.monge.barycenter.internal.measure.MeasureTotals;
import io.monge.barycenter.internal.splitting.Consensus;
import io.monge.barycenter.internal.splitting.Iterates;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One run: it steps, and at growing intervals bounds the optimum from both sides. */
public final class CertifiedRun {
    private static final int FIRST_CHECK = 20;
    private static final double CHECK_GROWTH = 0.1;

    /** Exact plans are worth their cost only at every few checks, and once the bound is this near the iterate's cost. */
    private static final int CHECKS_PER_EXACT = 3;

    private static final double EXACT_WITHIN = 3;

    /** The run gives up when it has lasted this many times as long as at its last gain. */
    private static final int PATIENCE = 8;

    private final Barycenter problem;
    private final CertificateTerms terms;
    private final Consensus consensus;
    private final SolverContext context;
    private final double costScale;
    private final Iterates iterates;
    private double lowerBound = Double.NEGATIVE_INFINITY;
    private @Nullable Answer best;

    /** A run of the iterates, whose plans the terms describe. */
    public CertifiedRun(
            Barycenter problem,
            Iterates iterates,
            CertificateTerms terms,
            Consensus consensus,
            MeasureTotals totals,
            SolverContext context) {
        this.problem = problem;
        this.iterates = iterates;
        this.terms = terms;
        this.consensus = consensus;
        this.context = context;
        costScale = totals.costScale();
    }

    /** Iterates until the tolerance is met, a limit is reached, or the problem proves infeasible. */
    public BarycenterResult run() {
        double error = 1;
        long gainedAt = 20_000 / PATIENCE;
        for (long done = 0, check = 1; ; check++) {
            boolean going = true;
            for (long left = FIRST_CHECK + (long) (CHECK_GROWTH * (double) done); left > 0 && going; left--, done++) {
                iterates.step();
                going = context.proceed(1, error);
            }
            lowerBound = Math.max(lowerBound, bound(true));
            Answer answer = check(going && check % CHECKS_PER_EXACT == 0);
            Certificate certificate = answer.certificate();
            gainedAt = certificate.error() < 0.9 * error ? Math.max(gainedAt, done) : gainedAt;
            error = Math.min(error, certificate.error());
            if (certificate.meets(context.tolerance()) || !going || done > PATIENCE * gainedAt) {
                return problem.answered(answer.barycenter, answer.measured.plans(), context.conclude(certificate));
            } else if (certificate.marginalError() > 1e-12
                    && mayBeInfeasible()
                    && bound(false) > 1e-9 * (costScale + Math.abs(lowerBound))) {
                String names = problem.constraints().stream()
                        .map(ConvexSet::name)
                        .distinct()
                        .collect(Collectors.joining(" and "));
                return problem.unanswered(Outcome.infeasible(
                        Obstacle.of("no barycenter has plans to all the measures within "
                                + (names.isEmpty() ? "the allowed pairs" : names) + "; relax that"),
                        context.effort()));
            }
        }
    }

    private boolean mayBeInfeasible() {
        return !problem.constraints().isEmpty()
                || problem.measures().stream()
                        .anyMatch(measure -> measure.geometry().hasBarredPairs());
    }

    /**
     * Weak duality, which holds for any potentials. So it asks nothing of the iterates: a share of the plans may have been
     * lost and begun again, and a projection may have been cut short.
     */
    private double bound(boolean withCosts) {
        CertificateTerms.DualTerms dual = terms.dualTerms(withCosts);
        return dual.ofPlans() + consensus.leastProduct(dual.rowPotentials(), iterates.average());
    }

    /** The best answer so far, after looking at the current iterate. */
    private Answer check(boolean exactly) {
        double[] barycenter = consensus.probability(terms.meanRowSums());
        Answer raw = new Answer(barycenter, terms.measure(barycenter));
        List<Answer> answers = new ArrayList<>(List.of(raw));
        Optional.ofNullable(best).ifPresent(answers::add);
        if (exactly && raw.certificate().gap() <= EXACT_WITHIN * context.tolerance()) {
            terms.measureExact(barycenter).ifPresent(exact -> answers.add(new Answer(barycenter, exact)));
        }
        best = Collections.min(answers, Comparator.comparingDouble(answer -> answer.certificate()
                .error()));
        return best;
    }

    /** A barycenter with plans, measured once and judged against the latest bound. */
    private final class Answer {
        final double[] barycenter;
        final CertificateTerms.Measured measured;

        Answer(double[] barycenter, CertificateTerms.Measured measured) {
            this.barycenter = barycenter;
            this.measured = measured;
        }

        Certificate certificate() {
            return new Certificate(
                    measured.cost(),
                    measured.cost(),
                    lowerBound,
                    Certificate.gap(measured.cost(), lowerBound, costScale),
                    measured.marginalError(),
                    measured.violation(),
                    Sums.of(barycenter));
        }
    }
}
