package io.monge.cli.run;

import io.monge.api.Cancellation;
import java.util.concurrent.CountDownLatch;

/** Turns Ctrl-C during a solve into a cancellation, and holds the exit until the best answer so far is written. */
public final class Interrupts {
    private final Cancellation cancellation = new Cancellation();
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean solving;
    private volatile int exitCode = ExitCode.STOPPED;

    public void install() {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (finished.getCount() > 0) {
                cancellation.cancel();
                awaitAnswer();
                Runtime.getRuntime().halt(exitCode);
            }
        }));
    }

    private void awaitAnswer() {
        try {
            if (solving) {
                finished.await();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The switch for a solve that begins now. Until one does there is nothing to save, and Ctrl-C exits at once. */
    public Cancellation begin() {
        solving = true;
        return cancellation;
    }

    public void finish(int code) {
        exitCode = code;
        finished.countDown();
    }
}
