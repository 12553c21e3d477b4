package io.monge.core.certificate;

import io.monge.api.compute.Workers;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.geometry.PointTree;
import io.monge.api.geometry.TreeSearch;
import io.monge.api.spi.SolverContext;
import java.util.Optional;

/**
 * The c-transform {@code min_j C_ij - g_j} between large clouds in few dimensions, on trees of the certificate's own.
 * Where a part of a tree is skipped, its proven bound stands in for it, so the result is never above the full pass's.
 */
final class TreeTransform {
    /** Building the trees and searching costs a point as much as this many cells of a vectorized pass. */
    private static final int CELLS_PER_POINT = 3000;

    /** Other metrics take about this many times as long a cell. */
    private static final int SLOWER = 10;

    private TreeTransform() {}

    static boolean pays(Geometry geometry) {
        PointGeometry points = geometry.points().filter(PointTree::suits).orElse(null);
        if (points == null) {
            return false;
        }
        boolean fast = points.metric().equals(Metric.squaredEuclidean())
                || points.metric().equals(Metric.euclidean());
        long cells = (long) points.rows() * points.columns();
        return cells >= (fast ? CELLS_PER_POINT : CELLS_PER_POINT / SLOWER) * ((long) points.rows() + points.columns());
    }

    /** Empty if the trees do not fit the memory, or a potential is NaN or infinitely large. */
    static Optional<double[]> of(
            PointGeometry points, double[] columnPotential, SolverContext context, Runnable checkpoint) {
        long bytes = PointTree.BYTES_PER_POINT * ((long) points.rows() + points.columns());
        boolean usable = bytes <= context.memoryAvailable();
        for (double value : columnPotential) {
            usable &= value < Double.POSITIVE_INFINITY;
        }
        if (!usable) {
            return Optional.empty();
        }
        Workers workers = context.workers();
        PointTree targets = PointTree.of(points.targets(), points.metric(), workers);
        checkpoint.run();
        PointTree sources = PointTree.of(points.sources(), points.metric(), workers);
        TreeSearch search = TreeSearch.of(targets, targets.byPosition(columnPotential), workers);
        return Optional.of(sources.byIndex(search.transform(sources, workers, checkpoint)));
    }
}
