package io.monge.api.compute;

/**
 * Newton's method for the zero of a non-decreasing function, kept inside a bracket. The caller evaluates the function,
 * so that many equations can advance in one pass over the data:
 *
 * <pre>{@code
 * finder.start(guess, low, high, scale);
 * while (finder.step(f(finder.point()), slope(finder.point()))) {}
 * }</pre>
 *
 * <p>A step that leaves the bracket, or that is not half as long as the one before the last, gives way to bisection.
 * Towards an infinite end the steps grow geometrically instead.
 */
public final class RootFinder {
    private static final int MAX_STEPS = 300;

    private double point;
    private double low;
    private double high;
    private double reach;
    private double lastMove;
    private double moveBefore;
    private int steps;

    /** A finder that has yet to be started. It can be reused, by one thread at a time. */
    public RootFinder() {}

    /**
     * Begins a search in the open interval from {@code low} to {@code high}, either of which may be infinite.
     *
     * @param scale a positive distance over which the function changes markedly: the first blind step's length
     */
    public void start(double guess, double low, double high, double scale) {
        this.low = low;
        this.high = high;
        reach = scale;
        lastMove = Double.POSITIVE_INFINITY;
        moveBefore = Double.POSITIVE_INFINITY;
        steps = 0;
        if (guess > low && guess < high) {
            point = guess;
        } else if (Double.isFinite(high) && (guess >= high || Double.isInfinite(low))) {
            point = Math.max(Math.min(high - scale, Math.nextDown(high)), 0.5 * low + 0.5 * high);
        } else if (Double.isFinite(low)) {
            point = Math.min(Math.max(low + scale, Math.nextUp(low)), 0.5 * low + 0.5 * high);
        } else {
            point = 0;
        }
    }

    /** Where to evaluate the function next; after the last step, the best estimate of its zero. */
    public double point() {
        return point;
    }

    /**
     * Takes the function's value and slope at {@link #point()} and moves on. An infinite value counts for its sign.
     *
     * @return false if the point did not move: it is the zero to rounding, or there is no zero to be found
     */
    public boolean step(double value, double slope) {
        if (value == 0 || Double.isNaN(value) || ++steps > MAX_STEPS) {
            return false;
        }
        if (value > 0) {
            high = point;
        } else {
            low = point;
        }
        double next = point - value / slope;
        if (next == point && Double.isFinite(slope)) {
            return false;
        }
        boolean inside = next > low && next < high;
        double move = Math.abs(next - point);
        if (Double.isFinite(low) && Double.isFinite(high)) {
            if (!inside || move > 0.5 * moveBefore) {
                next = middle();
            }
        } else {
            reach = Math.max(reach, 4 * Math.ulp(point));
            boolean crawling = move > 0.5 * moveBefore && move < reach && steps > 4;
            if (!inside || move > 8 * reach || crawling) {
                next = point - Math.copySign(inside && !crawling ? 8 * reach : reach, value);
            }
            reach = Math.max(reach, 2 * Math.abs(next - point));
        }
        if (!(next > low && next < high) || Math.abs(next) > 1e300) {
            return false;
        }
        moveBefore = lastMove;
        lastMove = Math.abs(next - point);
        point = next;
        return true;
    }

    /** The geometric mean where the ends differ by orders of magnitude, so that a zero near 0 is reached quickly. */
    private double middle() {
        double near = Math.min(Math.abs(low), Math.abs(high));
        double far = Math.max(Math.abs(low), Math.abs(high));
        boolean oneSign = low >= 0 || high <= 0;
        if (oneSign && far > 1e3 * near) {
            double size = near == 0 ? 1e-3 * far : Math.sqrt(near) * Math.sqrt(far);
            return low >= 0 ? size : -size;
        }
        return 0.5 * low + 0.5 * high;
    }
}
