package io.monge.sinkhorn.internal.near;

import io.monge.api.geometry.BoxSearch;
import io.monge.api.geometry.TreeSearch;
import java.util.Arrays;

/**
 * A run of neighbouring points, and the terms that matter to any of them, copied side by side so that loops over them
 * vectorize. One thread reuses it. Only the squared Euclidean cost lets points share a search; otherwise a run is one point.
 */
final class Batch {
    /** A cell that is too wide for its epsilon shares a search only while such cells find no more terms than this. */
    private static final int MOST_FORCED_TERMS = 2500;

    private static final int TERMS_PER_SUSPENDED_POINT = 16;

    private final Terms terms;
    private final Sites points;
    private final TreeSearch.Cursor cursor;
    private final double inverse;
    private final double[] halfWidths = new double[3];

    /** How far from the reference the last run's terms lay, which says how wide the next run may be. */
    private double window = Double.POSITIVE_INFINITY;

    private long suspendedUntil;
    private double referenceExponent;

    int from;
    int to;
    final double[] centre = new double[3];

    /** The site with the largest term near the centre. */
    final double[] reference = new double[3];

    /** The most by which a term's ratio to the reference's differs, in logarithms, between the centre and a point. */
    double swing;

    int count;
    int[] positions = new int[0];
    final double[][] axes = new double[3][0];
    double[] levels = new double[0];

    Batch(Terms terms, Sites points) {
        this.terms = terms;
        this.points = points;
        inverse = 1 / terms.epsilon;
        cursor = terms.search.cursor(points.tree);
    }

    /** Takes one point, with all the terms in the leaves that its search opens. */
    void takeOne(int point) {
        begin(point, point + 1);
        cursor.cheapest(point, 1, Double.POSITIVE_INFINITY);
        // Where epsilon is lost in the rounding of a cost, the largest term must still be found.
        cursor.forEachRunBelow(point, Math.nextUp(cursor.netCost(0) + terms.reach * terms.epsilon), (first, end) -> {
            makeRoom(end - first);
            for (int k = first; k < end; k++) {
                positions[count + k - first] = k;
            }
            System.arraycopy(terms.levels, first, levels, count, end - first);
            for (int axis = 0; axis < 3; axis++) {
                System.arraycopy(terms.sites.axes[axis], first, axes[axis], count, end - first);
            }
            count += end - first;
        });
    }

    /**
     * Takes points from the first on, before the end.
     *
     * @param stretch how much the run's width may add to the reach, as a share of it
     */
    void take(int first, int end, double stretch, BoxSearch search) {
        begin(first, enclose(first, end, widest(stretch)));
        gather(search);
    }

    /**
     * Like {@link #take}, but in whole cells of the tree where it can, since their boxes are tight. A search costs as much
     * as hundreds of terms, so even a cell that is too wide shares one, as long as that finds few. If it finds many,
     * the rule is suspended for a number of points in proportion, which bounds the waste.
     */
    void takeCells(int first, int end, double stretch, BoxSearch search) {
        int fitting = enclose(first, end, widest(stretch));
        int cellEnd = Math.min(end, points.endOfCell(first));
        boolean forced = fitting < cellEnd && first >= suspendedUntil;
        int last = forced ? cellEnd : fitting > cellEnd && fitting < end ? points.startOfCell(fitting) : fitting;
        begin(first, last == fitting ? last : enclose(first, last, Double.POSITIVE_INFINITY));
        gather(search);
        if (forced && count > MOST_FORCED_TERMS) {
            suspendedUntil = (long) to + count / TERMS_PER_SUSPENDED_POINT;
        }
    }

    private double widest(double stretch) {
        return stretch * terms.reach * terms.epsilon / (2 * window);
    }

    private void gather(BoxSearch search) {
        cursor.cheapest(mostCentral(), 1, Double.POSITIVE_INFINITY);
        int best = cursor.target(0);
        Arrays.setAll(reference, axis -> terms.sites.axes[axis][best]);
        referenceExponent = exponent(terms.levels[best], reference[0], reference[1], reference[2]);
        window = Double.MIN_NORMAL;
        swing = 0;
        search.forEachRunNear(centre, halfWidths, best, terms.reach * terms.epsilon, this::sift);
        window = Math.sqrt(window);
    }

    /** The logarithm of a listed term at the centre, over the reference's. */
    double relativeExponent(int term) {
        return exponent(levels[term], axes[0][term], axes[1][term], axes[2][term]) - referenceExponent;
    }

    /** The logarithm of the reference's term at a point. */
    double referenceExponent(int point) {
        double change = 0;
        for (int axis = 0; axis < 3; axis++) {
            double x = points.axes[axis][point];
            change += (x - centre[axis]) * ((x - reference[axis]) + (centre[axis] - reference[axis]));
        }
        return referenceExponent - change / terms.epsilon;
    }

    private double exponent(double level, double x, double y, double z) {
        double dx = x - centre[0];
        double dy = y - centre[1];
        double dz = z - centre[2];
        return level - (dx * dx + dy * dy + dz * dz) * inverse;
    }

    private void begin(int first, int end) {
        terms.crew.checkpoint().run();
        from = first;
        to = end;
        count = 0;
    }

    /** Grows the box while half its diagonal stays within the limit, and returns the end of its points. */
    private int enclose(int first, int end, double widest) {
        double[] low = new double[3];
        Arrays.setAll(low, axis -> points.axes[axis][first]);
        double[] high = low.clone();
        int next = first + 1;
        for (; next < end; next++) {
            double diagonal = 0;
            for (int axis = 0; axis < 3; axis++) {
                double x = points.axes[axis][next];
                double width = Math.max(high[axis], x) - Math.min(low[axis], x);
                diagonal += width * width;
            }
            if (diagonal > 4 * widest * widest) {
                break;
            }
            for (int axis = 0; axis < 3; axis++) {
                low[axis] = Math.min(low[axis], points.axes[axis][next]);
                high[axis] = Math.max(high[axis], points.axes[axis][next]);
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            centre[axis] = (low[axis] + high[axis]) / 2;
            halfWidths[axis] = Math.max(high[axis] - centre[axis], centre[axis] - low[axis]);
        }
        return next;
    }

    private int mostCentral() {
        int best = from;
        double least = Double.NEGATIVE_INFINITY;
        for (int point = from; point < to; point++) {
            double nearness = exponent(0, points.axes[0][point], points.axes[1][point], points.axes[2][point]);
            best = nearness > least ? point : best;
            least = Math.max(least, nearness);
        }
        return best;
    }

    /** Keeps the terms that come within the reach of the reference's somewhere in the box. Their ratio is log-linear. */
    private void sift(int first, int end) {
        makeRoom(end - first);
        double[][] at = terms.sites.axes;
        double twice = 2 / terms.epsilon;
        for (int k = first; k < end; k++) {
            double dx = at[0][k] - reference[0];
            double dy = at[1][k] - reference[1];
            double dz = at[2][k] - reference[2];
            double gain = twice
                    * (halfWidths[0] * Math.abs(dx) + halfWidths[1] * Math.abs(dy) + halfWidths[2] * Math.abs(dz));
            double ratio = exponent(terms.levels[k], at[0][k], at[1][k], at[2][k]) - referenceExponent;
            if (ratio + gain >= -terms.reach) {
                add(k);
                swing = gain > swing ? gain : swing;
                double distance = dx * dx + dy * dy + dz * dz;
                window = distance > window && ratio >= -terms.reach ? distance : window;
            }
        }
    }

    private void add(int position) {
        positions[count] = position;
        levels[count] = terms.levels[position];
        axes[0][count] = terms.sites.axes[0][position];
        axes[1][count] = terms.sites.axes[1][position];
        axes[2][count++] = terms.sites.axes[2][position];
    }

    private void makeRoom(int more) {
        if (count + more > positions.length) {
            positions = Arrays.copyOf(positions, 2 * (count + more));
            levels = Arrays.copyOf(levels, positions.length);
            Arrays.setAll(axes, axis -> Arrays.copyOf(axes[axis], positions.length));
        }
    }
}
