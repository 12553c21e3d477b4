package io.monge.barycenter.internal.multiscale;

import io.monge.api.barycenter.Barycenter;
import io.monge.api.compute.Ranking;
import io.monge.api.compute.Sums;
import io.monge.api.spi.SolverContext;
import io.monge.barycenter.internal.measure.PreparedMeasure;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Support points or bins that are known only by their stored costs. A member's <em>profile</em>, its costs to a few
 * members of the other side, stands in for coordinates, and a cluster is merged into its most typical member.
 */
final class StoredCloud implements Cloud<StoredCloud> {
    private static final int LANDMARKS = 12;

    /** For each of a measure's bins, its costs from the whole support; none for the support. */
    private final double[][] costs;

    /** Which of the support points or bins the members are. */
    private final int[] members;

    private final double[] amounts;
    private final double[][] profiles;
    private final int[] order;

    private StoredCloud(double[][] costs, int[] members, double[] amounts, double[][] profiles) {
        this.costs = costs;
        this.members = members;
        this.amounts = amounts;
        this.profiles = profiles;
        order = IntStream.range(0, members.length).toArray();
        for (int depth = 0; members.length > 1L << depth; depth++) {
            for (long cluster = 0; cluster < 1L << depth; cluster++) {
                sortAlongWidestAxis(
                        (int) ((members.length * cluster) >> depth), (int) ((members.length * (cluster + 1)) >> depth));
            }
        }
    }

    /** Stores a problem's costs, and takes some of its support points. */
    static Resolution<StoredCloud> of(Barycenter problem, int[] points, double[] caps, SolverContext context) {
        List<PreparedMeasure> measures = PreparedMeasure.of(problem, 1, context);
        // Landmarks at even strides could all lie in one column of an image.
        Random random = new Random(0);
        int[] landmarkPoints =
                random.ints(LANDMARKS, 0, points.length).map(r -> points[r]).toArray();
        List<double[]> landmarkBins = IntStream.range(0, LANDMARKS)
                .mapToObj(k -> measures.get(k % measures.size()).costs)
                .map(costs -> costs[random.nextInt(costs.length)])
                .toList();
        double[][] ofPoints = profiles(points.length, r -> landmarkBins.stream()
                .mapToDouble(costs -> costs[points[r]])
                .toArray());
        return new Resolution<>(
                new StoredCloud(new double[0][], points, caps, ofPoints),
                measures.stream()
                        .map(measure -> of(measure, landmarkPoints, context))
                        .toList());
    }

    private static StoredCloud of(PreparedMeasure measure, int[] landmarks, SolverContext context) {
        context.checkpoint();
        int bins = measure.bins.length;
        return new StoredCloud(
                measure.costs, IntStream.range(0, bins).toArray(), measure.weights, profiles(bins, bin -> Arrays.stream(
                                landmarks)
                        .mapToDouble(r -> measure.costs[bin][r])
                        .toArray()));
    }

    /** Less their means, since adding a number to all of a member's costs changes no plan. */
    private static double[][] profiles(int size, IntFunction<double[]> landmarkCosts) {
        double[][] profiles = IntStream.range(0, size).mapToObj(landmarkCosts).toArray(double[][]::new);
        for (double[] profile : profiles) {
            double mean = Sums.of(profile) / LANDMARKS;
            Arrays.setAll(profile, k -> profile[k] - mean);
        }
        return profiles;
    }

    private void sortAlongWidestAxis(int from, int to) {
        int[] cluster = Arrays.copyOfRange(order, from, to);
        int widest = 0;
        double width = 0;
        for (int axis = 0; axis < LANDMARKS; axis++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int member : cluster) {
                least = Math.min(least, profiles[member][axis]);
                most = Math.max(most, profiles[member][axis]);
            }
            if (most - least > width) {
                width = most - least;
                widest = axis;
            }
        }
        double[] values = new double[cluster.length];
        for (int k = 0; k < cluster.length; k++) {
            values[k] = profiles[cluster[k]][widest];
        }
        int at = from;
        for (int k : Ranking.ascending(values)) {
            order[at++] = cluster[k];
        }
    }

    @Override
    public double[] amounts() {
        return amounts;
    }

    @Override
    public int index(int position) {
        return order[position];
    }

    @Override
    public StoredCloud merged(Groups clusters, SolverContext context) {
        context.lastCheckpoint();
        int[] typical = new int[clusters.count()];
        for (int cluster = 0; cluster < typical.length; cluster++) {
            double[] mean = clusters.mean(cluster, amounts, k -> profiles[k]);
            typical[cluster] = clusters.of(cluster)
                    .boxed()
                    .min(Comparator.comparingDouble(k -> Sums.distance(profiles[k], mean)))
                    .orElseThrow();
        }
        return new StoredCloud(
                costs,
                Arrays.stream(typical).map(k -> members[k]).toArray(),
                clusters.totals(amounts),
                Arrays.stream(typical).mapToObj(k -> profiles[k]).toArray(double[][]::new));
    }

    @Override
    public Pricing pricedFrom(StoredCloud support, SolverContext context) {
        return new StoredPricing(
                Arrays.stream(members).mapToObj(bin -> costs[bin]).toArray(double[][]::new), support.members, context);
    }
}
