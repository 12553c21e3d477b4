package io.monge.lowrank.internal;

/** The mean costs between the points of one side and the hubs' members on the other. */
interface HubCosts {
    /** What these costs need to know of a factor. Side 0 is the sources, and side 1 the targets. */
    Profile profile(int side, Shares shares);

    /** For each hub, the mean cost between its sources and its targets. */
    double[] within(Profile sources, Profile targets);

    /** Writes each point's mean cost to each hub's members on the other side, less that hub's offset. */
    void fill(int side, Profile other, double[] offsets, double[][] out);

    /**
     * A factor, with a summary of it.
     *
     * @param summary rows whose meaning is the business of the costs that made them
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Profile(Shares shares, double[][] summary) {}
}
