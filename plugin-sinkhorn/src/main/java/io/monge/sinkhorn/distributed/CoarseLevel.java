package io.monge.sinkhorn.distributed;

import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.SolverContext;
import io.monge.sinkhorn.internal.coarse.Clusters;
import io.monge.sinkhorn.internal.coarse.CoarseModel;
import io.monge.sinkhorn.internal.coarse.Reduction;
import io.monge.sinkhorn.internal.iteration.Sinkhorn;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Builds the coarse model from blocks. The caller's process sees a bounded number of points, however many there are. */
final class CoarseLevel {
    /** The most cluster centres that all the blocks of a side send. */
    private static final int MOST_CENTRES = 1 << 16;

    /** With more blocks, each could send too few centres to stand for it. */
    private static final int MOST_BLOCKS = MOST_CENTRES / 64;

    private CoarseLevel() {}

    static Sinkhorn.Coarsening of(BlockedCloud sources, BlockedCloud targets, Metric metric, SolverContext context) {
        int count = CoarseModel.size(
                sources.size(), targets.size(), sources.dimension(), metric, context.memoryAvailable());
        if (count == 0 || Math.max(sources.blockCount(), targets.blockCount()) > MOST_BLOCKS) {
            return stages -> Optional.empty();
        }
        return stages -> CoarseModel.of(
                Clusters.merge(clustersOfBlocks(sources, count), metric, count),
                Clusters.merge(clustersOfBlocks(targets, count), metric, count),
                metric,
                reduction -> reduce(targets, reduction),
                stages,
                context);
    }

    private static List<Clusters> clustersOfBlocks(BlockedCloud side, int count) {
        int each = Math.min(MOST_CENTRES / side.blockCount(), 4 * count);
        return side.onEach((points, weights, metric, context) -> Clusters.of(points, weights, metric, each));
    }

    private static double[] reduce(BlockedCloud targets, Reduction reduction) {
        List<double[]> byBlock = targets.onEach((points, weights, metric, context) -> {
            Geometry toCentres = Geometry.between(points, PointCloud.of(reduction.centres()), metric);
            return reduction.apply(context.streamedCosts(toCentres), context);
        });
        return byBlock.stream().flatMapToDouble(Arrays::stream).toArray();
    }
}
