package io.monge.barycenter.internal.splitting;

import io.monge.api.geometry.Plan;

/** The plans and multipliers of the measures at hand, after the last step. */
public interface Plans {
    /** One measure's plan, from the support to all of its bins. It keeps its bounds, and its margins only nearly. */
    Plan plan(int index);

    Duals duals(int index);
}
