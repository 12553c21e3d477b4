package io.monge.gromov.internal;

import io.monge.api.Certificate;
import io.monge.api.SolveOptions;
import io.monge.api.driver.StallWatch;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.gromov.Aligned;
import io.monge.gromov.Alignment;
import io.monge.gromov.Structure;
import io.monge.gromov.StructureBarycenter;
import java.util.ArrayList;
import java.util.List;

/** Aligns each structure to the average, and sets the average to the mean of what is aligned with each pair, in turns. */
final class BarycenterSolver implements Solver<StructureBarycenter, StructureBarycenter.Mean> {
    @Override
    public String name() {
        return "structure-barycenter";
    }

    @Override
    public Class<StructureBarycenter> problemType() {
        return StructureBarycenter.class;
    }

    @Override
    public Support supports(StructureBarycenter problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public StructureBarycenter.Mean solve(StructureBarycenter problem, SolverContext context) {
        int size = problem.size();
        Structure first = problem.structures().get(0);
        Matrix mean = Matrix.generate(
                size, size, (i, k) -> first.relations().cost(spread(i, size, first), spread(k, size, first)));
        StructureBarycenter.Mean answer = problem.unanswered(context.conclude(Certificate.NONE));
        StallWatch watch = new StallWatch(30);
        while (true) {
            List<Aligned> parts = new ArrayList<>();
            for (int s = 0; s < problem.structures().size(); s++) {
                SolveOptions options = SolveOptions.defaults().uncounted();
                parts.add(context.solve(
                        Alignment.between(
                                Structure.of(mean), problem.structures().get(s)),
                        answer.plans().isEmpty()
                                ? options
                                : options.startingFrom(answer.plans().get(s))));
                if (!parts.get(s).hasPlan()) {
                    return new StructureBarycenter.Mean(
                            answer.found(), answer.plans(), context.conclude(answer.certificate()));
                }
            }
            List<Plan> plans = parts.stream().map(Aligned::plan).toList();
            Matrix next = average(problem, plans);
            Certificate certificate = certificate(parts, mean, next);
            boolean goOn = context.proceed(1, Math.min(1, certificate.gap()));
            answer = new StructureBarycenter.Mean(mean, plans, context.conclude(certificate));
            if (!goOn || certificate.meets(context.tolerance()) || watch.isStalled(certificate.gap())) {
                return answer;
            }
            mean = next;
        }
    }

    private static int spread(int member, int size, Structure structure) {
        return (int) ((long) member * structure.size() / size);
    }

    private static Matrix average(StructureBarycenter problem, List<Plan> plans) {
        int size = problem.size();
        double[][] sum = new double[size][size];
        double factor = (double) size * size / plans.size();
        for (int s = 0; s < plans.size(); s++) {
            Structure structure = problem.structures().get(s);
            Plan plan = plans.get(s);
            plan.forEachEntry((i, j, mass) -> plan.forEachEntry((k, l, other) ->
                    sum[i][k] += factor * mass * other * structure.relations().cost(j, l)));
        }
        return Matrix.of(sum);
    }

    /** The gap is the larger of the plans' own, and of what moving the average would gain. */
    private static Certificate certificate(List<Aligned> parts, Matrix mean, Matrix next) {
        double[] gainAndSize = new double[2];
        mean.forEachStored((i, k, value) -> {
            gainAndSize[0] += Math.pow(value - next.get(i, k), 2) / mean.rows() / mean.rows();
            gainAndSize[1] += value * value / mean.rows() / mean.rows();
        });
        double cost = parts.stream().mapToDouble(Aligned::cost).average().orElseThrow();
        double gap = Certificate.gap(cost, cost - gainAndSize[0], gainAndSize[1]);
        double error = 0;
        for (Aligned part : parts) {
            gap = Math.max(gap, part.certificate().gap());
            error = Math.max(error, part.certificate().marginalError());
        }
        return new Certificate(cost, cost, Double.NaN, gap, error, 0, 1);
    }
}
