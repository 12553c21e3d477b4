package io.monge.order;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.transport.Transport;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The search for the cheapest plans in which some uncertain cells are forced to be the largest. Each node of its tree
 * adds one cell below its parent's, in a row and a column of its own. Immutable.
 *
 * <p>It is Algorithm 3 of Lim, Wynter and Lim, "Order Constraints in Optimal Transport" (ICML 2022, arXiv:2110.07275),
 * which is "the paper" below.
 */
public final class Explanation implements Problem<Alternatives> {
    private final Transport transport;
    private int plans = 5;
    private int candidates = 20;
    private int depth = 1;
    private double cellThreshold = 0.5;
    private double neighbourThreshold = 0.5;
    private Predicate<Cell> filter = cell -> true;
    private boolean distinct;
    private boolean widens = true;

    private Explanation(Transport transport) {
        this.transport = transport;
    }

    /** The search around a problem, with the paper's settings: 5 plans of 20 candidates, one cell each, thresholds 0.5. */
    public static Explanation of(Transport transport) {
        if (transport.constraints().stream().anyMatch(Order.class::isInstance)) {
            throw new InvalidInputException("the search chooses the order constraints itself; drop the one given");
        }
        return new Explanation(transport);
    }

    /** Sets how many plans to return, the unconstrained one included: the paper's k2. */
    public Explanation withPlans(int count) {
        return with(copy -> copy.plans = atLeastOne("plans", count));
    }

    /** Sets how many feasible candidates to solve at most: the paper's k1. */
    public Explanation withCandidates(int count) {
        return with(copy -> copy.candidates = atLeastOne("candidates", count));
    }

    /** Sets how many cells a plan may constrain: the paper's k3. */
    public Explanation withDepth(int cells) {
        return with(copy -> copy.depth = atLeastOne("cells in a plan (the depth)", cells));
    }

    /**
     * Sets which cells are uncertain enough to try. A cell's saturation is its entry over the lesser of its two weights.
     *
     * @param cell the most that its own saturation may be: tau1
     * @param neighbours the most that the rest of its row, or else of its column, may reach: tau2
     */
    public Explanation withThresholds(double cell, double neighbours) {
        if (!(cell >= 0 && cell <= 1 && neighbours >= 0 && neighbours <= 1)) {
            throw new InvalidInputException("the thresholds are " + Messages.number(cell) + " and "
                    + Messages.number(neighbours) + "; give two numbers from 0 to 1");
        }
        return with(copy -> {
            copy.cellThreshold = cell;
            copy.neighbourThreshold = neighbours;
            copy.widens = false;
        });
    }

    /** Tries only the cells that pass, for instance those whose row and column are not stop words. */
    public Explanation withFilter(Predicate<Cell> allowed) {
        return with(copy -> copy.filter = allowed);
    }

    /**
     * Drops a plan that repeats one already found. Sources with the same costs count as one source, and likewise targets,
     * so a plan that only trades mass among them is a repeat.
     */
    public Explanation distinct() {
        return with(copy -> copy.distinct = true);
    }

    /** The problem without order constraints. */
    public Transport transport() {
        return transport;
    }

    /** The paper's k2. */
    public int plans() {
        return plans;
    }

    /** The paper's k1. */
    public int candidates() {
        return candidates;
    }

    /** The paper's k3. */
    public int depth() {
        return depth;
    }

    /** The paper's tau1. */
    public double cellThreshold() {
        return cellThreshold;
    }

    /** The paper's tau2. */
    public double neighbourThreshold() {
        return neighbourThreshold;
    }

    /** The cells that may be tried. */
    public Predicate<Cell> filter() {
        return filter;
    }

    /** Whether the cells of least reduced cost are tried once the thresholds leave no more: until thresholds are set. */
    public boolean widens() {
        return widens;
    }

    /** Whether repeated plans are dropped. */
    public boolean isDistinct() {
        return distinct;
    }

    @Override
    public Alternatives unanswered(Outcome outcome) {
        return answered(List.of(), List.of(), 0, outcome);
    }

    /** For solvers: a result. */
    public Alternatives answered(
            List<Alternatives.Alternative> best, List<Alternatives.Node> tree, long unvisited, Outcome outcome) {
        return new Alternatives(List.copyOf(best), List.copyOf(tree), unvisited, outcome);
    }

    private static int atLeastOne(String what, int count) {
        if (count < 1) {
            throw new InvalidInputException("the number of " + what + " is " + count + "; give at least 1");
        }
        return count;
    }

    private Explanation with(Consumer<Explanation> change) {
        Explanation copy = new Explanation(transport);
        copy.plans = plans;
        copy.candidates = candidates;
        copy.depth = depth;
        copy.cellThreshold = cellThreshold;
        copy.neighbourThreshold = neighbourThreshold;
        copy.filter = filter;
        copy.distinct = distinct;
        copy.widens = widens;
        change.accept(copy);
        return copy;
    }
}
