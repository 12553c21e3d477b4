package io.monge.lowrank.internal;

/**
 * Hubs to start from: some members on each side, which need not make a plan, and a price for each hub.
 *
 * @param gain what a point that changes hubs is likely to gain; NaN if that is not known
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Start(Shares sources, Shares targets, double[] prices, double gain) {}
