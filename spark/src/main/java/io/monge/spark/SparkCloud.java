package io.monge.spark;

import io.monge.sinkhorn.distributed.BlockedCloud;
import java.io.Serializable;
import java.util.List;

/** One side's blocks as Sinkhorn's coarse level sees them. Each task is one job. */
record SparkCloud(Blocks side, String metric) implements BlockedCloud {
    @Override
    public int size() {
        return side.weights.length;
    }

    @Override
    public int dimension() {
        return side.dimension;
    }

    @Override
    public int blockCount() {
        return side.spans.count();
    }

    @Override
    public <R extends Serializable> List<R> onEach(Task<R> task) {
        // A copy, so that the job does not capture this object.
        String name = metric;
        return Parcel.open(Jobs.sharing(side.blocks, new Parcel<>(task), shared -> side.blocks
                .map(block -> new Parcel<>(shared.value()
                        .value()
                        .apply(block.cloud(), block.weights(), Engine.metric(name), Engine.context())))
                .collect()));
    }
}
