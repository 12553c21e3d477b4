package io.monge.cli.run;

import io.monge.api.Messages;
import io.monge.api.Progress;
import io.monge.api.ProgressListener;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows a solve's progress: on a terminal as a bar of the digits gained, and with --verbose as a line a step. */
final class ProgressDisplay implements ProgressListener, AutoCloseable {
    /** A solve that ends sooner than this never shows a bar. */
    private static final Duration DELAY = Duration.ofMillis(300);

    private static final int WIDTH = 79;

    private final Console console;
    private final EngineOptions options;
    private final double tolerance;
    private @Nullable ProgressBar bar;
    private boolean closed;

    ProgressDisplay(Console console, EngineOptions options, double tolerance) {
        this.console = console;
        this.options = options;
        this.tolerance = tolerance;
    }

    @Override
    public void onProgress(Progress progress) {
        if (options.verbose) {
            console.err()
                    .println("monge: " + progress.solver() + ", iteration " + progress.iteration() + ", error "
                            + Messages.number(progress.error(), 2));
        } else if (console.terminal() && !options.quiet && progress.elapsed().compareTo(DELAY) > 0) {
            if (bar == null) {
                bar = new ProgressBarBuilder()
                        .setTaskName(progress.solver())
                        .setInitialMax(100)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(100)
                        .hideEta()
                        .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                        .build();
            }
            long percent = Math.round(100 * Math.log(progress.error()) / Math.log(tolerance));
            bar.stepTo(Math.max(bar.getCurrent(), Math.min(99, percent)))
                    .setExtraMessage("error " + Messages.number(progress.error(), 2));
        }
    }

    private synchronized void draw(String line) {
        if (!closed) {
            console.err().print("\r" + line + " ".repeat(Math.max(0, WIDTH - line.length())) + "\r");
            console.err().flush();
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            synchronized (this) {
                draw("");
                closed = true;
            }
        }
    }
}
