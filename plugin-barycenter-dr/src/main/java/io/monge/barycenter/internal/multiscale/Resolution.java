package io.monge.barycenter.internal.multiscale;

import io.monge.api.compute.Sums;
import io.monge.api.spi.SolverContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The support and the measures, at their own resolution or a coarser one.
 *
 * @param <C> their kind
 */
record Resolution<C extends Cloud<C>>(C support, List<C> measures) {
    /** At two to this power, a bin is offered nearly the whole support. */
    private static final int COARSEST_DEPTH = 3;

    /** The depth of the clusters that the next coarser resolution merges: about four members each, in the largest cloud. */
    private int coarserDepth() {
        int largest = Math.max(
                support.size(), measures.stream().mapToInt(Cloud::size).max().orElseThrow());
        return (int) Math.round(Math.log(largest / 4.0) / Math.log(2));
    }

    boolean isCoarsest() {
        return coarserDepth() < COARSEST_DEPTH;
    }

    Resolution<C> coarser(SolverContext context) {
        int depth = coarserDepth();
        return new Resolution<>(
                merged(support, depth, context),
                measures.stream().map(cloud -> merged(cloud, depth, context)).toList());
    }

    private C merged(C cloud, int depth, SolverContext context) {
        return cloud.size() <= 1 << depth ? cloud : cloud.merged(cloud.clusters(depth), context);
    }

    /** Feasible plans, which split every bin among all the support points by their caps. */
    List<RestrictedPlan> spreadEvenly(SolverContext context) {
        return measures.stream().map(measure -> spreadEvenly(measure, context)).toList();
    }

    private RestrictedPlan spreadEvenly(C measure, SolverContext context) {
        Pricing pricing = measure.pricedFrom(support, context);
        double total = Sums.of(support.amounts());
        Cells cells = new Cells(measure.size(), measure.size() * support.size());
        for (int bin = 0; bin < measure.size(); bin++) {
            for (int point = 0; point < support.size(); point++) {
                cells.add(point, pricing.cost(point, bin), support.amounts()[point] / total);
            }
            cells.closeRun(bin);
        }
        return new RestrictedPlan(measure.amounts(), pricing, cells, new double[support.size()]);
    }

    /**
     * Plans at this resolution from those at the {@link #coarser} one. A cluster's mass is split among its points by their
     * caps, which keeps the plans as feasible as they were. The potentials are the least net costs to the merged bins.
     */
    List<RestrictedPlan> refine(Resolution<C> coarser, List<RestrictedPlan> coarsePlans, SolverContext context) {
        Groups points = support.clusters(coarserDepth());
        return context
                .workers()
                .map(measures.size(), 1000L * support.size(), (from, to) -> IntStream.range(from, to)
                        .mapToObj(m -> refine(m, coarser, coarsePlans.get(m), points, context))
                        .toList())
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private RestrictedPlan refine(
            int m, Resolution<C> coarser, RestrictedPlan plan, Groups points, SolverContext context) {
        C measure = measures.get(m);
        Pricing pricing = measure.pricedFrom(support, context);
        Cells coarse = plan.cells();
        Groups bins = measure.clusters(coarserDepth());
        long usual = Cells.usualCount(support.size(), measure.size());
        double children = (double) support.size() / coarser.support.size() * measure.size() / coarse.runs;
        long used = Arrays.stream(coarse.fraction, 0, coarse.count)
                .filter(fraction -> fraction > 0)
                .count();
        // A run that was stopped early leaves dense plans, which would grow sixteenfold with each level.
        int most =
                used * children > 2.0 * usual ? (int) Math.max(1, usual / children / coarse.runs) : Integer.MAX_VALUE;
        Cells cells = new Cells(measure.size(), coarse.count);
        for (int run = 0; run < coarse.runs; run++) {
            int[] kept = coarse.largest(run, most);
            double total = most == Integer.MAX_VALUE
                    ? 1
                    : Arrays.stream(kept).mapToDouble(k -> coarse.fraction[k]).sum();
            for (int bin : bins.of(coarse.bin[run]).toArray()) {
                for (int k : kept) {
                    int cluster = coarse.point[k];
                    for (int c = points.start[cluster]; c < points.start[cluster + 1]; c++) {
                        int point = points.members[c];
                        double part = support.amounts()[point] / coarser.support.amounts()[cluster];
                        cells.add(point, pricing.cost(point, bin), coarse.fraction[k] / total * part);
                    }
                }
                cells.closeRun(bin);
            }
        }
        double[] potential = coarser.measures
                .get(m)
                .pricedFrom(support, context)
                .cheapestBins(plan.binPotential())
                .least();
        return new RestrictedPlan(measure.amounts(), pricing, cells, potential);
    }
}
