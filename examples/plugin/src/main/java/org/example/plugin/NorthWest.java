package org.example.plugin;

import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Potentials;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;

/** The north-west corner rule. It is optimal for some costs only, and the engine's certificate tells which. */
final class NorthWest implements Solver<Transport, TransportResult> {
    @Override
    public String name() {
        return "north-west";
    }

    @Override
    public Class<Transport> problemType() {
        return Transport.class;
    }

    @Override
    public Support supports(Transport problem) {
        return problem.regularization().isPresent() || problem.geometry().hasBarredPairs()
                ? Support.no("it takes no regularizer and no barred pairs")
                : Support.yes(Support.ON_REQUEST).ifEach(problem.constraints(), set -> false);
    }

    @Override
    public TransportResult solve(Transport problem, SolverContext context) {
        Geometry costs = problem.geometry();
        double[] supply = problem.margins().source();
        double[] demand = problem.margins().target();
        double[] row = new double[supply.length];
        double[] column = new double[demand.length];
        Matrix.SparseBuilder plan = Matrix.sparse(row.length, column.length);
        column[0] = costs.cost(0, 0);
        for (int i = 0, j = 0; ; ) {
            context.checkpoint();
            double mass = Math.min(supply[i], demand[j]);
            plan.add(i, j, mass);
            supply[i] -= mass;
            demand[j] -= mass;
            if (i + 1 < row.length && (supply[i] == 0 || j + 1 == column.length)) {
                i++;
                row[i] = costs.cost(i, j) - column[j];
            } else if (++j < column.length) {
                column[j] = costs.cost(i, j) - row[i];
            } else {
                return context.certify(problem, Plan.of(plan.build()), Potentials.of(row, column));
            }
        }
    }
}
