package io.monge.api.geometry;

/**
 * A box round each node of a tree. One whose points lie along a curve or a surface is turned to their principal axes:
 * an upright box would be as thick as it is wide, and bound nothing for a source off that surface.
 */
final class Boxes {
    // A node's numbers: the box's centre, its three unit axes, and its half width along each.
    static final int AXES = 3;
    static final int HALF_WIDTHS = 12;
    static final int STRIDE = 15;

    /** The share of a term by which bounds are loosened: several times the rounding of their few operations. */
    static final double ROUNDING = 0x1p-47;

    private static final int SAMPLE = 64;
    private static final int SWEEPS = 4;

    /** A turned box must be this much smaller, since upright ones overlap less. */
    private static final double WORTH_TURNING = 0.6;

    private final double[] coordinates;
    private final double[] boxes;
    private final double[] upright = new double[STRIDE];
    private final double[] turned = new double[STRIDE];
    private final double[] moments = new double[9];

    /** A builder for one thread, which writes to the given boxes. */
    Boxes(double[] coordinates, double[] boxes) {
        this.coordinates = coordinates;
        this.boxes = boxes;
    }

    void enclose(int node, int from, int to) {
        for (int k = 0; k < 9; k++) {
            upright[AXES + k] = k % 4 == 0 ? 1 : 0;
        }
        System.arraycopy(coordinates, 3 * from, upright, 0, 3);
        fit(upright, from, to);
        System.arraycopy(upright, 0, turned, 0, STRIDE);
        turnToPrincipalAxes(from, to);
        fit(turned, from, to);
        double[] box = volume(turned) < WORTH_TURNING * volume(upright) ? turned : upright;
        System.arraycopy(box, 0, boxes, STRIDE * node, STRIDE);
    }

    /** A point's coordinate along one axis of a box, from its centre. */
    static double along(double[] boxes, int box, int axis, double[] coordinates, int point) {
        int at = box + AXES + 3 * axis;
        return boxes[at] * (coordinates[3 * point] - boxes[box])
                + boxes[at + 1] * (coordinates[3 * point + 1] - boxes[box + 1])
                + boxes[at + 2] * (coordinates[3 * point + 2] - boxes[box + 2]);
    }

    /** Centres the box, and then measures it from that centre as it was rounded. */
    private void fit(double[] box, int from, int to) {
        for (int axis = 0; axis < 3; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int k = from; k < to; k++) {
                double place = along(box, 0, axis, coordinates, k);
                low = place < low ? place : low;
                high = place > high ? place : high;
            }
            for (int k = 0; k < 3; k++) {
                box[k] += (low + high) / 2 * box[AXES + 3 * axis + k];
            }
        }
        double widths = 0;
        for (int axis = 0; axis < 3; axis++) {
            double half = 0;
            for (int k = from; k < to; k++) {
                double place = Math.abs(along(box, 0, axis, coordinates, k));
                half = place > half ? place : half;
            }
            box[HALF_WIDTHS + axis] = half;
            widths += half;
        }
        for (int axis = 0; axis < 3; axis++) {
            box[HALF_WIDTHS + axis] += ROUNDING * widths;
        }
    }

    /** With every side a little longer, so that flat boxes can be compared too. */
    private double volume(double[] box) {
        double unit = upright[HALF_WIDTHS] + upright[HALF_WIDTHS + 1] + upright[HALF_WIDTHS + 2];
        return (box[HALF_WIDTHS] / unit + 0.01)
                * (box[HALF_WIDTHS + 1] / unit + 0.01)
                * (box[HALF_WIDTHS + 2] / unit + 0.01);
    }

    /** Jacobi's rotations on a sample's covariance. Axes need not be exactly principal, only orthonormal. */
    private void turnToPrincipalAxes(int from, int to) {
        int step = 1 + (to - from) / SAMPLE;
        for (int a = 0; a < 3; a++) {
            for (int b = 0; b <= a; b++) {
                double sumA = 0;
                double sumB = 0;
                double product = 0;
                int count = 0;
                for (int k = from; k < to; k += step, count++) {
                    double x = coordinates[3 * k + a] - upright[a];
                    double y = coordinates[3 * k + b] - upright[b];
                    sumA += x;
                    sumB += y;
                    product += x * y;
                }
                moments[3 * a + b] = product - sumA * sumB / count;
                moments[3 * b + a] = moments[3 * a + b];
            }
        }
        for (int turn = 0; turn < 3 * SWEEPS; turn++) {
            rotate(turn % 3, (turn + 1) % 3);
        }
        orthonormalize();
    }

    private void rotate(int p, int q) {
        double coupling = moments[3 * p + q];
        if (Math.abs(coupling) > 1e-6 * (moments[4 * p] + moments[4 * q]) && coupling != 0) {
            double ratio = (moments[4 * q] - moments[4 * p]) / (2 * coupling);
            double tangent = Math.copySign(1, ratio) / (Math.abs(ratio) + Math.sqrt(ratio * ratio + 1));
            double cosine = 1 / Math.sqrt(tangent * tangent + 1);
            mix(moments, 3 * p, 3 * q, 1, cosine, tangent * cosine);
            mix(moments, p, q, 3, cosine, tangent * cosine);
            mix(turned, AXES + 3 * p, AXES + 3 * q, 1, cosine, tangent * cosine);
        }
    }

    private static void mix(double[] values, int one, int other, int step, double cosine, double sine) {
        for (int k = 0; k < 3 * step; k += step) {
            double first = values[one + k];
            values[one + k] = cosine * first - sine * values[other + k];
            values[other + k] = sine * first + cosine * values[other + k];
        }
    }

    /** Clears the rounding that the rotations have piled up. */
    private void orthonormalize() {
        for (int axis = AXES; axis < HALF_WIDTHS; axis += 3) {
            for (int earlier = AXES; earlier < axis; earlier += 3) {
                double overlap = dot(axis, earlier);
                for (int k = 0; k < 3; k++) {
                    turned[axis + k] -= overlap * turned[earlier + k];
                }
            }
            double length = Math.sqrt(dot(axis, axis));
            for (int k = 0; k < 3; k++) {
                turned[axis + k] /= length;
            }
        }
    }

    private double dot(int one, int other) {
        return turned[one] * turned[other] + turned[one + 1] * turned[other + 1] + turned[one + 2] * turned[other + 2];
    }
}
