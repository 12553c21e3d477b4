package io.monge.gaussian;

import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.Status;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The distance between two normal laws, and the cheapest map from one to the other. */
public final class GaussianResult implements Result {
    private final GaussianTransport problem;
    private final @Nullable Matrix linearPart;
    private final Outcome outcome;

    GaussianResult(GaussianTransport problem, @Nullable Matrix linearPart, Outcome outcome) {
        this.problem = problem;
        this.linearPart = linearPart;
        this.outcome = outcome;
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }

    /** The distance, in the units of the points. */
    public double distance() {
        return Math.sqrt(outcome.require(status() == Status.SOLVED ? certificate() : null)
                .cost());
    }

    /**
     * The matrix A of the map {@code x -> targetMean + A (x - sourceMean)}. It is empty where the source varies in fewer
     * directions than the target, since no map spreads a point out. A direction in which the source does not vary is dropped.
     */
    public Optional<Matrix> linearPart() {
        return Optional.ofNullable(linearPart);
    }

    /**
     * Maps any points.
     *
     * @throws InvalidInputException if there is no map
     */
    public PointCloud apply(PointCloud points) {
        double[] from = problem.source().mean();
        double[] to = problem.target().mean();
        if (linearPart == null) {
            throw new InvalidInputException(
                    "no map exists, since the source varies in fewer directions than the target; drop its constant or dependent columns, or exchange the two");
        } else if (points.dimension() != from.length) {
            throw new InvalidInputException(
                    "the map takes points with " + from.length + " coordinates, not " + points.dimension());
        }
        double[][] matrix = linearPart.toArray();
        return PointCloud.of(Matrix.ofRows(points.size(), to.length, (i, out) -> {
            double[] point = points.point(i);
            for (int k = 0; k < to.length; k++) {
                for (int l = 0; l < from.length; l++) {
                    out[k] += matrix[k][l] * (point[l] - from[l]);
                }
                out[k] += to[k];
            }
        }));
    }
}
