package io.monge.gaussian;

import io.monge.api.Claim;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.geometry.Matrix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The 2-Wasserstein distance between two normal laws, also called the Bures-Wasserstein distance, and the linear map that
 * attains it: {@code W^2 = |m - n|^2 + tr(S + T - 2 (S^1/2 T S^1/2)^1/2)}. It is a formula, so the claim is {@link
 * Claim#COMPLETED}. Between fitted clouds it sees only means and covariances, and is at most their own distance.
 */
public final class GaussianTransport implements Problem<GaussianResult> {
    private final List<Gaussian> laws;

    private GaussianTransport(List<Gaussian> laws) {
        this.laws = laws;
    }

    /** The problem between two laws of one dimension. */
    public static GaussianTransport between(Gaussian source, Gaussian target) {
        return new GaussianTransport(Gaussian.inOneSpace(List.of(source, target)));
    }

    /** The law to move. */
    public Gaussian source() {
        return laws.get(0);
    }

    /** The law to reach. */
    public Gaussian target() {
        return laws.get(1);
    }

    @Override
    public GaussianResult unanswered(Outcome outcome) {
        return new GaussianResult(this, null, outcome);
    }

    /** For solvers: the result with the map's matrix, if there is a map. The certificate's cost is the squared distance. */
    public GaussianResult answered(@Nullable Matrix linearPart, Outcome outcome) {
        return new GaussianResult(this, linearPart, outcome);
    }
}
