package io.monge.differential;

import static io.monge.differential.Trial.ALLOWED;
import static io.monge.differential.Trial.TOLERANCE;
import static io.monge.differential.Trial.near;
import static org.assertj.core.api.Assertions.assertThat;

import io.monge.api.compute.Sums;
import io.monge.api.geometry.Matrix;
import io.monge.api.regularizer.Regularizer;
import io.monge.bridge.Bridge;
import io.monge.bridge.BridgeResult;
import io.monge.bridge.Divergences;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Bridges, from references that are close to a feasible table or up to 40 orders of magnitude below it. */
final class Bridges {
    private static final List<String> NAMES = List.of(
            "kl",
            "jeffreys",
            "jensen-shannon",
            "hellinger",
            "chi-squared",
            "geometric",
            "chi-squared:signed=true",
            "binomial:trials=10");

    private Bridges() {}

    static void bridge(Trial trial) {
        Draw draw = trial.draw;
        double[][] witness = draw.plan(draw.size(16), draw.size(16), draw.oneIn(3));
        String name = draw.oneOf(NAMES);
        Regularizer divergence = trial.monge.catalog().regularizers().create(name);
        boolean signed = divergence.equals(Divergences.signedChiSquared());
        double orders =
                name.startsWith("binomial") ? 0.9 : draw.oneOf(List.of(1.0, 6.0, name.startsWith("chi") ? 6.0 : 40.0));
        draw.note(name + " over " + orders);
        Matrix reference = Matrix.of(witness).map(entry -> entry * draw.between(draw.oneIn(2) ? -orders : 0, 0.5));
        double[] rows = Figures.rowSums(witness);
        double[] columns = Figures.columnSums(witness);
        BridgeResult result = trial.solve(Bridge.of(reference, rows, columns, divergence));

        double[][] table = result.table().toArray();
        double mass = Figures.total(witness);
        assertThat(Sums.distance(Figures.rowSums(table), rows) + Sums.distance(Figures.columnSums(table), columns))
                .as("the margins' error")
                .isLessThan(1.01 * TOLERANCE * mass);
        ToDoubleFunction<double[][]> objective = entries -> Figures.sum(
                entries,
                (i, j) -> reference.get(i, j) == 0
                        ? 0
                        : reference.get(i, j)
                                * divergence.value(divergence.domain().clamp(entries[i][j] / reference.get(i, j))));
        double allowed = ALLOWED * TOLERANCE * Math.max(Math.abs(result.primalValue()), 1e-2 * mass);
        near("the divergence", result.primalValue(), objective.applyAsDouble(table), allowed / 100);
        assertThat(result.dualValue()).as("the bound").isLessThan(objective.applyAsDouble(witness) + allowed / 100);
        if (!signed) {
            trial.nothingIsBetter(
                    table,
                    objective,
                    (i, j) -> divergence.derivative(table[i][j] / reference.get(i, j)),
                    1,
                    Rival.sumsOf(table),
                    entries -> Figures.sum(
                            entries,
                            (i, j) -> reference.get(i, j) == 0
                                    ? entries[i][j]
                                    : Math.max(
                                            0,
                                            entries[i][j]
                                                    - reference.get(i, j)
                                                            * divergence
                                                                    .domain()
                                                                    .upper())),
                    allowed);
        }
    }
}
