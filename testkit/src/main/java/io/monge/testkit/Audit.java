package io.monge.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.monge.api.Certificate;
import io.monge.api.Claim;
import io.monge.api.Outcome;

/**
 * What a plugin's author has measured of an answer, by plain code that shares nothing with the solver. {@link
 * SolverContract} holds the result's certificate and claim against it. Immutable.
 */
public final class Audit {
    /** The figures that a certificate and an audit both compute from the same answer agree to this fraction. */
    private static final double ROUNDING = 1e-9;

    /** An objective below this share of the scale is judged as if it had that size, as in a certificate. */
    private static final double NEAR_ZERO = 1e-4;

    private final double objective;
    private final double optimum;
    private final double gain;
    private final double infeasibility;

    private final double scale;

    private Audit(double objective, double optimum, double gain, double infeasibility, double scale) {
        this.scale = scale;
        this.objective = objective;
        this.optimum = optimum;
        this.gain = gain;
        this.infeasibility = infeasibility;
    }

    /** The answer's objective, computed again from the answer; for a formula, its value. That is all that a completed result needs. */
    public static Audit ofObjective(double objective) {
        return new Audit(objective, Double.NaN, Double.NaN, 0, 0);
    }

    /** Adds the least objective of any answer, from another solver or a formula. An optimal result needs it. */
    public Audit withOptimum(double least) {
        return new Audit(objective, least, gain, infeasibility, scale);
    }

    /**
     * Adds how far the objective's linear model at the answer can fall among the feasible answers, in the objective's
     * units. A stationary result needs it, or the optimum.
     */
    public Audit withFirstOrderGain(double largest) {
        return new Audit(objective, optimum, largest, infeasibility, scale);
    }

    /** Adds how far the answer is from its margins and constraints, relative to its mass. */
    public Audit withInfeasibility(double relative) {
        return new Audit(objective, optimum, gain, relative, scale);
    }

    /**
     * Adds the typical objective of a poor answer, as {@link Certificate#gap} takes it. Without it, an objective that
     * should be zero is allowed no rounding.
     */
    public Audit withScale(double typical) {
        return new Audit(objective, optimum, gain, infeasibility, typical);
    }

    /** Fails unless the outcome's figures, and its claim if it has one, agree with this audit. */
    void check(Outcome outcome, double tolerance) {
        Certificate certificate = outcome.certificate();
        double size =
                Math.max(Math.abs(objective), Double.isNaN(certificate.cost()) ? 0 : Math.abs(certificate.cost()));
        size = Math.max(size, NEAR_ZERO * scale);
        double allowed = 2 * tolerance * size + ROUNDING * size;
        Claim claim = outcome.claim().orElse(null);
        if (!Double.isNaN(certificate.objective()) || claim == Claim.OPTIMAL || claim == Claim.STATIONARY) {
            double slack = Math.max(allowed, Double.isNaN(certificate.error()) ? 0 : 2 * certificate.error() * size);
            assertEquals(objective, certificate.objective(), slack, "the objective must be the answer's");
        }
        assertFalse(
                certificate.lowerBound() > optimum + allowed / 10,
                "the lower bound " + certificate.lowerBound() + " is above the optimum " + optimum);
        assertFalse(
                infeasibility > 2 * Math.max(certificate.marginalError(), certificate.constraintViolation()) + ROUNDING,
                "the answer is infeasible by " + infeasibility + ", which is more than its certificate says");
        if (claim == Claim.OPTIMAL) {
            assertFalse(Double.isNaN(optimum), "the result claims to be optimal; give the audit the optimum");
            assertTrue(
                    objective - optimum <= allowed,
                    "the result claims to be optimal, but its objective is " + objective + " and the optimum "
                            + optimum);
        } else if (claim == Claim.STATIONARY) {
            double possible = Double.isNaN(gain) ? objective - optimum : gain;
            assertFalse(
                    Double.isNaN(possible), "the result claims to be stationary; give the audit the first-order gain");
            assertTrue(
                    possible <= allowed,
                    "the result claims to be stationary, but its objective could fall by " + possible);
        }
    }
}
