package io.monge.bridge.internal;

import io.monge.api.Certificate;
import io.monge.api.Messages;
import io.monge.api.Obstacle;
import io.monge.api.Outcome;
import io.monge.api.compute.Sums;
import io.monge.api.regularizer.Interval;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.spi.Support;
import io.monge.bridge.Rake;
import io.monge.bridge.RakeResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Damped Newton steps on the dual, which has a multiplier for each target, by conjugate gradients. */
final class RakeSolver implements Solver<Rake, RakeResult> {
    @Override
    public String name() {
        return "rake";
    }

    @Override
    public Class<Rake> problemType() {
        return Rake.class;
    }

    @Override
    public Support supports(Rake problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public RakeResult solve(Rake problem, SolverContext context) {
        long variables =
                problem.targets().stream().map(Rake.Target::variable).distinct().count();
        context.reserve((96 + 4 * variables) * problem.respondents().get(0).size(), "the weights");
        return new Run(problem, context).answer();
    }

    /** Multipliers, with the weights that they give and the misses of the targets. */
    private static final class Point {
        double[] multipliers = {};
        double[] weights = {};
        double[] slopes = {};
        double[] misses = {};
        Certificate certificate = Certificate.NONE;
    }

    private static final class Run {
        private static final int MOST_STEPS = 500;

        private final Rake problem;
        private final SolverContext context;
        private final Regularizer f;
        private final double[] start;
        private final Groups groups;
        private final Interval ratios;

        Run(Rake problem, SolverContext context) {
            this.problem = problem;
            this.context = context;
            f = problem.divergence();
            start = problem.start();
            groups = new Groups(problem, Sums.of(start));
            ratios = new Interval(
                    Math.max(f.domain().lower(), problem.bounds().lower()),
                    Math.min(f.domain().upper(), problem.bounds().upper()));
        }

        RakeResult answer() {
            // A target of zero leaves its respondents out, which no finite multiplier would.
            double[] barred = groups.spread(Arrays.stream(groups.targets)
                    .map(t -> t == 0 && ratios.lower() == 0 ? 1 : 0)
                    .toArray());
            Arrays.setAll(start, i -> barred[i] > 0 ? 0 : start[i]);
            double[] sizes = groups.gather(start);
            List<String> unmet = new ArrayList<>();
            for (int k = 0; k < sizes.length; k++) {
                String name = problem.targets().get(k).variable() + "="
                        + problem.targets().get(k).level();
                double ratio = groups.targets[k] / sizes[k];
                if (sizes[k] == 0 && groups.targets[k] > 0) {
                    unmet.add(name + " has a target and no respondents");
                } else if (Math.abs(ratios.clamp(ratio) - ratio) > 1e-9 * ratio) {
                    unmet.add(name + " needs " + Messages.number(ratio, 4) + " times its starting weight");
                }
            }
            if (!unmet.isEmpty()) {
                return infeasible(Messages.list(unmet));
            }
            double mean = f.derivative(groups.total / Sums.of(start));
            double[] first = new double[sizes.length];
            Arrays.fill(first, Double.isFinite(mean) ? mean / groups.targetOf.length : 0);
            Point point = at(first);
            try {
                for (int step = 0; step < MOST_STEPS && !point.certificate.meets(context.tolerance() / 100); step++) {
                    double[] direction = direction(point, sizes);
                    if (provesInfeasible(direction) || provesInfeasible(point.multipliers)) {
                        return infeasible("no weights within the bounds meet all the targets together");
                    }
                    Optional<Point> next = search(point, direction);
                    point = next.orElse(point);
                    if (next.isEmpty() || !context.proceed(1, point.certificate.error())) {
                        break;
                    }
                }
            } catch (StoppedException stopped) {
                return result(point);
            }
            return result(point);
        }

        private RakeResult result(Point point) {
            return RakeResult.of(context.conclude(point.certificate), point.weights, groups.notes);
        }

        private RakeResult infeasible(String cause) {
            return RakeResult.of(
                    Outcome.infeasible(Obstacle.of(cause + "; merge levels, or widen any bounds"), context.effort()),
                    null,
                    groups.notes);
        }

        private Point at(double[] multipliers) {
            Point point = new Point();
            point.multipliers = multipliers;
            point.weights = new double[start.length];
            point.slopes = new double[start.length];
            f.entries(context.kernels(), groups.spread(multipliers), point.weights, point.slopes, start.length);
            double[] terms = new double[start.length];
            for (int i = 0; i < start.length; i++) {
                double ratio = ratios.clamp(point.weights[i]);
                point.slopes[i] = start[i] > 0 && ratio == point.weights[i] ? start[i] * point.slopes[i] : 0;
                point.weights[i] = start[i] > 0 ? start[i] * ratio : 0;
                terms[i] = start[i] > 0 ? start[i] * f.value(ratio) : 0;
            }
            double[] sums = groups.gather(point.weights);
            point.misses = IntStream.range(0, sums.length)
                    .mapToDouble(k -> groups.targets[k] - sums[k])
                    .toArray();
            double objective = Sums.of(terms);
            // The weights minimise the Lagrangian, so its value is a lower bound.
            double bound = objective + dot(multipliers, point.misses);
            point.certificate = new Certificate(
                    objective,
                    objective,
                    bound,
                    Certificate.gap(objective, bound, groups.total),
                    Sums.distance(sums, groups.targets) / groups.total,
                    0,
                    Sums.of(point.weights));
            return point;
        }

        private double dot(double[] x, double[] y) {
            return context.kernels().dot(x, y, x.length);
        }

        /** The damping fades with the error. It copes with redundant targets, and with weights at their bounds. */
        private double[] direction(Point point, double[] sizes) {
            int count = sizes.length;
            double[] curvature = groups.gather(point.slopes);
            double damping = Math.max(1e-9, 1e-2 * Math.min(1, point.certificate.marginalError()));
            double[] diagonal = IntStream.range(0, count)
                    .mapToDouble(k -> curvature[k] > 0 ? curvature[k] : sizes[k] > 0 ? sizes[k] : 1)
                    .toArray();
            double[] step = new double[count];
            double[] residual = point.misses.clone();
            double[] search = IntStream.range(0, count)
                    .mapToDouble(k -> residual[k] / diagonal[k])
                    .toArray();
            double size = dot(residual, search);
            double enough = 1e-5 * size;
            for (int round = 0; round < 2 * count + 10 && size > enough; round++) {
                context.checkpoint();
                double[] moved = groups.spread(search);
                Arrays.setAll(moved, i -> moved[i] * point.slopes[i]);
                double[] product = groups.gather(moved);
                Arrays.setAll(product, k -> product[k] + damping * diagonal[k] * search[k]);
                double length = size / dot(search, product);
                context.kernels().addScaled(length, search, step, count);
                context.kernels().addScaled(-length, product, residual, count);
                double next = IntStream.range(0, count)
                        .mapToDouble(k -> residual[k] * residual[k] / diagonal[k])
                        .sum();
                double kept = next / size;
                Arrays.setAll(search, k -> residual[k] / diagonal[k] + kept * search[k]);
                size = next;
            }
            return step;
        }

        private Optional<Point> search(Point from, double[] direction) {
            Certificate old = from.certificate;
            double slope = dot(direction, from.misses);
            for (double length = 1; length > 1e-15 && slope > 0; length /= 2) {
                context.checkpoint();
                double[] multipliers = from.multipliers.clone();
                context.kernels().addScaled(length, direction, multipliers, multipliers.length);
                Point trial = at(multipliers);
                double gain = trial.certificate.lowerBound() - old.lowerBound();
                boolean lostInRounding = Math.abs(gain) <= 1e-13 * (Math.abs(old.objective()) + groups.total);
                if (Double.isFinite(gain)
                        && (lostInRounding
                                ? trial.certificate.marginalError() < old.marginalError()
                                : gain >= 0.1 * length * slope)) {
                    return Optional.of(trial);
                }
            }
            return Optional.empty();
        }

        /** Farkas's lemma: at these prices, the targets are worth more than any allowed weights. */
        private boolean provesInfeasible(double[] prices) {
            double[] worth = groups.spread(prices);
            double most = 0;
            for (int i = 0; i < start.length; i++) {
                if (start[i] > 0 && worth[i] != 0) {
                    double cap = Math.min(
                            start[i] * ratios.upper(), ratios.lower() >= 0 ? groups.total : Double.POSITIVE_INFINITY);
                    most += worth[i] * (worth[i] > 0 ? cap : start[i] * ratios.lower());
                }
            }
            return dot(prices, groups.targets) - most
                    > 1e-8 * dot(Arrays.stream(prices).map(Math::abs).toArray(), groups.targets);
        }
    }
}
