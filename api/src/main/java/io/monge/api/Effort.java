package io.monge.api;

import java.time.Duration;
import java.util.Optional;

/**
 * What a run took.
 *
 * @param solver the name of the solver that ran
 * @param kernel {@code vector} or {@code scalar}
 * @param iterations the solver's own steps: sweeps, Newton steps or pivots
 * @param elapsed wall time, computing the costs included
 */
public record Effort(String solver, String kernel, long iterations, Duration elapsed) {
    /** What would make the run faster, if anything is known to. It needs API revision 4. */
    public Optional<String> advice() {
        return adviceFor(kernel);
    }

    /** The same for any run on these kernels. */
    public static Optional<String> adviceFor(String kernel) {
        return kernel.equals("scalar")
                ? Optional.of(
                        "the kernels are scalar, and up to five times slower than the vector ones; start Java with --add-modules jdk.incubator.vector")
                : Optional.empty();
    }
}
