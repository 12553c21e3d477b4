package io.monge.robust.internal;

import io.monge.api.Certificate;
import io.monge.api.Outcome;
import io.monge.api.SolveOptions;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.spi.Support;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.robust.OutlierDetection;
import io.monge.robust.Outliers;
import io.monge.robust.RobustResult;
import io.monge.robust.RobustTransport;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Outlier detection: calibrate on the clean points, pass once over the costs, and apply the method's rule. */
final class DetectionSolver implements Solver<OutlierDetection, Outliers> {
    @Override
    public String name() {
        return "outliers";
    }

    @Override
    public Class<OutlierDetection> problemType() {
        return OutlierDetection.class;
    }

    @Override
    public Support supports(OutlierDetection problem) {
        return Detector.refusal(problem).map(Support::no).orElse(Support.yes(Support.SPECIALIZED));
    }

    @Override
    public Outliers solve(OutlierDetection problem, SolverContext context) {
        Detector detector = new Detector(problem, context);
        double z = detector.threshold();
        RobustTransport transport = problem.transport(z);
        NearCells cells =
                detector.cells(problem.geometry(), problem.margins().source(), detector.limit(transport), context);
        Moved moved =
                switch (problem.method()) {
                    case BETA -> Moved.of(RobustSolver.run(transport, cells, context));
                    case ROBOT -> truncated(cells, problem.margins(), z, context);
                    case NEAREST, LOCAL -> new Moved(null, Outcome.solved(Certificate.NONE, context.effort()));
                };
        double[] weights = problem.margins().target();
        double[] received = moved.plan() == null ? weights : moved.plan().columnSums();
        return problem.answered(detector.verdicts(cells, weights, received), z, moved.plan(), moved.outcome());
    }

    /** Exact transport at {@code min(C, z)}. All cells at the cut-off are alike, so a spare row and column stand for them. */
    private static Moved truncated(NearCells cells, Margins margins, double z, SolverContext context) {
        Matrix near = cells.costs;
        int m = near.rows();
        int n = near.columns();
        // The matrix and its builder.
        context.reserve(36 * (near.storedEntries() + m + n) + 120L * m, "the truncated costs");
        Matrix.SparseBuilder costs = Matrix.sparse(m + 1, n + 1).add(m, n, 0);
        near.forEachStored(costs::add);
        IntStream.range(0, m).forEach(i -> costs.add(i, n, z / 2));
        IntStream.range(0, n).forEach(j -> costs.add(m, j, z / 2));
        double[] source = Arrays.copyOf(margins.source(), m + 1);
        double[] target = Arrays.copyOf(margins.target(), n + 1);
        source[m] = 1;
        target[n] = 1;
        TransportResult result = context.solve(
                Transport.over(Geometry.of(costs.build())).withWeights(source, target), SolveOptions.defaults());
        if (!result.hasPlan()) {
            context.checkpoint();
            throw new StoppedException("stopped");
        }
        Matrix.SparseBuilder entries = Matrix.sparse(m, n);
        result.plan().forEachEntry((i, j, mass) -> {
            if (i < m && j < n) {
                entries.add(i, j, mass);
            }
        });
        Plan plan = Plan.of(entries.build());
        Certificate whole = result.certificate();
        Certificate kept = RobustSolver.measure(plan, cells, margins);
        return new Moved(
                plan,
                context.conclude(new Certificate(
                        kept.cost(),
                        whole.objective(),
                        whole.lowerBound(),
                        whole.gap(),
                        2 * whole.marginalError(),
                        0,
                        kept.mass())));
    }

    private record Moved(@Nullable Plan plan, Outcome outcome) {
        static Moved of(RobustResult result) {
            return new Moved(result.plan(), result.outcome());
        }
    }
}
