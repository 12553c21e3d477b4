package io.monge.barycenter.internal.certificate;

import io.monge.api.geometry.Plan;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What the certificate needs of a group of measures. All of it adds up across groups. */
public interface CertificateTerms {
    /** The plans' share of the lower bound or, without the costs, of a proof of infeasibility. */
    DualTerms dualTerms(boolean withCosts);

    /** The plans' row sums over the number of all measures. */
    double[] meanRowSums();

    /** Measures the current plans against a barycenter. */
    Measured measure(double[] barycenter);

    /** Measures exact plans for a barycenter, where there is a solver for them. */
    Optional<Measured> measureExact(double[] barycenter);

    /**
     * The dual objective, short of the barycenter's own term.
     *
     * @param rowPotentials the sum of the plans' row potentials, whose least product with a barycenter is that term
     * @param ofPlans the sum of the plans' terms
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record DualTerms(double[] rowPotentials, double ofPlans) implements Serializable {
        /** The terms of both groups. */
        public DualTerms plus(DualTerms other) {
            double[] sum = new double[rowPotentials.length];
            Arrays.setAll(sum, r -> rowPotentials[r] + other.rowPotentials[r]);
            return new DualTerms(sum, ofPlans + other.ofPlans);
        }
    }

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
