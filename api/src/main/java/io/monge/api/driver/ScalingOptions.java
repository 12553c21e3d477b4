package io.monge.api.driver;

import io.monge.api.transport.Potentials;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How to run alternating scaling. Immutable. */
public final class ScalingOptions {
    private final boolean accelerated;
    private final @Nullable Potentials start;
    private final double startEpsilon;
    private final Observer observer;

    private ScalingOptions(boolean accelerated, @Nullable Potentials start, double startEpsilon, Observer observer) {
        this.accelerated = accelerated;
        this.start = start;
        this.startEpsilon = startEpsilon;
        this.observer = observer;
    }

    /** Newton steps on the columns, with epsilon lowered in stages: fast however small epsilon is. */
    public static ScalingOptions accelerated() {
        return new ScalingOptions(true, null, 0, (potentials, dualValue, error) -> {});
    }

    /** The textbook iteration from a zero row potential: solve every column exactly, then every row, and repeat. */
    public static ScalingOptions plain() {
        return new ScalingOptions(false, null, 0, (potentials, dualValue, error) -> {});
    }

    /** Starts from potentials that nearly solve the problem at the given strength, which is at least its own. */
    public ScalingOptions startingFrom(Potentials start, double epsilon) {
        return new ScalingOptions(accelerated, start, epsilon, observer);
    }

    /** Sets who sees each iterate. */
    public ScalingOptions observedBy(Observer observer) {
        return new ScalingOptions(accelerated, start, startEpsilon, observer);
    }

    /** Whether Newton steps are taken. */
    public boolean isAccelerated() {
        return accelerated;
    }

    /** The potentials to start from, if any. */
    public Optional<Potentials> start() {
        return Optional.ofNullable(start);
    }

    /** The strength that the start belongs to. */
    public double startEpsilon() {
        return startEpsilon;
    }

    /** Who sees each iterate. */
    public Observer observer() {
        return observer;
    }

    /** Sees the iterates, each after its rows have been solved. */
    @FunctionalInterface
    public interface Observer {
        /** Takes one iterate, the dual objective there, and its marginal error. */
        void accept(Potentials potentials, double dualValue, double error);
    }
}
