package io.monge.spark;

import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.SolverContext;
import io.monge.sinkhorn.internal.Clusters;
import io.monge.sinkhorn.internal.CoarseModel;
import io.monge.sinkhorn.internal.Reduction;
import io.monge.sinkhorn.internal.Sinkhorn;
import java.util.Arrays;
import java.util.Optional;

/** Builds Sinkhorn's coarse model from blocks. The driver sees a bounded number of points, however many there are. */
final class CoarseLevel {
    /** The most cluster centres that all the blocks of a side send to the driver. */
    private static final int MOST_CENTRES = 1 << 16;

    private CoarseLevel() {}

    static Sinkhorn.Coarsening of(Blocks sources, Blocks targets, String metricName, SolverContext context) {
        Metric metric = Engine.metric(metricName);
        int count = CoarseModel.size(
                sources.weights.length, targets.weights.length, sources.dimension, metric, context.memoryAvailable());
        if (count == 0 || Math.max(sources.spans.count(), targets.spans.count()) > MOST_CENTRES / 64) {
            return stages -> Optional.empty();
        }
        return stages -> CoarseModel.of(
                clusters(sources, metricName, count),
                clusters(targets, metricName, count),
                metric,
                reduction -> reduce(targets, metricName, reduction),
                stages,
                context);
    }

    private static Clusters clusters(Blocks side, String metric, int count) {
        int each = MOST_CENTRES / side.spans.count();
        return Clusters.merge(
                side
                        .blocks
                        .map(block -> new Parcel<>(Clusters.of(
                                block.cloud(), block.weights(), Engine.metric(metric), Math.min(each, 4 * count))))
                        .collect()
                        .stream()
                        .map(Parcel::value)
                        .toList(),
                Engine.metric(metric),
                count);
    }

    private static double[] reduce(Blocks targets, String metric, Reduction reduction) {
        return Jobs.sharing(targets.blocks, new Parcel<>(reduction), shared -> targets
                .blocks
                .map(block -> {
                    SolverContext context = Engine.context();
                    Reduction received = shared.value().value();
                    Geometry toCentres = Engine.geometry(block.cloud(), PointCloud.of(received.centres()), metric);
                    return received.apply(context.streamedCosts(toCentres), context);
                })
                .collect()
                .stream()
                .flatMapToDouble(Arrays::stream)
                .toArray());
    }
}
