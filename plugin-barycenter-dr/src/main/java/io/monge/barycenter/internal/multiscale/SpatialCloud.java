package io.monge.barycenter.internal.multiscale;

import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.Measure;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.geometry.PointTree;
import io.monge.api.spi.SolverContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Points in up to three dimensions, in the order of their tree. A cluster is merged into its mean. */
final class SpatialCloud implements Cloud<SpatialCloud> {
    private final PointCloud points;
    private final double[] amounts;
    private final Metric metric;
    private final PointTree tree;

    private SpatialCloud(PointCloud points, double[] amounts, Metric metric, SolverContext context) {
        context.lastCheckpoint();
        this.points = points;
        this.amounts = amounts;
        this.metric = metric;
        tree = PointTree.of(points, metric, context.workers());
    }

    /** Whether all the measures have the same support points, and one metric that suits a tree. */
    static boolean suits(Barycenter problem) {
        List<PointGeometry> geometries = problem.measures().stream()
                .flatMap(measure -> measure.geometry().points().stream())
                .filter(PointTree::suits)
                .toList();
        return geometries.size() == problem.measures().size()
                && geometries.stream().distinct().allMatch(geometry -> haveOneSupport(geometry, geometries.get(0)));
    }

    private static boolean haveOneSupport(PointGeometry one, PointGeometry other) {
        return one.metric().equals(other.metric())
                && IntStream.range(0, one.rows())
                        .allMatch(r -> Arrays.equals(
                                one.sources().point(r), other.sources().point(r)));
    }

    /** A problem that {@link #suits}, on some of its support points. */
    static Resolution<SpatialCloud> of(Barycenter problem, int[] points, double[] caps, SolverContext context) {
        PointGeometry first = problem.measures().get(0).geometry().points().orElseThrow();
        return new Resolution<>(
                new SpatialCloud(first.sources().select(points), caps, first.metric(), context),
                problem.measures().stream().map(measure -> of(measure, context)).toList());
    }

    private static SpatialCloud of(Measure measure, SolverContext context) {
        PointGeometry geometry = measure.geometry().points().orElseThrow();
        return new SpatialCloud(
                geometry.targets().select(measure.occupiedBins()),
                Arrays.stream(measure.weights()).filter(weight -> weight > 0).toArray(),
                geometry.metric(),
                context);
    }

    @Override
    public double[] amounts() {
        return amounts;
    }

    @Override
    public int index(int position) {
        return tree.index(position);
    }

    @Override
    public SpatialCloud merged(Groups clusters, SolverContext context) {
        double[][] means = new double[clusters.count()][];
        for (int cluster = 0; cluster < means.length; cluster++) {
            double[] mean = metric.meanOf(clusters.mean(cluster, amounts, k -> metric.lift(points.point(k))));
            means[cluster] = Double.isNaN(mean[0]) ? points.point(clusters.members[clusters.start[cluster]]) : mean;
        }
        return new SpatialCloud(PointCloud.of(Matrix.of(means)), clusters.totals(amounts), metric, context);
    }

    @Override
    public Pricing pricedFrom(SpatialCloud support, SolverContext context) {
        return new TreePricing(support.tree, tree, context);
    }
}
