package io.monge.barycenter.internal;

import io.monge.api.Certificate;
import io.monge.api.Obstacle;
import io.monge.api.Outcome;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.compute.Sums;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import io.monge.barycenter.SupportSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run: it steps, and at growing intervals bounds the optimum from both sides. */
final class Descent {
    private static final int FIRST_CHECK = 20;
    private static final double CHECK_GROWTH = 0.1;

    /** Exact plans are worth their cost only at every few checks, and once the bound is this near the iterate's cost. */
    private static final int CHECKS_PER_POLISH = 3;

    private static final double POLISH_WITHIN = 3;

    /** The run gives up when it has lasted this many times as long as at its last gain. */
    private static final int PATIENCE = 8;

    private final Barycenter problem;
    private final List<Part> parts;
    private final Consensus consensus;
    private final SolverContext context;
    private final double costScale;
    private final Iterates iterates;
    private double lowerBound = Double.NEGATIVE_INFINITY;
    private @Nullable Answer best;

    Descent(Barycenter problem, List<Part> parts, Consensus consensus, SolverContext context) {
        this.problem = problem;
        this.parts = parts;
        this.consensus = consensus;
        this.context = context;
        costScale = context.streamedCosts(parts.get(0).measure.geometry()).scale();
        double meanBins =
                parts.stream().mapToInt(part -> part.bins.length).average().orElseThrow();
        double step = parts.size() / (costScale * meanBins * Math.sqrt(problem.supportSize()));
        iterates = parts.stream().allMatch(part -> part.others.isEmpty())
                ? new SparseIterates(parts, consensus, costScale, step, context)
                : new DenseIterates(parts, consensus, step, context);
    }

    BarycenterResult run() {
        double error = 1;
        long gainedAt = 20_000 / PATIENCE;
        for (long done = 0, check = 1; ; check++) {
            boolean going = true;
            for (long left = FIRST_CHECK + (long) (CHECK_GROWTH * (double) done); left > 0 && going; left--, done++) {
                iterates.step();
                going = context.proceed(1, error);
            }
            lowerBound = Math.max(lowerBound, bound(true));
            Answer answer = check(going && check % CHECKS_PER_POLISH == 0);
            Certificate certificate = answer.certificate();
            gainedAt = certificate.error() < 0.9 * error ? Math.max(gainedAt, done) : gainedAt;
            error = Math.min(error, certificate.error());
            if (certificate.meets(context.tolerance()) || !going || done > PATIENCE * gainedAt) {
                return problem.answered(answer.barycenter, answer.plans, context.conclude(certificate));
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
                || parts.stream().anyMatch(part -> part.measure.geometry().hasBarredPairs());
    }

    private double bound(boolean withCosts) {
        double[] terms = new double[parts.size()];
        double[] summed = context.workers()
                .sum(parts.size(), (long) problem.supportSize() * parts.get(0).bins.length, (from, to) -> {
                    double[] rows = new double[problem.supportSize()];
                    for (int m = from; m < to; m++) {
                        Duals duals = iterates.duals(m);
                        terms[m] = duals.bound(parts.get(m), withCosts, context.kernels());
                        context.kernels().addScaled(1, duals.rows(), rows, rows.length);
                    }
                    return rows;
                });
        return Sums.of(terms) + context.kernels().dot(summed, iterates.average(), summed.length);
    }

    /** The best answer so far, after looking at the current iterate. */
    private Answer check(boolean polish) {
        List<Plan> plans =
                IntStream.range(0, parts.size()).mapToObj(iterates::plan).toList();
        double[] mean = new double[problem.supportSize()];
        plans.forEach(plan -> context.kernels().addScaled(1.0 / plans.size(), plan.rowSums(), mean, mean.length));
        double[] barycenter = consensus.probability(mean);
        Answer raw = new Answer(barycenter, plans);
        List<Answer> answers = new ArrayList<>(List.of(raw));
        Optional.ofNullable(best).ifPresent(answers::add);
        if (polish && raw.certificate().gap() <= POLISH_WITHIN * context.tolerance()) {
            new Polish(parts, context)
                    .plans(barycenter, iterates)
                    .ifPresent(exact -> answers.add(new Answer(barycenter, exact)));
        }
        best = Collections.min(answers, Comparator.comparingDouble(answer -> answer.certificate()
                .error()));
        return best;
    }

    /** A barycenter with plans, measured once and judged against the latest bound. */
    private final class Answer {
        final double[] barycenter;
        final List<Plan> plans;
        private double cost;
        private double marginalError;
        private double violation;

        Answer(double[] barycenter, List<Plan> plans) {
            this.barycenter = barycenter;
            this.plans = plans;
            Plan asColumn = Plan.of(Matrix.ofRowMajor(barycenter.length, 1, barycenter));
            for (int m = 0; m < parts.size(); m++) {
                Part part = parts.get(m);
                Plan plan = plans.get(m);
                plan.forEachEntry((r, bin, mass) ->
                        cost += part.share * mass * part.costs[Arrays.binarySearch(part.bins, bin)][r]);
                marginalError = Math.max(
                        marginalError,
                        Sums.distance(plan.rowSums(), barycenter)
                                + Sums.distance(plan.columnSums(), part.measure.weights()));
                part.constraints.forEach(set ->
                        violation = Math.max(violation, set.violation(set instanceof SupportSet ? asColumn : plan)));
            }
        }

        Certificate certificate() {
            return new Certificate(
                    cost,
                    cost,
                    lowerBound,
                    Certificate.gap(cost, lowerBound, costScale),
                    marginalError,
                    violation,
                    Sums.of(barycenter));
        }
    }
}
