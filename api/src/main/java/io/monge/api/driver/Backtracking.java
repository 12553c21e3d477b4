package io.monge.api.driver;

/** How much to shorten a step that gained less than its slope promised. */
public final class Backtracking {
    private static final double SHORTEST = 0.1;
    private static final double LONGEST = 0.5;

    private Backtracking() {}

    /**
     * The share of the failed step to try next: the top of the parabola that has the objective's value and slope at
     * the start and its value at the end, kept from 0.1 to 0.5. It is 0.1 if the step's end could not be evaluated.
     *
     * @param promised the slope along the step times its length, which is positive
     * @param gained how much better the objective became, which is negative if it became worse
     */
    public static double share(double promised, double gained) {
        double top = 0.5 * promised / (promised - gained);
        return top > SHORTEST ? Math.min(LONGEST, top) : SHORTEST;
    }
}
