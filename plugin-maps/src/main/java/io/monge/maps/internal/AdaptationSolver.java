package io.monge.maps.internal;

import io.monge.api.Certificate;
import io.monge.api.Outcome;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.StoppedException;
import io.monge.api.spi.Support;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.maps.DomainAdaptation;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Lets the classes spread among neighbouring targets, round after round, within the margins of a transport. */
final class AdaptationSolver implements Solver<DomainAdaptation, TransportResult> {
    private static final int ROUNDS = 10;
    private static final int MOST_NEIGHBOURS = 11;

    @Override
    public String name() {
        return "class-reweighting";
    }

    @Override
    public Class<DomainAdaptation> problemType() {
        return DomainAdaptation.class;
    }

    @Override
    public Support supports(DomainAdaptation problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public TransportResult solve(DomainAdaptation problem, SolverContext context) {
        Geometry geometry = problem.transport().geometry();
        context.reserve(32L * geometry.rows() * geometry.columns(), "the surcharged costs and a plan");
        TransportResult last =
                context.solve(problem.transport(), SolveOptions.defaults().uncounted());
        if (last.status() != Status.SOLVED) {
            return last;
        }
        int rounds = 1;
        try {
            Matrix costs = costs(geometry, context);
            int[][] neighbours = neighbours(problem, context);
            while (context.proceed(1, Double.NaN) && rounds < ROUNDS) {
                TransportResult next = context.solve(
                        surcharged(problem, costs, neighbours, last.plan()),
                        SolveOptions.defaults().uncounted());
                if (next.status() != Status.SOLVED) {
                    break;
                }
                last = next;
                rounds++;
            }
        } catch (StoppedException stopped) {
            // The last whole round stands.
        }
        double[] cost = {0};
        last.plan().forEachEntry((i, j, mass) -> cost[0] += mass == 0 ? 0 : mass * geometry.cost(i, j));
        Certificate certificate = new Certificate(
                cost[0],
                cost[0],
                Double.NaN,
                Double.NaN,
                last.certificate().marginalError(),
                0,
                last.certificate().mass());
        return TransportResult.of(
                geometry,
                last.plan(),
                last.potentials(),
                rounds == ROUNDS ? Outcome.solved(certificate, context.effort()) : context.conclude(certificate));
    }

    private static Matrix costs(Geometry geometry, SolverContext context) {
        Costs.Cursor cursor = context.streamedCosts(geometry).cursor();
        return Matrix.ofRows(geometry.rows(), geometry.columns(), (i, out) -> {
            context.checkpoint();
            System.arraycopy(cursor.read(i).values(), 0, out, 0, geometry.columns());
        });
    }

    private static int classCount(DomainAdaptation problem) {
        return Arrays.stream(problem.classes()).max().orElseThrow() + 1;
    }

    /** Each target's nearest, itself included. They are few enough to lie well inside a class of average size. */
    private static int[][] neighbours(DomainAdaptation problem, SolverContext context) {
        PointGeometry points = problem.transport().geometry().points().orElseThrow();
        int count = Math.max(1, Math.min(MOST_NEIGHBOURS, points.columns() / (4 * classCount(problem))));
        Costs.Cursor cursor = context.streamedCosts(
                        Geometry.between(points.targets(), points.targets(), points.metric()))
                .cursor();
        int[][] neighbours = new int[points.columns()][];
        for (int j = 0; j < neighbours.length; j++) {
            context.checkpoint();
            double[] apart = cursor.read(j).values();
            double reach = Arrays.stream(apart, 0, neighbours.length).sorted().toArray()[count - 1];
            neighbours[j] = IntStream.range(0, neighbours.length)
                    .filter(k -> apart[k] <= reach)
                    .toArray();
        }
        return neighbours;
    }

    private static Transport surcharged(DomainAdaptation problem, Matrix costs, int[][] neighbours, Plan plan) {
        Transport plain = problem.transport();
        int[] classes = problem.classes();
        double[] received = plan.columnSums();
        double[][] sent = new double[classCount(problem)][plan.columns()];
        plan.forEachEntry((i, j, mass) -> sent[classes[i]][j] += mass);
        double total = 0;
        double[] row = new double[plan.columns()];
        for (int i = 0; i < plan.rows(); i++) {
            costs.copyRow(i, row);
            total += Sums.of(row);
        }
        double most = problem.strength() * total / plan.rows() / plan.columns();
        double[][] surcharge = new double[sent.length][plan.columns()];
        for (int j = 0; j < plan.columns(); j++) {
            double around = sumAt(received, neighbours[j]);
            for (int c = 0; c < sent.length && around > 0; c++) {
                surcharge[c][j] = most * (1 - sumAt(sent[c], neighbours[j]) / around);
            }
        }
        Transport exact = Transport.over(Geometry.of(Matrix.generate(
                        plan.rows(), plan.columns(), (i, j) -> costs.get(i, j) + surcharge[classes[i]][j])))
                .withMargins(plain.margins());
        return plain.regularization().map(exact::regularizedBy).orElse(exact);
    }

    private static double sumAt(double[] values, int[] places) {
        return Arrays.stream(places).mapToDouble(k -> values[k]).sum();
    }
}
