package io.monge.gromov;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.constraint.Constraint;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.regularizer.Regularization;
import io.monge.api.transport.Margins;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Matches two sets that share no coordinates, so that members who are close on one side go to members who are close on the
 * other. With the structures S and T and the features' costs C, it minimises over plans P
 *
 * <pre>
 * alpha * sum loss(S_ik, T_jl) P_ij P_kl + (1 - alpha) * &lt;C, P&gt;
 * </pre>
 *
 * <p>This is the Gromov-Wasserstein problem (Peyré, Cuturi and Solomon, "Gromov-Wasserstein averaging of kernel and distance
 * matrices", ICML 2016). It is not convex, so an answer is stationary: no small change improves it. Immutable: each method returns a new problem.
 */
public final class Alignment implements Problem<Aligned> {
    private final Structure sources;
    private final Structure targets;
    private Margins margins;
    private @Nullable Geometry features;
    private double alpha = 1;
    private Loss loss = Loss.SQUARE;
    private @Nullable Regularization regularization;
    private List<ConvexSet> constraints = List.of();
    private Form form = Form.BALANCED;
    private double amount = Double.NaN;
    private int starts = 8;
    private long seed = 1;
    private int rank;
    private @Nullable Matrix start;

    private Alignment(Structure sources, Structure targets) {
        this.sources = sources;
        this.targets = targets;
        margins = Margins.uniform(sources.size(), targets.size());
    }

    /** The plain problem, with the square loss and uniform weights of total 1. */
    public static Alignment between(Structure sources, Structure targets) {
        return new Alignment(sources, targets);
    }

    /** Sets the weights. Their totals must agree unless the problem is partial, unbalanced or semi-relaxed. */
    public Alignment withMargins(Margins weights) {
        return with(copy -> copy.margins = weights.requireShape(sources.size(), targets.size()));
    }

    /** Also counts costs between the members' features; the structures have the given share, from 0 to 1. */
    public Alignment fusedWith(Geometry costs, double share) {
        if (costs.rows() != sources.size() || costs.columns() != targets.size()) {
            throw new InvalidInputException("the features' costs are " + costs.rows() + " by " + costs.columns()
                    + ", but there are " + sources.size() + " sources and " + targets.size()
                    + " targets; give a row for each source and a column for each target");
        } else if (!(share >= 0 && share <= 1)) {
            throw new InvalidInputException("alpha is " + Messages.number(share) + "; give a share from 0 to 1");
        }
        return with(copy -> {
            copy.features = costs;
            copy.alpha = share;
        });
    }

    /** Sets how two relations are compared. */
    public Alignment withLoss(Loss comparison) {
        return with(copy -> copy.loss = comparison);
    }

    /** Adds a regularizer to the objective, as in transport. Entropy gives a smooth plan. */
    public Alignment regularizedBy(Regularization term) {
        return with(copy -> copy.regularization = term);
    }

    /** Adds constraints on the plan. The two sets share no space, so a martingale is refused. */
    public Alignment subjectTo(Constraint... more) {
        Geometry shape =
                Geometry.of(Matrix.sparse(sources.size(), targets.size()).build());
        List<ConvexSet> all = new ArrayList<>(constraints);
        for (Constraint constraint : more) {
            all.add(constraint.on(shape));
        }
        return with(copy -> copy.constraints = List.copyOf(all));
    }

    /** Matches only this much mass, with the weights as upper limits. */
    public Alignment partial(double mass) {
        return withForm(Form.PARTIAL, mass, "mass to match");
    }

    /** Lets both sides stray from their weights, at this multiple of the Kullback-Leibler divergence of each from them. */
    public Alignment unbalanced(double penalty) {
        return withForm(Form.UNBALANCED, penalty, "penalty");
    }

    /** Keeps the sources' weights and lets each target receive any amount, as when looking for one graph inside another. */
    public Alignment semiRelaxed() {
        return with(copy -> copy.form = Form.SEMI_RELAXED);
    }

    private Alignment withForm(Form kind, double value, String what) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InvalidInputException(
                    "the " + what + " is " + Messages.number(value) + "; give a finite number above 0");
        }
        return with(copy -> {
            copy.form = kind;
            copy.amount = value;
        });
    }

    /** Tries this many starts, 8 by default, and keeps the best. A single one is the plan that matches all with all. */
    public Alignment withStarts(int count, long randomSeed) {
        if (count < 1) {
            throw new InvalidInputException("the number of starts is " + count + "; give at least 1");
        }
        return with(copy -> {
            copy.starts = count;
            copy.seed = randomSeed;
        });
    }

    /** Starts from this plan alone, which need not be feasible. A plan or a result in the solve's options does the same. */
    public Alignment startingFrom(Matrix plan) {
        if (plan.rows() != sources.size() || plan.columns() != targets.size()) {
            throw new InvalidInputException("the start is a " + plan + "; give a row for each of the " + sources.size()
                    + " sources and a column for each of the " + targets.size() + " targets");
        }
        return with(copy -> copy.start = plan);
    }

    /**
     * For very large clouds with squared Euclidean structures: groups each side into this many clusters, and aligns those.
     * The plan has at most that rank, and its loss is measured on the points, but it is not claimed to be stationary.
     */
    public Alignment withRank(int clusters) {
        if (clusters < 1) {
            throw new InvalidInputException("the rank is " + clusters + "; give at least 1");
        }
        return with(copy -> copy.rank = clusters);
    }

    private Alignment with(Consumer<Alignment> change) {
        Alignment copy = new Alignment(sources, targets);
        copy.margins = margins;
        copy.features = features;
        copy.alpha = alpha;
        copy.loss = loss;
        copy.regularization = regularization;
        copy.constraints = constraints;
        copy.form = form;
        copy.amount = amount;
        copy.starts = starts;
        copy.seed = seed;
        copy.rank = rank;
        copy.start = start;
        change.accept(copy);
        return copy;
    }

    /** The rows' structure. */
    public Structure sources() {
        return sources;
    }

    /** The columns' structure. */
    public Structure targets() {
        return targets;
    }

    /** The weights. */
    public Margins margins() {
        return margins;
    }

    /** The costs between features, if it is fused. */
    public Optional<Geometry> features() {
        return Optional.ofNullable(features);
    }

    /** The structures' share of the cost. */
    public double alpha() {
        return alpha;
    }

    /** How two relations are compared. */
    public Loss loss() {
        return loss;
    }

    /** The regularizer and its strength, if any. */
    public Optional<Regularization> regularization() {
        return Optional.ofNullable(regularization);
    }

    /** The constraints on the plan. */
    public List<ConvexSet> constraints() {
        return constraints;
    }

    /** What the weights mean. */
    public Form form() {
        return form;
    }

    /** The mass of a partial problem, or the penalty of an unbalanced one. */
    public double amount() {
        return amount;
    }

    /** How many starts to try. */
    public int starts() {
        return starts;
    }

    /** The plan to start from, if one was given. */
    public Optional<Matrix> start() {
        return Optional.ofNullable(start);
    }

    /** The seed of the random starts. */
    public long seed() {
        return seed;
    }

    /** The most that the plan's rank may be; 0 for no limit. */
    public int rank() {
        return rank;
    }

    @Override
    public Aligned unanswered(Outcome outcome) {
        return Aligned.of(null, outcome);
    }

    /** How a relation a among the sources is compared with a relation b among the targets. */
    public enum Loss {
        /** {@code (a - b)^2}. */
        SQUARE,
        /** {@code a log(a / b) - a + b}, for relations that are not negative. As in POT, 1e-18 is added under the logarithms. */
        KL
    }

    /** What the weights mean. */
    public enum Form {
        /** Each member sends or receives its weight. */
        BALANCED,
        /** See {@link Alignment#partial}. */
        PARTIAL,
        /** See {@link Alignment#unbalanced}. */
        UNBALANCED,
        /** See {@link Alignment#semiRelaxed}. */
        SEMI_RELAXED
    }
}
