package io.monge.order;

import io.monge.api.transport.Transport;
import io.monge.testing.LinearProgram;
import io.monge.testing.Samples;
import java.util.List;
import java.util.OptionalDouble;

/** Random problems with order constraints, and their optima by the linear program. */
final class Ordered {
    private Ordered() {}

    static List<Cell> cells(Samples samples, Transport problem, int count) {
        int n = problem.geometry().columns();
        return samples.random
                .ints(0, problem.geometry().rows() * n)
                .distinct()
                .limit(count)
                .mapToObj(at -> new Cell(at / n, at % n))
                .toList();
    }

    static OptionalDouble optimum(Transport problem, List<Cell> cells) {
        LinearProgram program = LinearProgram.of(problem);
        for (int at = 0; at < problem.geometry().rows() * problem.geometry().columns() && !cells.isEmpty(); at++) {
            Cell cell = new Cell(
                    at / problem.geometry().columns(), at % problem.geometry().columns());
            int above = (cells.contains(cell) ? cells.indexOf(cell) : cells.size()) - 1;
            if (above >= 0) {
                program.model
                        .addExpression()
                        .set(
                                program.cells[cells.get(above).row()][
                                        cells.get(above).column()],
                                1)
                        .set(program.cells[cell.row()][cell.column()], -1)
                        .lower(0);
            }
        }
        return program.optimum();
    }
}
