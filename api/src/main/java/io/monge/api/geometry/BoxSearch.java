package io.monge.api.geometry;

import io.monge.api.InvalidInputException;
import io.monge.api.compute.Workers;

/**
 * Under the squared Euclidean cost, finds the targets that are nearly the cheapest for any source in a box, so that
 * neighbouring sources can share one search. As in a {@link TreeSearch}, a net cost is the cost less the target's
 * potential, and parts of the tree are skipped only by a proven bound. Thread-safe. It needs API revision 4.
 */
public final class BoxSearch {
    private final PointTree targets;
    private final double[] potential;
    private final Planes planes;

    private BoxSearch(PointTree targets, double[] potential) {
        this.targets = targets;
        this.potential = potential;
        planes = new Planes(targets, potential);
    }

    /**
     * A search under the given potential, which is listed by position, is not copied, and must not change.
     *
     * @throws InvalidInputException if the tree has another metric, or the potential another length
     */
    public static BoxSearch of(PointTree targets, double[] potential, Workers workers) {
        if (!targets.metric.equals(Metric.squaredEuclidean()) || potential.length != targets.size()) {
            throw new InvalidInputException("the tree has " + targets.size() + " points under the metric "
                    + targets.metric + " and the potential has " + potential.length
                    + " entries; give sqeuclidean, and one entry for each position");
        }
        BoxSearch search = new BoxSearch(targets, potential);
        targets.forEachNode(workers, search.planes::fit);
        return search;
    }

    /**
     * Gives runs of positions, in order, that between them hold every target whose net cost, for some source in the box,
     * is less than {@code margin} above that of the reference target.
     *
     * @param centre the box's three coordinates
     * @param halfWidths how far the box reaches along each of the three axes
     * @param reference a position; the cheaper it is for the box's sources, the fewer runs there are
     */
    public void forEachRunNear(
            double[] centre, double[] halfWidths, int reference, double margin, Workers.RangeTask task) {
        double[] at = new double[3];
        double cost = 0;
        for (int axis = 0; axis < 3; axis++) {
            at[axis] = targets.coordinate(reference, axis);
            cost += (centre[axis] - at[axis]) * (centre[axis] - at[axis]);
        }
        double limit = cost - potential[reference] + margin;
        limit += Boxes.ROUNDING * (cost + Math.abs(potential[reference]) + margin);
        double radius = length(halfWidths, 0);
        int firstLeaf = 1 << targets.depth;
        int node = 1;
        while (node > 0) {
            // Moving the source by d changes the difference between the net costs of y and r by -2 d.(y - r).
            int box = Boxes.STRIDE * node;
            double gain = halfWidths[0] * Math.abs(targets.boxes[box] - at[0])
                    + halfWidths[1] * Math.abs(targets.boxes[box + 1] - at[1])
                    + halfWidths[2] * Math.abs(targets.boxes[box + 2] - at[2])
                    + radius * length(targets.boxes, box + Boxes.HALF_WIDTHS);
            boolean open = !(planes.bound(node, centre[0], centre[1], centre[2], Planes.NO_LINES)
                    >= limit + 2 * (1 + Boxes.ROUNDING) * gain);
            if (open && node < firstLeaf) {
                node *= 2;
            } else {
                if (open) {
                    task.run(targets.start(node), targets.end(node));
                }
                // On to the sibling of the nearest left child on the way up; past the root, that is 1.
                node = (node + 1) >>> Integer.numberOfTrailingZeros(node + 1);
                node = node == 1 ? 0 : node;
            }
        }
    }

    private static double length(double[] values, int from) {
        return Math.sqrt(values[from] * values[from]
                + values[from + 1] * values[from + 1]
                + values[from + 2] * values[from + 2]);
    }
}
