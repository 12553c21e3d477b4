package io.monge.sinkhorn;

import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.transport.Gradients;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The divergence's gradient in one side's weights: the potential between the measures, less the mean of the two
 * potentials of that measure against itself. Only the first can be far off, since in the second what the margins leave
 * loose is a shift of one potential against the other.
 */
final class DivergenceWeights {
    private DivergenceWeights() {}

    static double[] gradient(Transport problem, Gradients between, boolean ofSources, TransportResult own) {
        double[] cross = ofSources ? between.sourceWeightGradient() : between.targetWeightGradient();
        double[] facing = ofSources ? between.targetWeightGradient() : between.sourceWeightGradient();
        double[] weights =
                ofSources ? problem.margins().source() : problem.margins().target();
        double epsilon = problem.regularization().orElseThrow().epsilon();
        PointGeometry points = problem.geometry().points().orElseThrow();
        PointCloud cloud = ofSources ? points.sources() : points.targets();
        Geometry within = Geometry.between(cloud, cloud, points.metric());
        Gradients itself = Transport.over(within)
                .withWeights(weights, weights)
                .regularizedBy(Entropy.of(epsilon))
                .gradients(own);
        double[] row = itself.sourceWeightGradient();
        double[] column = itself.targetWeightGradient();
        // Each potential is epsilon times the logarithm of the weight, plus a soft minimum. The logarithms cancel.
        return IntStream.range(0, weights.length)
                .mapToDouble(k -> weights[k] > 0
                        ? cross[k] - (row[k] + column[k]) / 2
                        : softMinimum(points, k, ofSources, facing, epsilon)
                                - softMinimum(within, k, true, column, epsilon) / 2
                                - softMinimum(within, k, false, row, epsilon) / 2)
                .toArray();
    }

    /** {@code -epsilon log sum exp((potential - cost) / epsilon)} along one row or column. */
    static double softMinimum(Geometry costs, int line, boolean isRow, double[] potential, double epsilon) {
        double[] gains = new double[potential.length];
        Arrays.setAll(gains, k -> potential[k] - (isRow ? costs.cost(line, k) : costs.cost(k, line)));
        double top = Arrays.stream(gains).max().orElseThrow();
        double sum = Arrays.stream(gains)
                .map(gain -> Math.exp((gain - top) / epsilon))
                .sum();
        return -top - epsilon * Math.log(sum);
    }
}
