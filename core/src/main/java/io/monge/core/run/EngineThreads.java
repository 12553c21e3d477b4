package io.monge.core.run;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** An engine's own threads. They start when they are first needed, and have all ended when it is closed. */
public final class EngineThreads implements Executor, AutoCloseable {
    private final List<Thread> started = new CopyOnWriteArrayList<>();
    private final ExecutorService pool;

    /** At most the given number of daemon threads. */
    public EngineThreads(int count) {
        pool = Executors.newFixedThreadPool(Math.max(1, count), task -> {
            Thread thread = new Thread(task, "monge-worker-" + (started.size() + 1));
            thread.setDaemon(true);
            started.add(thread);
            return thread;
        });
    }

    @Override
    public void execute(Runnable task) {
        pool.execute(task);
    }

    @Override
    public void close() {
        pool.shutdown();
        try {
            for (Thread thread : started) {
                if (!thread.equals(Thread.currentThread())) {
                    thread.join();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
