package io.monge.order;

import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.transport.TransportResult;
import java.util.List;

/** The best plans of a search, and its tree. The certificate is the unconstrained plan's; each plan has its own too. */
public final class Alternatives implements Result {
    private final List<Alternative> plans;
    private final List<Node> tree;
    private final long unvisited;
    private final Outcome outcome;

    Alternatives(List<Alternative> plans, List<Node> tree, long unvisited, Outcome outcome) {
        this.plans = plans;
        this.tree = tree;
        this.unvisited = unvisited;
        this.outcome = outcome;
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }

    /** The unconstrained plan, and then the others by objective. Empty if the problem itself has no plan. */
    public List<Alternative> plans() {
        return plans;
    }

    /** The nodes in the order of their visits, the root first. A node's parent has its cells but the last. */
    public List<Node> tree() {
        return tree;
    }

    /** How many nodes were never looked at, since their parent was too dear or the candidates ran out. */
    public long unvisited() {
        return unvisited;
    }

    /**
     * One of the best plans.
     *
     * @param cells its order constraint, largest first; none for the unconstrained plan
     * @param result the plan and its certificate
     */
    public record Alternative(List<Cell> cells, TransportResult result) {}

    /**
     * One visited node.
     *
     * @param cells its order constraint, largest first
     * @param fate what became of it
     * @param value its objective; for a pruned node its lower bound, and for an infeasible one infinity
     */
    public record Node(List<Cell> cells, Fate fate, double value) {}

    /** What became of a node. */
    public enum Fate {
        /** It was solved, and competed for a place. */
        SOLVED,
        /** It was solved, and dropped for repeating an earlier plan, up to trades among identical rows or columns. */
        REPEATED,
        /** Its lower bound ruled it out. */
        PRUNED,
        /** No plan has its order. */
        INFEASIBLE,
        /** Its solve did not reach the tolerance, so it took no part. */
        UNSOLVED
    }
}
