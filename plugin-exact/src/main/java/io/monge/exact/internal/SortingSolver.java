package io.monge.exact.internal;

import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.util.stream.IntStream;

/** On a line with a convex cost the monotone plan is optimal: sort both sides and match mass in order. */
final class SortingSolver implements Solver<Transport, TransportResult> {
    @Override
    public String name() {
        return "sorting";
    }

    @Override
    public Class<Transport> problemType() {
        return Transport.class;
    }

    @Override
    public Support supports(Transport problem) {
        if (problem.regularization().isPresent()) {
            return Support.no("it takes no regularizer");
        }
        return problem.geometry().points().filter(PointGeometry::isConvexOnLine).isEmpty()
                ? Support.no("it needs points on a line and a convex cost")
                : Support.yes(Support.CLOSED_FORM).ifEach(problem.constraints(), set -> false);
    }

    @Override
    public TransportResult solve(Transport problem, SolverContext context) {
        PointGeometry line = problem.geometry().points().orElseThrow();
        int[] rows = order(line.sources());
        int[] columns = order(line.targets());
        double[] source = problem.margins().source();
        double[] target = problem.margins().target();
        Units units = new Units(problem.margins().sourceTotal());
        double[] rowPotential = new double[rows.length];
        double[] columnPotential = new double[columns.length];
        Matrix.SparseBuilder plan = Matrix.sparse(rows.length, columns.length);
        int r = 0;
        int c = 0;
        long toSend = units.of(source[rows[0]]);
        long toReceive = units.of(target[columns[0]]);
        rowPotential[rows[0]] = line.cost(rows[0], columns[0]);
        // A staircase from one corner to the other. Its cells' reduced costs are zero, and convexity does the rest.
        while (true) {
            long moved = Math.min(toSend, toReceive);
            units.addTo(plan, rows[r], columns[c], moved, Math.min(source[rows[r]], target[columns[c]]));
            toSend -= moved;
            toReceive -= moved;
            if (r + 1 < rows.length && (toSend == 0 || c + 1 == columns.length)) {
                toSend = units.of(source[rows[++r]]);
                rowPotential[rows[r]] = line.cost(rows[r], columns[c]) - columnPotential[columns[c]];
            } else if (c + 1 < columns.length) {
                toReceive = units.of(target[columns[++c]]);
                columnPotential[columns[c]] = line.cost(rows[r], columns[c]) - rowPotential[rows[r]];
            } else {
                return context.certify(problem, Plan.of(plan.build()), Potentials.of(rowPotential, columnPotential));
            }
        }
    }

    private static int[] order(PointCloud cloud) {
        return Ranking.ascending(IntStream.range(0, cloud.size())
                .mapToDouble(i -> cloud.coordinates().get(i, 0))
                .toArray());
    }
}
