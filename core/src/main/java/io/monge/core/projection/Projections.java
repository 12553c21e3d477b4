package io.monge.core.projection;

import io.monge.api.compute.Kernels;
import io.monge.api.compute.Sums;
import io.monge.api.compute.Workers;
import io.monge.api.constraint.BregmanSet;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.constraint.LinearSet;
import io.monge.api.driver.Drivers;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Plan;
import io.monge.api.transport.Margins;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Makes the margins' sets, and derives projections for sets that only describe themselves. */
public final class Projections {
    private final Kernels kernels;
    private final Workers workers;

    /** Projections that compute with the given means. */
    public Projections(Kernels kernels, Workers workers) {
        this.kernels = kernels;
        this.workers = workers;
    }

    /** See {@link Drivers#margins}. */
    public EuclideanSet margins(Margins margins) {
        return new MarginPlane(margins);
    }

    /** See {@link Drivers#rowSums}. */
    public BregmanSet rowSums(Margins margins) {
        int n = margins.target().length;
        return sums("row sums", margins.source(), n, n, 1, Plan::rowSums);
    }

    /** See {@link Drivers#columnSums}. */
    public BregmanSet columnSums(Margins margins) {
        double[] target = margins.target();
        return sums("column sums", target, margins.source().length, 1, target.length, Plan::columnSums);
    }

    private BlockSet sums(
            String name, double[] totals, int length, int lineStride, int cellStride, Function<Plan, double[]> sums) {
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        List<Block> blocks = new ArrayList<>();
        for (int line = 0; line < totals.length; line++) {
            int[] cells = IntStream.iterate(line * lineStride, cell -> cell + cellStride)
                    .limit(length)
                    .toArray();
            blocks.add(Block.sum(cells, ones, totals[line]));
        }
        return new BlockSet(name, blocks, plan -> Sums.distance(sums.apply(plan), totals), kernels, workers);
    }

    /** The set itself if it is of the given kind, and otherwise one derived from its bounds or linear conditions. */
    public <S extends ConvexSet> Optional<S> as(Class<S> kind, ConvexSet set, Geometry geometry) {
        if (kind.isInstance(set)) {
            return Optional.of(kind.cast(set));
        } else if (set instanceof EntryBounds bounds) {
            return Optional.of(kind.cast(new Box(bounds, geometry.columns())));
        } else if (set instanceof LinearSet linear) {
            List<Block> blocks = Block.of(linear, geometry.rows(), geometry.columns());
            return Optional.of(kind.cast(new BlockSet(set.name(), blocks, set::violation, kernels, workers)));
        }
        return Optional.empty();
    }
}
