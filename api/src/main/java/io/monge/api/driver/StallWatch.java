package io.monge.api.driver;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;

/**
 * Notices when an iteration has stopped getting anywhere, so that a solver needs no iteration cap. With its last gain
 * at step g, an iteration is stalled beyond step {@code growth * g + patience}. A watch serves one loop, on one thread.
 */
public final class StallWatch {
    private final long patience;
    private final double gain;
    private final double growth;
    private double best = Double.POSITIVE_INFINITY;
    private long latest;
    private long gainedAt;

    /** A watch that counts a fall by a twentieth as a gain, and then waits as long again, and the patience besides. */
    public StallWatch(long patience) {
        this(patience, 0.95, 2);
    }

    /**
     * A watch with its own idea of a gain.
     *
     * @param patience the least number of steps to wait
     * @param gain an error below this share of the one at the last gain is a gain; above 0 and at most 1
     * @param growth 1 for a fixed wait, and more to wait longer the longer the run has lasted
     */
    public StallWatch(long patience, double gain, double growth) {
        if (!(patience >= 0 && gain > 0 && gain <= 1 && growth >= 1)) {
            throw new InvalidInputException("the patience is " + patience + ", the gain " + Messages.number(gain)
                    + " and the growth " + Messages.number(growth)
                    + "; give at least 0, a number above 0 and at most 1, and at least 1");
        }
        this.patience = patience;
        this.gain = gain;
        this.growth = growth;
    }

    /** Records the error after one more step, and says whether to give up. NaN is no gain. */
    public boolean isStalled(double error) {
        return isStalled(latest + 1, error);
    }

    /** As {@link #isStalled(double)}, for a solver that measures its error only at some steps. */
    public boolean isStalled(long step, double error) {
        latest = step;
        if (error < gain * best) {
            best = error;
            gainedAt = step;
        }
        return step > growth * gainedAt + patience;
    }
}
