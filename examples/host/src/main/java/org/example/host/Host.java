package org.example.host;

import io.monge.api.geometry.PointCloud;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.core.Monge;
import io.monge.sinkhorn.Entropy;
import org.jspecify.annotations.NullMarked;

/** Solves two problems that need different plugins, and prints what solved them. */
@NullMarked
public final class Host {
    private Host() {}

    /** Takes no arguments. */
    public static void main(String[] arguments) {
        Transport exact = Transport.between(
                PointCloud.of(new double[][] {{0, 0}, {4, 1}}), PointCloud.of(new double[][] {{1, 0}, {2, 2}, {5, 1}}));
        try (Monge monge = Monge.create()) {
            for (Transport problem : new Transport[] {exact, exact.regularizedBy(Entropy.of(1))}) {
                TransportResult result = monge.solve(problem);
                System.out.println(result.status() + " by "
                        + result.outcome().effort().solver() + " on " + monge.kernel() + " kernels");
            }
        }
    }
}
