package io.monge.api.driver;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.constraint.LinearSet;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.regularizer.Regularization;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What alternating scaling solves: minimise {@code <C, P> + epsilon * sum W_ij phi(P_ij / W_ij)} subject to margins,
 * bounds on entries and linear conditions. The reference W is all ones unless one is given. The answer has the form
 * {@code P_ij = W_ij psi'((f_i + g_j - C_ij) / epsilon)}, clamped to the bounds. Immutable.
 *
 * <p>It is also how a plugin states an unbalanced sub-problem: given to {@code solve}, it goes to the best solver that is
 * installed for it, and to the driver if there is none.
 */
public final class ScalingProblem implements Problem<TransportResult> {
    private final Geometry geometry;
    private final Margins margins;
    private final Regularization regularization;
    private List<ConvexSet> constraints = List.of();
    private @Nullable Matrix reference;
    private double sourcePenalty = Double.POSITIVE_INFINITY;
    private double targetPenalty = Double.POSITIVE_INFINITY;
    private boolean signed;

    private ScalingProblem(Geometry geometry, Margins margins, Regularization regularization) {
        this.geometry = geometry;
        this.margins = margins.requireShape(geometry.rows(), geometry.columns());
        this.regularization = regularization;
    }

    /** A problem with no constraints but the margins, whose totals must be equal unless they are given penalties. */
    public static ScalingProblem of(Geometry geometry, Margins margins, Regularization regularization) {
        return new ScalingProblem(geometry, margins, regularization);
    }

    /** A regularized transport problem, whose constraints are all {@link #isScalable scalable}. */
    public static ScalingProblem of(Transport problem) {
        Regularization regularization = problem.regularization()
                .orElseThrow(() -> new InvalidInputException("alternating scaling needs a regularizer; add one"));
        return of(problem.geometry(), problem.margins(), regularization).subjectTo(problem.constraints());
    }

    /** Whether alternating scaling can take this set: it is made of bounds on entries, or of linear conditions. */
    public static boolean isScalable(ConvexSet set) {
        return set instanceof EntryBounds || set instanceof LinearSet;
    }

    /** Sets the constraints, which must all be {@link #isScalable scalable}. */
    public ScalingProblem subjectTo(List<? extends ConvexSet> sets) {
        for (ConvexSet set : sets) {
            if (!isScalable(set)) {
                throw new InvalidInputException("alternating scaling takes bounds and linear conditions, which '"
                        + set.name() + "' is not; use Dykstra or Douglas-Rachford");
            }
        }
        return with(copy -> copy.constraints = List.copyOf(sets));
    }

    /** Sets the reference W, which is positive wherever the geometry allows a pair. */
    public ScalingProblem withReference(Matrix reference) {
        if (reference.rows() != geometry.rows() || reference.columns() != geometry.columns()) {
            throw new InvalidInputException("the reference is a " + reference + "; give it the costs' shape");
        }
        return with(copy -> copy.reference = reference);
    }

    /**
     * Replaces the margins with the penalties {@code source * KL(P 1 | a) + target * KL(P' 1 | b)}. An infinite penalty
     * keeps that margin exact.
     */
    public ScalingProblem withPenalties(double source, double target) {
        if (!(source > 0 && target > 0)) {
            throw new InvalidInputException("the penalties are " + Messages.number(source) + " and "
                    + Messages.number(target) + "; give numbers above 0, or inf to keep a margin exact");
        }
        return with(copy -> {
            copy.sourcePenalty = source;
            copy.targetPenalty = target;
        });
    }

    /** Lets entries be negative, as far as the regularizer's domain allows. */
    public ScalingProblem signed() {
        return with(copy -> copy.signed = true);
    }

    /** The costs. */
    public Geometry geometry() {
        return geometry;
    }

    /** The row and column sums. */
    public Margins margins() {
        return margins;
    }

    /** The regularizer and its strength. */
    public Regularization regularization() {
        return regularization;
    }

    /** The bounds and linear conditions. */
    public List<ConvexSet> constraints() {
        return constraints;
    }

    /** The reference W, if it is not all ones. */
    public Optional<Matrix> reference() {
        return Optional.ofNullable(reference);
    }

    /** The penalty on the row sums; infinity where they are exact. */
    public double sourcePenalty() {
        return sourcePenalty;
    }

    /** The penalty on the column sums; infinity where they are exact. */
    public double targetPenalty() {
        return targetPenalty;
    }

    /** Whether entries may be negative. */
    public boolean isSigned() {
        return signed;
    }

    @Override
    public TransportResult unanswered(Outcome outcome) {
        return TransportResult.unanswered(geometry, outcome);
    }

    private ScalingProblem with(Consumer<ScalingProblem> change) {
        ScalingProblem copy = new ScalingProblem(geometry, margins, regularization);
        copy.constraints = constraints;
        copy.reference = reference;
        copy.sourcePenalty = sourcePenalty;
        copy.targetPenalty = targetPenalty;
        copy.signed = signed;
        change.accept(copy);
        return copy;
    }
}
