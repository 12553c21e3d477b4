package org.example.plugin;

import io.monge.api.Certificate;
import io.monge.api.Outcome;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import java.util.stream.IntStream;

/** Evaluates the energy distance's formula, on the engine's threads and fast costs. */
final class EnergySolver implements Solver<EnergyDistance, EnergyDistance.Answer> {

    @Override
    public String name() {
        return "energy-formula";
    }

    @Override
    public Class<EnergyDistance> problemType() {
        return EnergyDistance.class;
    }

    @Override
    public Support supports(EnergyDistance problem) {
        return Support.yes(Support.CLOSED_FORM);
    }

    @Override
    public EnergyDistance.Answer solve(EnergyDistance problem, SolverContext context) {
        Metric metric = Metric.power(problem.power());
        double[] across = meanCosts(Geometry.between(problem.second(), problem.first(), metric), context);
        double[] withinFirst = meanCosts(Geometry.between(problem.first(), problem.first(), metric), context);
        double[] withinSecond = meanCosts(Geometry.between(problem.second(), problem.second(), metric), context);
        double distance = (2 * Sums.of(across) - Sums.of(withinSecond)) / across.length
                - Sums.of(withinFirst) / withinFirst.length;
        // A formula has a value and no gap, so the outcome claims only that it was completed.
        return new EnergyDistance.Answer(
                IntStream.range(0, across.length)
                        .mapToObj(j -> across[j] - withinSecond[j])
                        .toList(),
                Outcome.solved(Certificate.ofValue(distance), context.effort()));
    }

    private static double[] meanCosts(Geometry geometry, SolverContext context) {
        Costs costs = context.streamedCosts(geometry);
        double[] means = new double[costs.rows()];
        context.workers().forEach(means.length, costs.columns(), (from, to) -> {
            Costs.Cursor cursor = costs.cursor();
            for (int i = from; i < to; i++) {
                context.checkpoint();
                means[i] = context.kernels().sum(cursor.read(i).values(), costs.columns()) / costs.columns();
            }
        });
        return means;
    }
}
