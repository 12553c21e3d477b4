package io.monge.barycenter.internal;

import io.monge.api.geometry.Plan;

/** A run of Douglas-Rachford on all the plans, seen after its last step. */
interface Iterates {
    void step();

    /** One measure's plan, from the support to all of its bins. It keeps its bounds, and its margins only nearly. */
    Plan plan(int measure);

    Duals duals(int measure);

    /** The averaged marginal. Minus the sum of the row potentials is normal to the barycenter's sets there. */
    double[] average();
}
