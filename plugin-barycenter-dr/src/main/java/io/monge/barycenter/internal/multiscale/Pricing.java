package io.monge.barycenter.internal.multiscale;

import java.util.Arrays;

/** The costs from the support to one measure's bins, and searches for the least <em>net costs</em>: cost less potential. */
interface Pricing {
    double cost(int point, int bin);

    /**
     * Each bin's cheapest support points under the points' potential.
     *
     * @param limits for each bin, only net costs below this are listed
     */
    Shortlists cheapestPoints(double[] potential, int count, double[] limits);

    /** Each support point's cheapest bin under the bins' potential. */
    Shortlists cheapestBins(double[] potential);

    /**
     * What a search found for each of its sources.
     *
     * @param width the room for each source in {@code targets}
     * @param targets the cheapest first, and -1 where the list has ended
     * @param least a number that none of the source's net costs is below, listed or not
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Shortlists(int width, int[] targets, double[] least) {
        static Shortlists empty(int sources, int width) {
            int[] targets = new int[Math.multiplyExact(sources, width)];
            Arrays.fill(targets, -1);
            return new Shortlists(width, targets, new double[sources]);
        }
    }
}
