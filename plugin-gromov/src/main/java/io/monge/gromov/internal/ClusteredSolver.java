package io.monge.gromov.internal;

import io.monge.api.Certificate;
import io.monge.api.Outcome;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Margins;
import io.monge.gromov.Aligned;
import io.monge.gromov.Alignment;
import io.monge.gromov.Structure;
import java.util.SplittableRandom;

/** Very large clouds, by aligning their clusters. Squared distances have rank d + 2, so the points' own loss takes one pass. */
final class ClusteredSolver implements Solver<Alignment, Aligned> {
    @Override
    public String name() {
        return "clustered-alignment";
    }

    @Override
    public Class<Alignment> problemType() {
        return Alignment.class;
    }

    @Override
    public Support supports(Alignment problem) {
        boolean plain = problem.loss() == Alignment.Loss.SQUARE
                && problem.form() == Alignment.Form.BALANCED
                && problem.features().isEmpty()
                && problem.regularization().isEmpty()
                && problem.start().isEmpty()
                && problem.constraints().isEmpty();
        return problem.rank() > 0 && plain && isSquared(problem.sources()) && isSquared(problem.targets())
                ? Support.yes(Support.SPECIALIZED)
                : Support.no("it needs a rank and points under sqeuclidean, and takes no other option but weights");
    }

    private static boolean isSquared(Structure structure) {
        return structure
                .relations()
                .points()
                .filter(points -> points.metric().equals(Metric.squaredEuclidean()))
                .isPresent();
    }

    @Override
    public Aligned solve(Alignment problem, SolverContext context) {
        Margins margins = problem.margins().balanced();
        SplittableRandom random = new SplittableRandom(problem.seed());
        Clusters sources = clusters(problem.sources(), margins.source(), problem.rank(), random, context);
        Clusters targets = clusters(problem.targets(), margins.target(), problem.rank(), random, context);
        Aligned coarse = context.solve(
                Alignment.between(structureOf(sources), structureOf(targets))
                        .withMargins(Margins.of(sources.masses, targets.masses))
                        .withStarts(problem.starts(), problem.seed()),
                SolveOptions.defaults());
        if (!coarse.hasPlan()) {
            return problem.unanswered(coarse.outcome());
        }
        double[][] left = sources.meanFeatures();
        double[][] right = targets.meanFeatures();
        double[][] joint = new double[left[0].length][right[0].length];
        coarse.plan().forEachEntry((c, d, mass) -> Clusters.addProduct(mass, left[c], right[d], joint));
        double loss = Math.max(
                0,
                Clusters.pairedDistances(sources.moments())
                        + Clusters.pairedDistances(targets.moments())
                        - 2 * Clusters.pairedDistances(joint));
        Plan plan = new BlockPlan(coarse.plan(), sources, targets);
        double error =
                Sums.distance(plan.rowSums(), margins.source()) + Sums.distance(plan.columnSums(), margins.target());
        Certificate certificate = new Certificate(
                loss, loss, Double.NaN, Double.NaN, error / margins.sourceTotal(), 0, Sums.of(plan.rowSums()));
        return Aligned.of(
                plan,
                coarse.status() == Status.SOLVED
                        ? Outcome.solved(certificate, context.effort())
                        : Outcome.stopped(coarse.outcome().reason().orElse(""), certificate, context.effort()));
    }

    private static Clusters clusters(
            Structure structure, double[] weights, int most, SplittableRandom random, SolverContext context) {
        PointCloud cloud = structure.relations().points().orElseThrow().sources();
        context.reserve(cloud.size() * (2L * Double.BYTES * cloud.dimension() + 80), "the clusters");
        return new Clusters(cloud, weights, most, random, context);
    }

    private static Structure structureOf(Clusters clusters) {
        return Structure.of(PointCloud.of(clusters.centres), Metric.squaredEuclidean());
    }
}
