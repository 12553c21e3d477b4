package io.monge.sliced.distributed;

import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.compute.Kernels;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Margins;
import io.monge.sliced.Sliced;
import io.monge.sliced.SlicedResult;
import io.monge.sliced.internal.Estimate;
import io.monge.sliced.internal.Line;
import io.monge.sliced.internal.Shadows;
import java.io.Serializable;
import java.util.function.DoubleFunction;

/** A sliced distance in tasks: blocks of points are projected where they lie, and each direction is sorted in one place. */
public final class ShardedSliced implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[][] directions;
    private final double[] origin;
    private final double order;
    private final boolean maximized;

    /** For the settings of the outline, which has a point of each side. */
    public ShardedSliced(Sliced outline) {
        if (outline.wantsGradients() || outline.steps() > 0) {
            throw new InvalidInputException("gradients and steps uphill are not distributed; use maximized(0) for"
                    + " the best of the directions, or solve a sample on one machine");
        }
        directions = outline.directions().toArray();
        origin = outline.source().point(0);
        order = outline.order();
        maximized = outline.isMaximized();
    }

    /** A block's positions along each direction. */
    public double[][] project(PointCloud block, Kernels kernels) {
        if (block.dimension() != origin.length) {
            throw new InvalidInputException("some points have " + block.dimension() + " coordinates and others "
                    + origin.length + "; give all the same number");
        }
        return new Shadows(block, new double[0], origin).project(directions, kernels);
    }

    /** The distance between all the positions along one direction, which it may reorder. */
    public double distance(double[] source, double[] target, Margins weights) {
        Margins shares = weights.normalized();
        return Line.distance(
                source, Line.unlessEqual(shares.source()), target, Line.unlessEqual(shares.target()), order);
    }

    /** The answer, from each direction's distance and the outcome that goes with a distance. */
    public SlicedResult answer(double[] distances, DoubleFunction<Outcome> outcome) {
        Estimate estimate = Estimate.of(distances, order);
        return SlicedResult.of(
                outcome.apply(maximized ? distances[estimate.best()] : estimate.distance()),
                maximized ? Double.NaN : estimate.standardError(),
                directions[estimate.best()],
                null,
                null);
    }
}
