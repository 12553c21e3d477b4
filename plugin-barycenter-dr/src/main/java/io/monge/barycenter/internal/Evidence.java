package io.monge.barycenter.internal;

import io.monge.api.geometry.Plan;
import java.util.List;
import java.util.Optional;

/** What the certificate needs of a group of measures. The vectors add up across groups. */
public interface Evidence {
    /** The summed row potentials, and after them the sum of the plans' own terms of the lower bound. */
    double[] dualTerms(boolean withCosts);

    /** The plans' row sums over the number of all measures. */
    double[] meanRowSums();

    /** Measures the current plans against a barycenter. */
    Measured measure(double[] barycenter);

    /** Measures exact plans for a barycenter, where there is a solver for them. */
    Optional<Measured> measureExact(double[] barycenter);

    /**
     * Some plans' figures.
     *
     * @param cost their weighted cost
     * @param marginalError the worst marginal error
     * @param violation the worst violation
     * @param plans the plans, or none if they stay where they were computed
     */
    record Measured(double cost, double marginalError, double violation, List<Plan> plans) {}
}
