package io.monge.api.geometry;

import java.util.Arrays;

/**
 * For each node of a tree, a plane that lies above the potential at all of its points, and the bound on
 * {@code cost - potential} that follows from it. The plane is tilted by least squares, so the bound errs only in the
 * second order of the node's width, however far the source is. Any tilt would be valid, since the height is measured.
 */
final class Planes {
    // A node's numbers: the plane's slopes along the box's axes, and its height at the centre.
    private static final int HEIGHT = 3;
    private static final int STRIDE = 4;

    /** Under a quadratic cost, {@link #bound} writes no lines. */
    static final double[] NO_LINES = {};

    private static final int SAMPLE = 32;
    private static final int SWEEPS = 3;

    private final PointTree tree;
    private final double[] potential;
    private final double[] boxes;
    private final double[] planes;

    /**
     * For a cost of this multiple of the squared distance, the planes lie above {@code g(y) - curvature |y - centre|^2}
     * and what is left of the cost is linear in y. It is 0 for other costs.
     */
    private final double curvature;

    Planes(PointTree tree, double[] potential) {
        this.tree = tree;
        this.potential = potential;
        boxes = tree.boxes;
        planes = new double[STRIDE * (2 << tree.depth)];
        curvature = tree.metric.isQuadratic() ? tree.metric.ofSquaredDistance(1) : 0;
    }

    void fit(int fromNode, int toNode) {
        double[] moments = new double[20];
        double[] point = {0, 0, 0, 1, 0};
        for (int node = fromNode; node < toNode; node++) {
            tilt(node, moments, point);
            raise(node);
        }
    }

    /**
     * No point of the node has a lower {@code cost - potential} for this source, rounding included.
     *
     * @param lines for a cost that is not quadratic, receives the intercept and the slope of a line in the squared distance
     *     that lies below it all over the node: first for a left child, and then for a right one
     */
    double bound(int node, double x, double y, double z, double[] lines) {
        int box = Boxes.STRIDE * node;
        int plane = STRIDE * node;
        double dx = x - boxes[box];
        double dy = y - boxes[box + 1];
        double dz = z - boxes[box + 2];
        double u = boxes[box + 3] * dx + boxes[box + 4] * dy + boxes[box + 5] * dz;
        double v = boxes[box + 6] * dx + boxes[box + 7] * dy + boxes[box + 8] * dz;
        double w = boxes[box + 9] * dx + boxes[box + 10] * dy + boxes[box + 11] * dz;
        if (curvature == 0) {
            return radialBound(node, u, v, w, lines);
        }
        return curvature * (1 - Boxes.ROUNDING) * (dx * dx + dy * dy + dz * dz)
                - Math.abs(2 * curvature * u + planes[plane]) * boxes[box + 12]
                - Math.abs(2 * curvature * v + planes[plane + 1]) * boxes[box + 13]
                - Math.abs(2 * curvature * w + planes[plane + 2]) * boxes[box + 14]
                - planes[plane + HEIGHT];
    }

    /** Over the box, the cost lies above a line in the squared distance, which leaves a parabola along each axis. */
    private double radialBound(int node, double u, double v, double w, double[] lines) {
        int widths = Boxes.STRIDE * node + Boxes.HALF_WIDTHS;
        int plane = STRIDE * node;
        double near =
                (gap(u, boxes[widths]) + gap(v, boxes[widths + 1]) + gap(w, boxes[widths + 2])) * (1 - Boxes.ROUNDING);
        double far = (reach(u, boxes[widths]) + reach(v, boxes[widths + 1]) + reach(w, boxes[widths + 2]))
                * (1 + Boxes.ROUNDING);
        double slope = tree.metric.leastSlope(near, far);
        double vertex = 0.5 / slope;
        double base =
                (1 - Boxes.ROUNDING) * tree.metric.ofSquaredDistance(near) - slope * (near + Boxes.ROUNDING * far);
        lines[2 * (node & 1)] = base;
        lines[2 * (node & 1) + 1] = slope;
        return base
                + parabola(slope, vertex, u, planes[plane], boxes[widths])
                + parabola(slope, vertex, v, planes[plane + 1], boxes[widths + 1])
                + parabola(slope, vertex, w, planes[plane + 2], boxes[widths + 2])
                - planes[plane + HEIGHT];
    }

    private static double gap(double place, double half) {
        double beyond = Math.abs(place) - half;
        return beyond > 0 ? beyond * beyond : 0;
    }

    private static double reach(double place, double half) {
        return (Math.abs(place) + half) * (Math.abs(place) + half);
    }

    /** The least of {@code slope (y - place)^2 - tilt y} for y within the half width. */
    private static double parabola(double slope, double vertex, double place, double tilt, double half) {
        double best = place + tilt * vertex;
        double y = best < -half ? -half : best < half ? best : half;
        return slope * (y - place) * (y - place) - tilt * y;
    }

    /** Least squares on a sample, by a few Gauss-Seidel sweeps, since the box's axes are nearly uncorrelated. */
    private void tilt(int node, double[] moments, double[] point) {
        int from = tree.start(node);
        int to = tree.end(node);
        int box = Boxes.STRIDE * node;
        int plane = STRIDE * node;
        Arrays.fill(moments, 0);
        double origin = Double.NaN;
        for (int k = from, step = 1 + (to - from) / SAMPLE; k < to; k += step) {
            if (potential[k] > Double.NEGATIVE_INFINITY) {
                origin = Double.isNaN(origin) ? potential[k] : origin;
                point[4] = potential[k] - origin;
                for (int axis = 0; axis < 3; axis++) {
                    point[axis] = Boxes.along(boxes, box, axis, tree.coordinates, k);
                    point[4] -= curvature * point[axis] * point[axis];
                }
                for (int a = 0; a < 4; a++) {
                    for (int b = 0; b < 5; b++) {
                        moments[5 * a + b] += point[a] * point[b];
                    }
                }
            }
        }
        double widths = boxes[box + 12] + boxes[box + 13] + boxes[box + 14];
        double ridge = 1e-6 * widths * widths;
        Arrays.fill(planes, plane, plane + HEIGHT, 0);
        for (int turn = 0; turn < 3 * SWEEPS; turn++) {
            int axis = turn % 3;
            double rest = covariance(moments, axis, 4);
            for (int other = 0; other < 3; other++) {
                rest -= other == axis ? 0 : covariance(moments, axis, other) * planes[plane + other];
            }
            double slope = rest / (covariance(moments, axis, axis) + ridge);
            planes[plane + axis] = Double.isFinite(slope) ? slope : 0;
        }
    }

    private static double covariance(double[] moments, int a, int b) {
        return moments[5 * a + b] - moments[15 + a] / moments[18] * moments[15 + b];
    }

    /** Lifts the plane over every point, and then over the rounding of its own terms. */
    private void raise(int node) {
        int box = Boxes.STRIDE * node;
        int plane = STRIDE * node;
        double[] at = tree.coordinates;
        double sx = planes[plane] * boxes[box + 3]
                + planes[plane + 1] * boxes[box + 6]
                + planes[plane + 2] * boxes[box + 9];
        double sy = planes[plane] * boxes[box + 4]
                + planes[plane + 1] * boxes[box + 7]
                + planes[plane + 2] * boxes[box + 10];
        double sz = planes[plane] * boxes[box + 5]
                + planes[plane + 1] * boxes[box + 8]
                + planes[plane + 2] * boxes[box + 11];
        double height = Double.NEGATIVE_INFINITY;
        for (int k = tree.start(node), to = tree.end(node); k < to; k++) {
            double dx = at[3 * k] - boxes[box];
            double dy = at[3 * k + 1] - boxes[box + 1];
            double dz = at[3 * k + 2] - boxes[box + 2];
            double above = potential[k]
                    - (dx * (sx + curvature * dx) + dy * (sy + curvature * dy) + dz * (sz + curvature * dz));
            height = above > height ? above : height;
        }
        double widths = boxes[box + 12] + boxes[box + 13] + boxes[box + 14];
        double terms =
                Math.abs(height) + widths * (Math.abs(sx) + Math.abs(sy) + Math.abs(sz) + 2 * curvature * widths);
        planes[plane + HEIGHT] = height == Double.NEGATIVE_INFINITY ? height : height + Boxes.ROUNDING * terms;
    }
}
