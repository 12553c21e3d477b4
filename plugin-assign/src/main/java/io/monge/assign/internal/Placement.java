package io.monge.assign.internal;

/** Each source's target, and how far their total may be from the best; NaN if some sources were never placed. */
final class Placement {
    final int[] targets;
    final double slack;

    Placement(int[] targets, double slack) {
        this.targets = targets;
        this.slack = slack;
    }
}
