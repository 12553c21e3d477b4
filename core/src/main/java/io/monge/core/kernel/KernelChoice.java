package io.monge.core.kernel;

import java.util.Objects;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Picks the vector or the scalar kernels, once. */
public final class KernelChoice {
    private static final Logger LOG = LoggerFactory.getLogger(KernelChoice.class);
    private static final CoreKernels BEST = choose();

    private KernelChoice() {}

    /** The vector kernels if this JVM can run them fast, and otherwise the scalar ones. */
    public static CoreKernels best() {
        return BEST;
    }

    /** The scalar kernels. */
    public static CoreKernels scalar() {
        return new ScalarKernels();
    }

    /** The loops on the Vector API, which are compiled apart; or the plain ones, if this JVM's API does not fit them. */
    static Loops vectorLoops() {
        try {
            return Class.forName(KernelChoice.class.getPackageName() + ".VectorLoops")
                    .asSubclass(Loops.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            LOG.info("The Vector API cannot be used: {}", e.toString());
            return new PlainLoops();
        }
    }

    private static CoreKernels choose() {
        Optional<Module> incubator = ModuleLayer.boot().findModule("jdk.incubator.vector");
        if (incubator.isEmpty()) {
            LOG.info("Using scalar kernels. For SIMD, start Java with --add-modules jdk.incubator.vector");
            return scalar();
        }
        // A requires clause would make every user's compiler warn about the incubator, so the edge is added here.
        KernelChoice.class.getModule().addReads(incubator.get());
        try {
            return new LaneKernels(new LoopChoice());
        } catch (UnsupportedOperationException | LinkageError e) {
            LOG.info(
                    "Using scalar kernels: {}",
                    Objects.requireNonNullElse(e.getCause(), e).toString());
            return scalar();
        }
    }
}
