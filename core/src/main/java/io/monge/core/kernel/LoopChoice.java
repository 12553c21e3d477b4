package io.monge.core.kernel;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Says which form of each loop to run. Code on the Vector API is hundreds of times slower than plain Java until the
 * optimizing compiler has reached it, and getting there takes tenths of a second. So every loop starts in its plain form.
 * Once that has lost about as much time as compiling would take, the threads that call it spend a few milliseconds now and
 * then on a {@link Drill} of its vector form, which takes over as soon as it is compiled. A short run never pays for
 * the Vector API, and neither does a JVM that cannot compile it. Both forms give the same bits, so no result shows when
 * the change came.
 */
final class LoopChoice implements LaneKernels.Source {
    private static final long MILLISECOND = 1_000_000_000;

    /** Once the plain forms have lost this many picoseconds together, the process is no short one, and none need wait. */
    private static final long PATIENCE = 800 * MILLISECOND;

    /** What a plain form loses between two drills, at first. */
    private static final long PAUSE = 3 * MILLISECOND;

    /** After each run of this many drills in vain, the pause doubles. */
    private static final int DRILLS_PER_PAUSE = 150;

    private static final int MOST_DOUBLINGS = 20;

    /** Announced work is worth waiting for if its plain form would lose this many times what compiling takes. */
    private static final long SURE_GAIN = 4;

    private final Loops plain = new PlainLoops();
    private final Map<Loop, Choice> choices = new EnumMap<>(Loop.class);
    private final AtomicLong lostByAll = new AtomicLong();

    /** One thread drills at a time, and the others go on with their work. */
    private final ReentrantLock drilling = new ReentrantLock();

    private @Nullable Loops vector;

    LoopChoice() {
        for (Loop loop : Loop.values()) {
            choices.put(loop, new Choice(loop));
        }
    }

    @Override
    public Loops of(Loop loop, int elements) {
        Choice choice = Objects.requireNonNull(choices.get(loop));
        Loops loops = choice.chosen;
        if (loops == plain && choice.lostSinceDrill.addAndGet((long) elements * loop.loss) > PAUSE) {
            choice.drillIfDue();
        }
        return loops;
    }

    /** Work that is sure to repay the compiling waits for it, once, since plain code would only slow the compiler. */
    @Override
    public void expect(Loop loop, double elements) {
        Choice choice = Objects.requireNonNull(choices.get(loop));
        if (elements * loop.loss > SURE_GAIN * loop.compilation * MILLISECOND && drilling.tryLock()) {
            try {
                while (choice.chosen == plain && choice.drills < DRILLS_PER_PAUSE) {
                    choice.drills++;
                    choice.drill();
                }
            } finally {
                drilling.unlock();
            }
        }
    }

    @Override
    public boolean drillAll() {
        drilling.lock();
        try {
            boolean all = true;
            for (Choice choice : choices.values()) {
                all &= choice.chosen != plain || choice.drill();
            }
            return all;
        } finally {
            drilling.unlock();
        }
    }

    /** One loop's form, and what it has lost so far in picoseconds. */
    private final class Choice {
        final AtomicLong lostSinceDrill = new AtomicLong();
        volatile Loops chosen = plain;
        private final Loop loop;
        private final AtomicLong lost = new AtomicLong();
        private @Nullable Drill drill;
        private int drills;

        Choice(Loop loop) {
            this.loop = loop;
        }

        void drillIfDue() {
            long recent = lostSinceDrill.getAndSet(0);
            long own = lost.addAndGet(recent);
            if ((lostByAll.addAndGet(recent) > PATIENCE || own > loop.compilation * MILLISECOND)
                    && drilling.tryLock()) {
                try {
                    lostSinceDrill.set(PAUSE - (PAUSE << Math.min(MOST_DOUBLINGS, drills++ / DRILLS_PER_PAUSE)));
                    drill();
                } finally {
                    drilling.unlock();
                }
            }
        }

        boolean drill() {
            Loops rival = vector == null ? KernelChoice.vectorLoops() : vector;
            vector = rival;
            drill = drill == null ? new Drill(loop, plain, rival) : drill;
            boolean passed = drill.vectorKeepsUp();
            chosen = passed ? rival : chosen;
            return passed;
        }
    }
}
