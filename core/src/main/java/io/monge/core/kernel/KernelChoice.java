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

    private static CoreKernels choose() {
        Optional<Module> incubator = ModuleLayer.boot().findModule("jdk.incubator.vector");
        if (incubator.isEmpty()) {
            LOG.info("Using scalar kernels. For SIMD, start Java with --add-modules jdk.incubator.vector");
            return scalar();
        }
        // A requires clause would make every user's compiler warn about the incubator, so the edge is added here.
        KernelChoice.class.getModule().addReads(incubator.get());
        try {
            return Class.forName(KernelChoice.class.getPackageName() + ".VectorKernels")
                    .asSubclass(CoreKernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            LOG.info(
                    "Using scalar kernels: {}",
                    Objects.requireNonNullElse(e.getCause(), e).toString());
            return scalar();
        }
    }
}
