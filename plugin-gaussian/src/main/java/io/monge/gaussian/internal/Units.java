package io.monge.gaussian.internal;

import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Request;
import io.monge.gaussian.Gaussian;

/** Converts laws between the files' own units and those of the request's points, which may be standardized. */
final class Units {
    private Units() {}

    /** The law of a mean from one of the request's tables, and a covariance as its file gave it. */
    static Gaussian shared(double[] mean, Matrix ownCovariance, Request request) {
        double[] units = request.units(mean.length);
        return Gaussian.of(
                mean,
                Matrix.generate(mean.length, mean.length, (k, l) -> ownCovariance.get(k, l) / (units[k] * units[l])));
    }

    static Gaussian own(Gaussian law, Request request) {
        int size = law.dimension();
        double[] units = request.units(size);
        Matrix covariance = law.covariance();
        return Gaussian.of(
                request.inOwnUnits(PointCloud.of(new double[][] {law.mean()})).point(0),
                Matrix.generate(size, size, (k, l) -> covariance.get(k, l) * (units[k] * units[l])));
    }
}
