package io.monge.core.run;

import io.monge.api.compute.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Workers on an executor. The caller claims ranges too and waits only for those that a helper has begun, so neither a
 * saturated executor nor a nested call can deadlock.
 */
public final class PoolWorkers implements Workers {
    /** Waking a thread costs about as much as this many operations. */
    private static final long LEAST_WORK_PER_RANGE = 60_000;

    /** More ranges than threads even out rows of unequal cost. */
    private static final int RANGES_PER_THREAD = 4;

    private static final int SPINS = 2000;

    private final Executor executor;
    private final int threads;

    /** Workers that use the calling thread and at most {@code threads - 1} of the executor's. */
    public PoolWorkers(Executor executor, int threads) {
        this.executor = executor;
        this.threads = threads;
    }

    /** Workers that leave all the work to the calling thread. */
    public static PoolWorkers callerOnly() {
        return new PoolWorkers(Runnable::run, 1);
    }

    /** The same executor's workers with no more than so many threads, and at least one. */
    PoolWorkers atMost(long most) {
        return most >= threads ? this : new PoolWorkers(executor, (int) Math.max(1, most));
    }

    @Override
    public int threads() {
        return threads;
    }

    @Override
    public <T> List<T> map(int items, long workPerItem, RangeFunction<T> task) {
        double worthwhile = (double) items * workPerItem / LEAST_WORK_PER_RANGE;
        int ranges = worthwhile > 100.0 * threads ? threads * RANGES_PER_THREAD : (int) Math.min(threads, worthwhile);
        ranges = Math.min(ranges, items);
        if (threads == 1 || ranges <= 1) {
            return List.of(task.apply(0, items));
        }
        Job<T> job = new Job<>(items, ranges, task);
        try {
            for (int helper = 1; helper < Math.min(threads, ranges); helper++) {
                executor.execute(job::work);
            }
        } catch (RejectedExecutionException e) {
            job.work();
        }
        job.work();
        return job.await();
    }

    private static final class Job<T> {
        private final int items;
        private final RangeFunction<T> task;
        private final List<T> results;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        private final CountDownLatch pending;

        Job(int items, int ranges, RangeFunction<T> task) {
            this.items = items;
            this.task = task;
            results = new ArrayList<>(Collections.nCopies(ranges, null));
            pending = new CountDownLatch(ranges);
        }

        void work() {
            for (int range = next.getAndIncrement(); range < results.size(); range = next.getAndIncrement()) {
                try {
                    if (failure.get() == null) {
                        results.set(range, task.apply(boundary(range), boundary(range + 1)));
                    }
                } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                } finally {
                    pending.countDown();
                }
            }
        }

        private int boundary(int range) {
            return (int) ((long) items * range / results.size());
        }

        List<T> await() {
            for (int spin = 0; spin < SPINS && pending.getCount() > 0; spin++) {
                Thread.onSpinWait();
            }
            // The helpers write to the caller's arrays, so it cannot leave first. They see the interrupt themselves.
            try {
                pending.await();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                while (pending.getCount() > 0) {
                    Thread.onSpinWait();
                }
            }
            Throwable thrown = failure.get();
            if (thrown instanceof RuntimeException exception) {
                throw exception;
            } else if (thrown instanceof Error error) {
                throw error;
            }
            return results;
        }
    }
}
