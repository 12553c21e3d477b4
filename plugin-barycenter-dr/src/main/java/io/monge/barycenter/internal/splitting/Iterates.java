package io.monge.barycenter.internal.splitting;

/** A run of Douglas-Rachford on all the plans, seen after its last step. */
public interface Iterates {
    /** Takes one step. */
    void step();

    /** The averaged marginal. Minus the sum of the row potentials is normal to the barycenter's sets there. */
    double[] average();
}
