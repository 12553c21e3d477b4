package io.monge.order.internal;

import io.monge.api.geometry.Costs;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Row;
import io.monge.api.transport.Margins;
import io.monge.order.Cell;
import java.util.stream.IntStream;

/**
 * What one set of potentials proves of every choice of levels s: {@code constant + slopes . s} is at most the least
 * cost, or, for potentials that ignore the costs, at most zero wherever a plan exists.
 */
final class Plane {
    final boolean boundsCost;
    final double[] slopes;
    final double[] columnPotential;
    double constant;

    /** The multipliers of the cells that sit at a level: this plane's share of the certificate's cut. */
    final Matrix.SparseBuilder normal;

    private Plane(boolean boundsCost, int levels, int rows, double[] columnPotential) {
        this.boundsCost = boundsCost;
        this.columnPotential = columnPotential;
        slopes = new double[levels];
        normal = Matrix.sparse(rows, columnPotential.length);
    }

    /** The Lagrangian's least value within the staircase: each cell goes to the bound that its reduced cost asks for. */
    static Plane of(
            boolean withCosts, double[] f, double[] g, Staircase bounds, int levels, Margins margins, Costs costs) {
        Plane plane = new Plane(withCosts, levels, f.length, g);
        double[] source = margins.source();
        double[] target = margins.target();
        plane.constant =
                IntStream.range(0, f.length).mapToDouble(i -> f[i] * source[i]).sum()
                        + IntStream.range(0, g.length)
                                .mapToDouble(j -> g[j] * target[j])
                                .sum();
        Costs.Cursor cursor = costs.cursor();
        for (int i = 0; i < f.length; i++) {
            Row row = cursor.read(i);
            for (int k = 0; k < row.length(); k++) {
                int j = row.column(k);
                double reduced = (withCosts ? row.values()[k] : 0) - f[i] - g[j];
                if (reduced == 0 || row.values()[k] == Double.POSITIVE_INFINITY) {
                    continue;
                }
                int level = reduced > 0 ? bounds.levelBelow(i, j) : bounds.levelAbove(i, j);
                if (level >= 0) {
                    plane.slopes[level] += reduced;
                    plane.normal.add(i, j, -reduced);
                } else {
                    plane.constant += reduced
                            * (reduced > 0
                                    ? bounds.lower(i, j)
                                    : Math.min(bounds.upper(i, j), Math.min(source[i], target[j])));
                }
            }
        }
        return plane;
    }

    /** A level must not be above a cell's own cap (sign 1) or below its own floor (sign -1). */
    static Plane ofLimit(Cell cell, int level, int sign, double limit, int levels, Geometry geometry) {
        Plane plane = new Plane(false, levels, geometry.rows(), new double[geometry.columns()]);
        plane.slopes[level] = sign;
        plane.constant = -sign * limit;
        plane.normal.add(cell.row(), cell.column(), -sign);
        return plane;
    }

    double at(double[] levels) {
        return constant
                + IntStream.range(0, levels.length)
                        .mapToDouble(l -> slopes[l] * levels[l])
                        .sum();
    }
}
