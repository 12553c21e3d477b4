package io.monge.sliced.internal;

import io.monge.api.Certificate;
import io.monge.api.Outcome;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.sliced.Circular;
import java.util.Arrays;

/**
 * Transport on a circle. The best plan pairs the quantile t with t + shift, and its cost is convex in the shift (Delon,
 * Salomon and Sobolevski, "Fast transport optimization for Monge costs on the circle", 2010).
 */
final class CircleSolver implements Solver<Circular, Circular.Distance> {
    /** Each keeps two thirds of the range of shifts, so that these leave only rounding. */
    private static final int NARROWINGS = 100;

    @Override
    public String name() {
        return "circle";
    }

    @Override
    public Class<Circular> problemType() {
        return Circular.class;
    }

    @Override
    public Support supports(Circular problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public Circular.Distance solve(Circular problem, SolverContext context) {
        context.reserve(64L * problem.source().size() + 64L * problem.target().size(), "the sorted positions");
        Line x = turns(problem.source(), problem.margins().source(), problem.period());
        Line y = turns(problem.target(), problem.margins().target(), problem.period());
        double p = problem.order();
        double least = cost(x, y, 0, p);
        double low = -1;
        double high = 1;
        for (int step = 0; step < NARROWINGS; step++) {
            context.checkpoint();
            double third = (high - low) / 3;
            double left = cost(x, y, low + third, p);
            double right = cost(x, y, high - third, p);
            least = Math.min(least, Math.min(left, right));
            if (left < right) {
                high -= third;
            } else {
                low += third;
            }
        }
        return new Circular.Distance(
                Outcome.solved(Certificate.ofValue(problem.period() * Math.pow(least, 1 / p)), context.effort()));
    }

    private static Line turns(PointCloud cloud, double[] weights, double period) {
        double[] turns = new double[cloud.size()];
        Arrays.setAll(turns, i -> cloud.coordinates().get(i, 0) / period);
        Arrays.setAll(turns, i -> turns[i] - Math.floor(turns[i]));
        return new Line(turns, Line.unlessEqual(weights));
    }

    private static double cost(Line x, Line y, double shift, double p) {
        double lap = Math.floor(shift);
        double done = 0;
        double sum = 0;
        for (int i = 0, j = 0; i < x.shares.length; ) {
            double theirs = y.shares[j] + lap - shift;
            double next = Math.min(x.shares[i], theirs);
            if (next > done) {
                sum += (next - done) * Line.power(x.positions[i] - y.positions[j] - lap, p);
                done = next;
            }
            if (x.shares[i] <= theirs) {
                i++;
            } else if (++j == y.shares.length) {
                j = 0;
                lap++;
            }
        }
        return sum;
    }
}
