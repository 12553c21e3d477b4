package io.monge.benchmarks;

import io.monge.api.Certificate;
import io.monge.api.Result;
import io.monge.api.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** One side's time for a workload, and what it found. */
record Timing(double seconds, double cost, double error) {
    static final Timing NONE = new Timing(Double.NaN, Double.NaN, Double.NaN);

    private static final double WARM_UP_SECONDS = 5;
    private static final double MEASURE_SECONDS = 10;
    private static final int RUNS = 7;

    /** Times a solve that must end as solved. */
    static Timing of(Supplier<? extends Result> solve) {
        return of(solve, Certificate::cost);
    }

    /** Likewise, where the figure to compare with the peer's is not the cost. */
    static Timing of(Supplier<? extends Result> solve, ToDoubleFunction<Certificate> figure) {
        Certificate[] last = new Certificate[1];
        double seconds = median(() -> last[0] = solved(solve.get()));
        return new Timing(seconds, figure.applyAsDouble(last[0]), last[0].marginalError());
    }

    /** The median of three runs of a solve that must end as solved, after a second of warming up. */
    static Timing briefly(Supplier<? extends Result> solve) {
        for (double spent = 0; spent < 1; ) {
            spent += once(() -> solved(solve.get()));
        }
        Certificate[] last = new Certificate[1];
        double[] times = new double[3];
        Arrays.setAll(times, run -> once(() -> last[0] = solved(solve.get())));
        Arrays.sort(times);
        return new Timing(times[1], last[0].cost(), last[0].marginalError());
    }

    /** One run of a long solve that must end as solved. */
    static Timing ofOneRun(Supplier<? extends Result> solve) {
        Certificate[] last = new Certificate[1];
        double seconds = once(() -> last[0] = solved(solve.get()));
        return new Timing(seconds, last[0].cost(), last[0].marginalError());
    }

    private static Certificate solved(Result result) {
        if (result.status() != Status.SOLVED) {
            throw new IllegalStateException(result.outcome().toString());
        }
        return result.certificate();
    }

    /** The median seconds of up to seven runs, after the JIT compiler has had five seconds. */
    static double median(Runnable work) {
        for (double spent = 0; spent < WARM_UP_SECONDS; ) {
            spent += once(work);
        }
        List<Double> times = new ArrayList<>();
        for (double spent = 0; times.size() < RUNS && spent < MEASURE_SECONDS; spent += times.get(times.size() - 1)) {
            times.add(once(work));
        }
        Collections.sort(times);
        return times.get(times.size() / 2);
    }

    static double once(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }
}
