package io.monge.sliced.internal;

import io.monge.api.Certificate;
import io.monge.api.Outcome;
import io.monge.api.geometry.Matrix;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.sliced.Sliced;
import io.monge.sliced.SlicedResult;
import java.util.Arrays;

/** Sliced distances, by projecting and sorting. */
final class SlicedSolver implements Solver<Sliced, SlicedResult> {
    /** Directions that share a pass over the points. */
    private static final int BATCH = 8;

    @Override
    public String name() {
        return "sliced";
    }

    @Override
    public Class<Sliced> problemType() {
        return Sliced.class;
    }

    @Override
    public Support supports(Sliced problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public SlicedResult solve(Sliced problem, SolverContext context) {
        long points = (long) problem.source().size() + problem.target().size();
        long dimension = problem.source().dimension();
        long perPoint = dimension * (problem.wantsGradients() ? 3 : 1)
                + (BATCH + 6L) * context.workers().threads();
        context.reserve(8 * (points * perPoint + 3 * (dimension + 4) * problem.projections()), "the projections");
        return new Run(problem, context).answer();
    }

    private static final class Run {
        private static final double SHORTEST_STEP = 1e-7;

        private final Sliced problem;
        private final SolverContext context;
        private final Shadows source;
        private final Shadows target;
        private final double p;

        Run(Sliced problem, SolverContext context) {
            this.problem = problem;
            this.context = context;
            double[] origin = problem.source().point(0);
            source = new Shadows(problem.source(), problem.margins().source(), origin);
            target = new Shadows(problem.target(), problem.margins().target(), origin);
            p = problem.order();
        }

        SlicedResult answer() {
            double[][] directions = problem.directions().toArray();
            Estimate estimate = Estimate.of(distances(directions), p);
            double[] best = directions[estimate.best()];
            if (problem.isMaximized()) {
                best = climb(best);
                directions = new double[][] {best};
                estimate = Estimate.of(distances(directions), p);
            }
            Outcome outcome = Outcome.solved(Certificate.ofValue(estimate.distance()), context.effort());
            if (!problem.wantsGradients()) {
                return SlicedResult.of(outcome, estimate.standardError(), best, null, null);
            }
            Matrix[] gradients = gradients(directions, estimate.distance());
            return SlicedResult.of(
                    Outcome.solved(outcome.certificate(), context.effort()),
                    estimate.standardError(),
                    best,
                    gradients[0],
                    gradients[1]);
        }

        private double[] distances(double[][] directions) {
            double[] distances = new double[directions.length];
            context.workers()
                    .forEach(
                            distances.length,
                            100L * problem.source().size()
                                    + 100L * problem.target().size(),
                            (from, to) -> {
                                for (int first = from; first < to; first += BATCH) {
                                    double[][] batch =
                                            Arrays.copyOfRange(directions, first, Math.min(to, first + BATCH));
                                    double[][] x = source.project(batch, context.kernels());
                                    double[][] y = target.project(batch, context.kernels());
                                    for (int d = 0; d < batch.length; d++) {
                                        context.checkpoint();
                                        distances[first + d] = source.distance(x[d], target, y[d], p);
                                    }
                                }
                            });
            return distances;
        }

        /** The derivatives of one direction's cost over {@code p * unit^(p - 1)}, in each side's shadows. */
        private double[][] pulls(double[] direction, double unit) {
            context.checkpoint();
            Line x = source.along(direction, context.kernels());
            Line y = target.along(direction, context.kernels());
            double[][] pulls = {new double[x.order.length], new double[y.order.length]};
            x.pair(y, (i, j, mass) -> {
                double gap = x.positions[i] - y.positions[j];
                double pull = unit == 0 ? 0 : mass * Math.signum(gap) * Line.power(gap / unit, p - 1);
                pulls[0][x.order[i]] += pull;
                pulls[1][y.order[j]] -= pull;
            });
            return pulls;
        }

        private Matrix[] gradients(double[][] directions, double distance) {
            double factor = 1.0 / directions.length;
            int dimension = directions[0].length;
            double[][][] sums = {
                new double[problem.source().size()][dimension],
                new double[problem.target().size()][dimension]
            };
            for (double[] direction : directions) {
                double[][] pulls = pulls(direction, distance);
                for (int side = 0; side < 2; side++) {
                    for (int i = 0; i < pulls[side].length; i++) {
                        context.kernels().addScaled(factor * pulls[side][i], direction, sums[side][i], dimension);
                    }
                }
            }
            return new Matrix[] {Matrix.of(sums[0]), Matrix.of(sums[1])};
        }

        /** Gradient ascent on the sphere, which halves a step until it gains. */
        private double[] climb(double[] start) {
            double[] best = start;
            double distance = distances(new double[][] {best})[0];
            double length = 1;
            for (int step = 0; step < problem.steps() && length > SHORTEST_STEP; step++) {
                double[][] pulls = pulls(best, distance);
                double[] uphill = new double[best.length];
                source.addCombination(pulls[0], uphill);
                target.addCombination(pulls[1], uphill);
                context.kernels()
                        .addScaled(-context.kernels().dot(uphill, best, best.length), best, uphill, best.length);
                if (!Shadows.normalize(uphill)) {
                    break;
                }
                for (length = Math.min(1, 2 * length); length > SHORTEST_STEP; length /= 2) {
                    double[] trial = best.clone();
                    context.kernels().addScaled(length, uphill, trial, trial.length);
                    double reached = Shadows.normalize(trial) ? distances(new double[][] {trial})[0] : 0;
                    if (reached > distance) {
                        best = trial;
                        distance = reached;
                        break;
                    }
                }
            }
            return best;
        }
    }
}
