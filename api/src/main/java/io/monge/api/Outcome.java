package io.monge.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a run ended: the verdict, its cause, the certificate, and the work done. */
public final class Outcome {
    private final Status status;
    private final @Nullable String reason;
    private final @Nullable Obstacle obstacle;
    private final Certificate certificate;
    private final Effort effort;
    private final List<String> warnings;
    private final @Nullable Claim claim;

    private Outcome(
            Status status,
            @Nullable String reason,
            @Nullable Obstacle obstacle,
            Certificate certificate,
            Effort effort,
            List<String> warnings,
            @Nullable Claim claim) {
        this.claim = claim;
        this.status = status;
        this.reason = reason;
        this.obstacle = obstacle;
        this.certificate = certificate;
        this.effort = effort;
        this.warnings = List.copyOf(warnings);
    }

    /**
     * A run that reached its goal. Most solvers let their context judge the certificate instead. The claim is the
     * strongest that the certificate has figures for: {@link Claim#OPTIMAL} with a lower bound and a gap,
     * {@link Claim#STATIONARY} with a gap alone, and otherwise {@link Claim#COMPLETED}.
     */
    public static Outcome solved(Certificate certificate, Effort effort) {
        Claim claim = Double.isNaN(certificate.gap())
                ? Claim.COMPLETED
                : Double.isNaN(certificate.lowerBound()) ? Claim.STATIONARY : Claim.OPTIMAL;
        return new Outcome(Status.SOLVED, null, null, certificate, effort, List.of(), claim);
    }

    /** A run that ended early. */
    public static Outcome stopped(String reason, Certificate certificate, Effort effort) {
        return new Outcome(Status.STOPPED, reason, null, certificate, effort, List.of(), null);
    }

    /** A run that proved that there is no answer. */
    public static Outcome infeasible(Obstacle obstacle, Effort effort) {
        return new Outcome(Status.INFEASIBLE, obstacle.reason(), obstacle, Certificate.NONE, effort, List.of(), null);
    }

    /** This outcome with one more warning. */
    public Outcome withWarning(String warning) {
        List<String> all = new ArrayList<>(warnings);
        all.add(warning);
        return new Outcome(status, reason, obstacle, certificate, effort, all, claim);
    }

    /**
     * This outcome with another claim than its certificate suggests, if it is solved: for instance {@link
     * Claim#STATIONARY} where the gap is a first-order one, and the lower bound only a rough extra.
     */
    public Outcome withClaim(Claim guarantee) {
        return new Outcome(status, reason, obstacle, certificate, effort, warnings, claim == null ? null : guarantee);
    }

    /** What the answer is guaranteed to be; empty unless the problem was solved. */
    public Optional<Claim> claim() {
        return Optional.ofNullable(claim);
    }

    /** The verdict. */
    public Status status() {
        return status;
    }

    /** Why the problem was not solved; empty when it was. */
    public Optional<String> reason() {
        return Optional.ofNullable(reason);
    }

    /** What makes the problem infeasible, when it is. */
    public Optional<Obstacle> obstacle() {
        return Optional.ofNullable(obstacle);
    }

    /** The answer's quality; {@link Certificate#NONE} where there is no answer. */
    public Certificate certificate() {
        return certificate;
    }

    /** The solver, and the work it did. */
    public Effort effort() {
        return effort;
    }

    /** What a user should know before relying on the answer. */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * Returns the answer that a result holds, for results' accessors.
     *
     * @throws IllegalStateException with this outcome's reason, if the answer is null
     */
    public <T> T require(@Nullable T answer) {
        if (answer == null) {
            throw new IllegalStateException("there is no answer (" + this + "); check status() first");
        }
        return answer;
    }

    @Override
    public String toString() {
        return status.name().toLowerCase(Locale.ROOT) + (reason == null ? "" : ": " + reason);
    }
}
