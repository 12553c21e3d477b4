package io.monge.order.internal;

import io.monge.api.Outcome;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.TransportResult;
import io.monge.order.Alternatives;
import io.monge.order.Alternatives.Alternative;
import io.monge.order.Alternatives.Fate;
import io.monge.order.Alternatives.Node;
import io.monge.order.Cell;
import io.monge.order.Explanation;
import io.monge.order.Order;
import io.monge.order.PackingBound;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Solves an {@link Explanation} by branch and bound. A node is a chain of cells that must be the plan's largest, and a
 * child adds one cell below it, so a child never costs less than its parent. A node is solved only if its lower bound
 * is below the cost of the last plan that would be kept. Each such node costs one order-constrained solve, started from
 * its parent's answer.
 *
 * <p>It is Algorithm 3 of Lim, Wynter and Lim, "Order Constraints in Optimal Transport" (ICML 2022, arXiv:2110.07275),
 * with the comparison in its line 5 reversed and a corrected {@link PackingBound}.
 */
final class SearchSolver implements Solver<Explanation, Alternatives> {
    /** A widened search looks at this many cells for each candidate that it may solve, since most are pruned. */
    private static final int WIDENING = 10;

    @Override
    public String name() {
        return "order-search";
    }

    @Override
    public Class<Explanation> problemType() {
        return Explanation.class;
    }

    @Override
    public Support supports(Explanation problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public Alternatives solve(Explanation problem, SolverContext context) {
        Geometry geometry = problem.transport().geometry();
        context.reserve(80L * geometry.rows() * geometry.columns(), "the sorted costs and the candidates");
        context.costs(geometry);
        TransportResult root = context.solve(problem.transport(), SolveOptions.defaults());
        if (root.status() != Status.SOLVED) {
            return problem.answered(
                    root.hasPlan() ? List.of(new Alternative(List.of(), root)) : List.of(),
                    List.of(),
                    0,
                    root.outcome());
        }
        return new Search(problem, context).run(root);
    }

    private static final class Search {
        private final Explanation problem;
        private final SolverContext context;
        private final List<Alternative> best = new ArrayList<>();
        private final List<Node> tree = new ArrayList<>();
        private final PriorityQueue<Branch> open = new PriorityQueue<>(
                Comparator.comparingDouble(Branch::priority).thenComparingInt(branch -> branch.age));

        /** It bounds the cost, which is the objective only without a regularizer. */
        private final Optional<PackingBound> packing;

        /** Present if repeats are dropped. */
        private final Optional<Twins> twins;

        private long unvisited;
        private int solved;

        Search(Explanation problem, SolverContext context) {
            this.problem = problem;
            this.context = context;
            packing = Optional.of(problem.transport())
                    .filter(transport -> transport.regularization().isEmpty())
                    .map(PackingBound::of);
            twins = problem.isDistinct()
                    ? Optional.of(new Twins(problem.transport().geometry()))
                    : Optional.empty();
        }

        Alternatives run(TransportResult root) {
            Alternative first = new Alternative(List.of(), root);
            admit(first);
            boolean going = search();
            int uncertain = tree.size() - 1;
            if (going && problem.widens() && problem.plans() > 1 && solved < problem.candidates()) {
                Set<List<Cell>> tried = tree.stream().map(Node::cells).collect(Collectors.toSet());
                int most = (int) Math.min(Integer.MAX_VALUE, (long) WIDENING * problem.candidates());
                Optional.of(new Branch(problem, first, tried, most))
                        .filter(branch -> branch.remaining() > 0)
                        .ifPresent(open::add);
                going = search();
            }
            return conclude(root, going, uncertain);
        }

        /** Visits nodes until there are none or enough; false if it was stopped. */
        private boolean search() {
            boolean going = true;
            while (!open.isEmpty() && solved < problem.candidates() && going) {
                Branch branch = open.remove();
                if (objective(branch.parent) >= cutoff()) {
                    unvisited += branch.remaining();
                    continue;
                }
                List<Cell> cells = branch.next();
                if (branch.remaining() > 0) {
                    open.add(branch);
                }
                visit(cells, branch.parent);
                going = context.proceed(0, 0);
            }
            return going;
        }

        private Alternatives conclude(TransportResult root, boolean going, int uncertain) {
            unvisited += open.stream().mapToLong(Branch::remaining).sum();
            long unsolved =
                    tree.stream().filter(node -> node.fate() == Fate.UNSOLVED).count();
            Outcome outcome = going && unsolved == 0
                    ? context.conclude(root.certificate())
                    : Outcome.stopped(
                            going
                                    ? unsolved + " candidates did not reach the tolerance, and were left out"
                                    : "the search was cut short after " + solved + " candidates",
                            root.certificate(),
                            context.effort());
            if (tree.size() - 1 > uncertain) {
                outcome = outcome.withWarning(
                        "the default thresholds leave " + (uncertain == 0 ? "no" : "only " + uncertain)
                                + " uncertain pairs, so those that are cheapest to add were tried too; set the thresholds to try only theirs");
            }
            return problem.answered(
                    best,
                    tree,
                    unvisited,
                    tree.size() > 1 || problem.plans() == 1 || !going
                            ? outcome
                            : outcome.withWarning(
                                    "no cell is uncertain enough to try at these thresholds; raise them, up to 1 and 1"));
        }

        private void visit(List<Cell> cells, Alternative parent) {
            double bound = packing.map(packed -> packed.lowerBound(cells)).orElse(Double.NEGATIVE_INFINITY);
            if (bound >= cutoff()) {
                tree.add(new Node(cells, bound == Double.POSITIVE_INFINITY ? Fate.INFEASIBLE : Fate.PRUNED, bound));
                return;
            }
            TransportResult result = context.solve(
                    problem.transport().subjectTo(Order.largest(cells)),
                    SolveOptions.defaults().withWarmStart(parent.result()));
            switch (result.status()) {
                case INFEASIBLE -> tree.add(new Node(cells, Fate.INFEASIBLE, Double.POSITIVE_INFINITY));
                case STOPPED -> tree.add(new Node(cells, Fate.UNSOLVED, Double.NaN));
                case SOLVED -> admit(new Alternative(cells, result));
            }
            solved += result.status() == Status.INFEASIBLE ? 0 : 1;
        }

        private void admit(Alternative found) {
            boolean repeated = isRepeat(found.result().plan());
            tree.add(new Node(found.cells(), repeated ? Fate.REPEATED : Fate.SOLVED, objective(found)));
            if (!repeated) {
                best.add(found);
                best.subList(1, best.size()).sort(Comparator.comparingDouble(Search::objective));
                best.subList(Math.min(best.size(), problem.plans()), best.size())
                        .clear();
            }
            if (found.cells().size() < problem.depth() && objective(found) < cutoff()) {
                Branch branch = new Branch(problem, found, tree.size());
                if (branch.remaining() > 0) {
                    open.add(branch);
                }
            }
        }

        /** What a plan must cost less than, to be among the best. */
        private double cutoff() {
            return best.size() < problem.plans() ? Double.POSITIVE_INFINITY : objective(best.get(best.size() - 1));
        }

        private static double objective(Alternative alternative) {
            return alternative.result().certificate().objective();
        }

        private boolean isRepeat(Plan plan) {
            double slack =
                    10 * context.tolerance() * problem.transport().margins().sourceTotal();
            return twins.isPresent()
                    && best.stream()
                            .anyMatch(known ->
                                    twins.get().massMoved(known.result().plan(), plan) <= slack);
        }
    }
}
