package io.monge.cli.report;

import io.monge.api.Certificate;
import io.monge.api.Claim;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Status;
import java.util.ArrayList;
import java.util.List;

/** An outcome and its certificate in plain words. */
final class Verdict {
    private Verdict() {}

    static String headline(Outcome outcome) {
        double cost = outcome.certificate().cost();
        return switch (outcome.status()) {
            case SOLVED ->
                Double.isNaN(outcome.certificate().lowerBound())
                        ? "Solved"
                        : "Solved, at a cost of " + Messages.number(cost, 7);
            case STOPPED -> "Stopped before the tolerance was met";
            case INFEASIBLE -> "No answer meets all the conditions";
        };
    }

    static String explanation(Outcome outcome, double tolerance) {
        Certificate certificate = outcome.certificate();
        List<String> sentences = new ArrayList<>();
        outcome.reason().ifPresent(reason -> sentences.add("The reason: " + Markup.clipped(reason, 1000) + "."));
        Claim claim = outcome.claim().orElse(null);
        if (claim == Claim.COMPLETED) {
            return "This comes from a formula or a fixed procedure, so there is no bound to compare it with.";
        } else if (claim == Claim.OPTIMAL && Double.isNaN(certificate.lowerBound())) {
            return "Each transport problem behind this answer is proven optimal to the tolerance.";
        } else if (claim == Claim.STATIONARY) {
            sentences.add("No small change improves this answer: a step could gain "
                    + Messages.number(certificate.gap(), 2) + " of its objective.");
        }
        if (claim != Claim.STATIONARY
                && Double.isFinite(certificate.lowerBound())
                && Double.isFinite(certificate.objective())) {
            sentences.add(
                    certificate.gap() == 0
                            ? "No answer is better, as a lower bound proves."
                            : "A lower bound proves that no answer is better by more than a share of "
                                    + Messages.number(certificate.gap(), 2) + ".");
        } else if (Double.isFinite(certificate.objective()) && Double.isNaN(certificate.lowerBound())) {
            sentences.add("No lower bound is known for this answer, so its optimality is not certified.");
        }
        if (Double.isFinite(certificate.marginalError())) {
            sentences.add(
                    certificate.marginalError() == 0
                            ? "The amounts are met exactly."
                            : "The amounts are off by " + Messages.number(certificate.marginalError(), 2)
                                    + " of their total.");
        }
        if (certificate.constraintViolation() > 0) {
            sentences.add("The constraints are off by " + Messages.number(certificate.constraintViolation(), 2) + ".");
        }
        if (outcome.status() != Status.INFEASIBLE && !Double.isNaN(tolerance)) {
            sentences.add("The tolerance is " + Messages.number(tolerance) + ".");
        }
        return String.join(" ", sentences);
    }
}
