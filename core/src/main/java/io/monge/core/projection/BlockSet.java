package io.monge.core.projection;

import io.monge.api.compute.Kernels;
import io.monge.api.compute.Workers;
import io.monge.api.constraint.BregmanSet;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.geometry.Plan;
import io.monge.api.regularizer.Regularizer;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A set of linear conditions that fall into blocks with no cell in common. */
record BlockSet(String name, List<Block> blocks, ToDoubleFunction<Plan> measure, Kernels kernels, Workers workers)
        implements EuclideanSet, BregmanSet {
    @Override
    public double violation(Plan plan) {
        return measure.applyAsDouble(plan);
    }

    @Override
    public boolean isAffine() {
        return blocks.stream().allMatch(block -> Arrays.equals(block.lower(), block.upper()));
    }

    @Override
    public void project(double[] plan) {
        project(Regularizer.signedQuadratic(), kernels, plan);
    }

    @Override
    public void project(Regularizer regularizer, Kernels with, double[] levels) {
        int longest =
                blocks.stream().mapToInt(block -> block.cells().length).max().orElse(0);
        workers.forEach(blocks.size(), 10L * longest, (from, to) -> {
            BlockSolver solver = new BlockSolver(regularizer, with, longest);
            blocks.subList(from, to).forEach(block -> solver.project(block, levels));
        });
    }
}
