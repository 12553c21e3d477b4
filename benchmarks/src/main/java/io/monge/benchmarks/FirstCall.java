package io.monge.benchmarks;

import io.monge.api.Status;
import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.sinkhorn.Entropy;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** A host that makes an engine and solves once. It loads nothing of Monge's before its clock starts. */
public final class FirstCall {
    private FirstCall() {}

    /**
     * Prints the seconds that the engine and the solve took, the cost and the marginal error.
     *
     * @param arguments the folder of arrays, the dimension, epsilon, and whether to warm up before the solve
     */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        double[][] x = rows(folder.resolve("x.npy"), Integer.parseInt(arguments[1]));
        double[][] y = rows(folder.resolve("y.npy"), x[0].length);
        double[] a = rows(folder.resolve("a.npy"), x.length)[0];
        double[] b = rows(folder.resolve("b.npy"), y.length)[0];
        double epsilon = Double.parseDouble(arguments[2]);
        long start = System.nanoTime();
        try (Monge monge = Monge.create()) {
            if (Boolean.parseBoolean(arguments[3])) {
                monge.warmUp();
            }
            long made = System.nanoTime();
            Transport exact =
                    Transport.between(PointCloud.of(x), PointCloud.of(y)).withMargins(Margins.of(a, b));
            TransportResult result = monge.solve(epsilon == 0 ? exact : exact.regularizedBy(Entropy.of(epsilon)));
            long end = System.nanoTime();
            if (result.status() != Status.SOLVED) {
                throw new IllegalStateException(result.outcome().toString());
            }
            System.out.println((made - start) / 1e9 + " " + (end - made) / 1e9 + " " + result.cost() + " "
                    + result.certificate().marginalError());
        }
    }

    /** The float64 array of a version 1 .npy file, whose header's length is at byte 8. */
    private static double[][] rows(Path file, int width) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        DoubleBuffer numbers = bytes.position(10 + bytes.getShort(8)).asDoubleBuffer();
        double[][] rows = new double[numbers.remaining() / width][width];
        for (double[] row : rows) {
            numbers.get(row);
        }
        return rows;
    }
}
