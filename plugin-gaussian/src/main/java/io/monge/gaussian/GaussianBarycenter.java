package io.monge.gaussian;

import io.monge.api.Claim;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.Result;
import org.jspecify.annotations.Nullable;

/**
 * The average of some normal laws by transport: the law whose weighted mean squared {@linkplain GaussianTransport distance}
 * to them is least. It is normal too. The claim is {@link Claim#STATIONARY}, and the gap is the size of the last step
 * over the root of the cost, so it measures the covariance and not just the cost.
 *
 * @param laws the laws, with how much each counts
 */
public record GaussianBarycenter(GaussianMixture laws) implements Problem<GaussianBarycenter.Average> {
    @Override
    public Average unanswered(Outcome outcome) {
        return new Average(null, outcome);
    }

    /** For solvers: a result with a law. */
    public Average answered(Gaussian law, Outcome outcome) {
        return new Average(law, outcome);
    }

    /** The barycenter. The certificate's cost is its weighted mean squared distance to the laws. */
    public static final class Average implements Result {
        private final @Nullable Gaussian law;
        private final Outcome outcome;

        private Average(@Nullable Gaussian law, Outcome outcome) {
            this.law = law;
            this.outcome = outcome;
        }

        /** Whether there is a law: always when solved, and usually when stopped. */
        public boolean hasLaw() {
            return law != null;
        }

        /** The law. */
        public Gaussian law() {
            return outcome.require(law);
        }

        @Override
        public Outcome outcome() {
            return outcome;
        }
    }
}
