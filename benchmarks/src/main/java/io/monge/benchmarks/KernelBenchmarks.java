package io.monge.benchmarks;

import io.monge.api.compute.Kernels;
import io.monge.core.kernel.CoreKernels;
import io.monge.core.kernel.KernelChoice;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The hot kernels on one thread, vector against scalar, in nanoseconds an element. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmarks {
    private static final int N = 4000;

    /** Which kernels. */
    @Param({"vector", "scalar"})
    public String kind = "vector";

    private final double[] values = new Random(1).doubles(N).toArray();
    private final double[] out = new double[N];
    private final float[] matrix = new float[N * N];
    private final float[] scalings = new float[N];

    private final float[] sums = new float[N];
    private CoreKernels kernels = KernelChoice.scalar();

    /** For JMH. */
    public KernelBenchmarks() {}

    /** Picks the kernels. */
    @Setup
    public void choose() {
        kernels = kind.equals("vector") ? KernelChoice.best() : KernelChoice.scalar();
        Arrays.fill(matrix, 1);
    }

    /** Exponentials in float64. */
    @Benchmark
    @OperationsPerInvocation(N)
    public double exp() {
        return kernels.exp(values, -3, out, N);
    }

    /** Logarithms. */
    @Benchmark
    @OperationsPerInvocation(N)
    public void log() {
        kernels.log(values, out, N);
    }

    /** Exponentials into the float32 kernel. */
    @Benchmark
    @OperationsPerInvocation(N)
    public void expToFloat() {
        kernels.expToFloat(values, -3, matrix, 0, N);
    }

    /** One fused Sinkhorn pass over a kernel that is larger than the caches. */
    @Benchmark
    @OperationsPerInvocation(N * N)
    public void sinkhornPass() {
        pass(kernels, matrix, scalings, sums);
    }

    /** As the solver does it: four rows are multiplied, and then accumulated while they are in the cache. */
    static void pass(Kernels kernels, float[] matrix, float[] scalings, float[] sums) {
        float[] factors = new float[4];
        for (int offset = 0; offset < matrix.length; offset += 4 * sums.length) {
            kernels.multiply(matrix, offset, 4, scalings, factors, sums.length);
            kernels.multiplyTransposed(matrix, offset, 4, factors, sums, sums.length);
        }
    }
}
