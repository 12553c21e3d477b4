package io.monge.barycenter.internal.multiscale;

import io.monge.api.geometry.PointTree;
import io.monge.api.geometry.TreeSearch;
import io.monge.api.spi.SolverContext;

/** Pricing between points in up to three dimensions. It stores no costs, and looks at few of them. */
final class TreePricing implements Pricing {
    private final PointTree support;
    private final PointTree bins;
    private final int[] pointPositions;
    private final int[] binPositions;
    private final SolverContext context;

    TreePricing(PointTree support, PointTree bins, SolverContext context) {
        this.support = support;
        this.bins = bins;
        this.context = context;
        pointPositions = positions(support);
        binPositions = positions(bins);
    }

    private static int[] positions(PointTree tree) {
        int[] positions = new int[tree.size()];
        for (int position = 0; position < positions.length; position++) {
            positions[tree.index(position)] = position;
        }
        return positions;
    }

    @Override
    public double cost(int point, int bin) {
        return support.cost(pointPositions[point], bins, binPositions[bin]);
    }

    @Override
    public Shortlists cheapestPoints(double[] potential, int count, double[] limits) {
        return search(bins, support, potential, count, limits);
    }

    @Override
    public Shortlists cheapestBins(double[] potential) {
        return search(support, bins, potential, 1, new double[0]);
    }

    private Shortlists search(PointTree sources, PointTree targets, double[] potential, int count, double[] limits) {
        Shortlists lists = Shortlists.empty(sources.size(), count);
        TreeSearch.Cursor cursor = TreeSearch.of(targets, targets.byPosition(potential), context.workers())
                .cursor(sources);
        for (int position = 0; position < sources.size(); position++) {
            if (position % 256 == 0) {
                context.lastCheckpoint();
            }
            int source = sources.index(position);
            int found =
                    cursor.cheapest(position, count, limits.length == 0 ? Double.POSITIVE_INFINITY : limits[source]);
            for (int rank = 0; rank < found; rank++) {
                lists.targets()[source * count + rank] = targets.index(cursor.target(rank));
            }
            lists.least()[source] = found == 0 ? cursor.rest() : Math.min(cursor.netCost(0), cursor.rest());
        }
        return lists;
    }
}
