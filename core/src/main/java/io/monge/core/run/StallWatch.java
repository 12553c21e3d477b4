package io.monge.core.run;

/** Notices when an iteration has stopped getting anywhere, so that no solver needs an iteration cap. */
public final class StallWatch {
    private final long patience;
    private double best = Double.POSITIVE_INFINITY;
    private long steps;
    private long improvedAt;

    /** A watch that waits at least this many steps for an improvement, and longer the longer the run has lasted. */
    public StallWatch(long patience) {
        this.patience = patience;
    }

    /** Records a step, and says whether the error has not fallen by a twentieth for too long. */
    public boolean isStalled(double error) {
        steps++;
        if (error < 0.95 * best) {
            best = error;
            improvedAt = steps;
        }
        return steps - improvedAt > patience + improvedAt;
    }
}
