package io.monge.barycenter;

import io.monge.api.Claim;
import io.monge.api.InvalidInputException;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Regularization;
import io.monge.api.transport.Margins;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The average of several clouds of points, as a cloud whose points are free to move: the given number of equally heavy
 * points whose weighted mean squared Euclidean transport cost to the clouds is least (Cuturi and Doucet, "Fast computation
 * of Wasserstein barycenters", 2014). A {@link Barycenter} instead chooses weights for points that are given.
 *
 * <p>The problem is not convex, so a result is {@linkplain Claim#STATIONARY stationary}: each plan is optimal, and the gap
 * is what moving the points along those plans would still gain. On a line the exact problem has a formula, and the result
 * is optimal; if the number of points allows, it is then the true barycenter, with as many points and such weights as that
 * needs. Immutable.
 */
public final class FreeBarycenter implements Problem<FreeBarycenterResult> {
    private final List<PointCloud> clouds;
    private final List<double[]> masses;
    private final double[] shares;
    private final int size;
    private final @Nullable Regularization regularization;

    private FreeBarycenter(
            List<PointCloud> clouds,
            List<double[]> masses,
            double[] shares,
            int size,
            @Nullable Regularization regularization) {
        this.clouds = clouds;
        this.masses = masses;
        this.shares = shares;
        this.size = size;
        this.regularization = regularization;
    }

    /** The exact barycenter, with this many points, of clouds that count equally and whose points weigh the same. */
    public static FreeBarycenter of(List<PointCloud> clouds, int size) {
        if (clouds.stream().map(PointCloud::dimension).distinct().count() != 1) {
            throw new InvalidInputException("give at least one cloud, and the same number of coordinates in all");
        } else if (size < 1) {
            throw new InvalidInputException("the barycenter cannot have " + size + " points; give at least 1");
        }
        return new FreeBarycenter(
                List.copyOf(clouds),
                clouds.stream()
                        .map(cloud -> Margins.uniform(cloud.size(), 1).source())
                        .toList(),
                Margins.uniform(clouds.size(), 1).source(),
                size,
                null);
    }

    /** Sets the weights of each cloud's points, which are scaled to a total of 1. */
    public FreeBarycenter withPointWeights(List<double[]> weights) {
        requireOneEach(weights.size());
        return new FreeBarycenter(
                clouds,
                IntStream.range(0, clouds.size())
                        .mapToObj(m -> Margins.ofTarget(1, weights.get(m))
                                .requireShape(1, clouds.get(m).size())
                                .normalized()
                                .target())
                        .toList(),
                shares,
                size,
                regularization);
    }

    /** Sets how much each cloud counts; the weights are scaled to a total of 1. */
    public FreeBarycenter withWeights(double... weights) {
        requireOneEach(weights.length);
        return new FreeBarycenter(
                clouds, masses, Margins.ofSource(weights, 1).normalized().source(), size, regularization);
    }

    private void requireOneEach(int given) {
        if (given != clouds.size()) {
            throw new InvalidInputException(
                    "there are " + given + " weights for " + clouds.size() + " measures; give one for each");
        }
    }

    /** Regularizes each plan, which with entropy draws the barycenter's points together. */
    public FreeBarycenter regularizedBy(Regularization term) {
        return new FreeBarycenter(clouds, masses, shares, size, term);
    }

    /** The clouds. */
    public List<PointCloud> clouds() {
        return clouds;
    }

    /** A copy of the weights of one cloud's points. */
    public double[] pointWeights(int cloud) {
        return masses.get(cloud).clone();
    }

    /** A copy of the clouds' weights. */
    public double[] weights() {
        return shares.clone();
    }

    /** The number of points. */
    public int size() {
        return size;
    }

    /** The regularizer and its strength; empty for the exact barycenter. */
    public Optional<Regularization> regularization() {
        return Optional.ofNullable(regularization);
    }

    @Override
    public FreeBarycenterResult unanswered(Outcome outcome) {
        return new FreeBarycenterResult(null, new double[0], List.of(), outcome);
    }

    /** For solvers: a result with weighted points, and a plan from them to each cloud. */
    public FreeBarycenterResult answered(PointCloud points, double[] weights, List<Plan> plans, Outcome outcome) {
        return new FreeBarycenterResult(points, weights.clone(), List.copyOf(plans), outcome);
    }
}
