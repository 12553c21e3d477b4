package io.monge.api;

/** Hears a run's progress, on the thread that solves. What it throws is logged and does not end the run. */
@FunctionalInterface
public interface ProgressListener {
    /** Called after each step; it should return quickly. */
    void onProgress(Progress progress);
}
