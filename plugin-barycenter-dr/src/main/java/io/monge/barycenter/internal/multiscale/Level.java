package io.monge.barycenter.internal.multiscale;

import io.monge.api.compute.Ranking;
import io.monge.api.compute.Sums;
import io.monge.api.spi.SolverContext;
import io.monge.barycenter.internal.multiscale.Pricing.Shortlists;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The iteration at one resolution. It alternates between {@linkplain #price pricing}, which bounds the optimum over all
 * cells and chooses a few of them, and a {@linkplain #iterate round} of steps on those alone. With y a plan's fractions,
 * f its potential, c its costs and t the step size, a step is
 *
 * <pre>
 * y' = project(y + t (f - c))        f' = f + (p - rowSums(2 y' - y)) / (t load)
 * </pre>
 *
 * <p>where each entry of the barycenter p makes the shares' mean of the new potentials zero there, as far as 0 and its cap
 * allow. Dividing by the loads makes it converge for any t, at a rate set by the cells in use instead of by all of them.
 *
 * <p>The step is that of Pock and Chambolle, "Diagonal preconditioning for first order primal-dual algorithms in convex
 * optimization", ICCV 2011. A round reflects and anchors it as in Lu and Yang, "Restarted Halpern PDHG for linear
 * programming", arXiv:2407.16144, 2024.
 */
final class Level {
    /** The most that one round changes the step size by. */
    private static final double STEP_CHANGE = 2;

    private static final int MEMORY_PER_OVERSHOOT = 2;
    private static final int LONGEST_MEMORY = 12;

    final List<RestrictedPlan> plans;
    private final double[] shares;
    private final double[] caps;
    private final SolverContext context;
    private final int size;

    /** The last step's p. */
    private final double[] barycenter;

    /** Each plan's step size over the common one. A measure that counts for little still has to hold the barycenter back. */
    private final double[] paces;

    private double step;
    private boolean stepped;

    /** Whether the last pricing found most of the error in cells that the round before it had left out. */
    private boolean overshot;

    /** The rounds for which an unused cell is kept. Each overshoot adds to it, or dropped cells could return for ever. */
    private int memory;

    private long reserved;

    /** With caps of at most 1 each. */
    Level(List<RestrictedPlan> plans, double[] shares, double[] caps, double step, SolverContext context) {
        this.plans = plans;
        this.shares = shares;
        this.caps = caps;
        this.step = step;
        this.context = context;
        size = caps.length;
        paces = Arrays.stream(shares).map(share -> share * shares.length).toArray();
        barycenter = meanRowSums();
    }

    double step() {
        return step;
    }

    /** Chooses the cells for the next round, and returns a number that no feasible plans cost less than. */
    double price() {
        // A cell whose net cost is more than this above its bin's least gets nothing from the next step.
        double margin = 1 / step;
        Shortlists[] suitors = new Shortlists[plans.size()];
        forEachPlan(
                m -> suitors[m] = plans.get(m).pricing.cheapestBins(plans.get(m).binPotential()));
        // Until a round has run, a bin may have only cells that are far too dear, and say nothing of an idle point.
        boolean[] wanted = new boolean[size];
        for (int r = 0; r < size; r++) {
            wanted[r] = barycenter[r] > 0 || (stepped && levelIdlePoint(r, suitors) < margin);
        }
        double[] bounds = new double[plans.size()];
        double[] boundsOnCells = new double[plans.size()];
        forEachPlan(m -> {
            RestrictedPlan plan = plans.get(m);
            int[] bins = suitors[m].targets();
            Arrays.setAll(bins, r -> wanted[r] ? bins[r] : -1);
            Shortlists offers = plan.offers(margin / paces[m]);
            bounds[m] = shares[m] * context.kernels().dot(plan.weights, offers.least(), plan.weights.length);
            boundsOnCells[m] =
                    shares[m] * context.kernels().dot(plan.weights, plan.binPotential(), plan.weights.length);
            plan.select(offers, margin / paces[m], bins, memory);
        });
        double bound = Sums.of(bounds) + leastProduct();
        double missed = Sums.of(boundsOnCells) - Sums.of(bounds);
        double cost = cost();
        overshot = stepped && missed > Math.abs(cost - bound - missed) && missed > marginalError() * Math.abs(cost);
        memory = reserveCells() ? Math.min(LONGEST_MEMORY, memory + (overshot ? MEMORY_PER_OVERSHOOT : 0)) : 0;
        return bound;
    }

    /**
     * No step corrects the potentials of a point without mass. This takes the potentials at which each measure would
     * start to use it, and moves them to a mean of zero, though not upwards under a cap. It returns their mean before.
     */
    private double levelIdlePoint(int point, Shortlists[] suitors) {
        double slack = 0;
        for (int m = 0; m < shares.length; m++) {
            slack += shares[m] * suitors[m].least()[point];
        }
        double cut = caps[point] < 1 ? Math.max(0, slack) : slack;
        for (int m = 0; m < shares.length; m++) {
            plans.get(m).potential[point] = suitors[m].least()[point] - cut / paces[m];
        }
        return slack;
    }

    /** The least product of the mean potential with a probability vector under the caps: fill the cheapest points first. */
    private double leastProduct() {
        double[] mean = new double[size];
        for (int m = 0; m < shares.length; m++) {
            context.kernels().addScaled(shares[m], plans.get(m).potential, mean, size);
        }
        double product = 0;
        double left = 1;
        for (int r : Ranking.ascending(mean)) {
            double mass = Math.min(left, caps[r]);
            product += mass * mean[r];
            left -= mass;
        }
        return product;
    }

    /** Takes a round of steps, and adapts the step size. False if the run must stop, which cuts the round short. */
    boolean iterate(int steps, double error) {
        double[][] anchors = plans.stream().map(plan -> plan.potential.clone()).toArray(double[][]::new);
        double[][] rates = IntStream.range(0, shares.length)
                .mapToObj(m -> Arrays.stream(plans.get(m).loads)
                        .map(load -> 1 / (step * paces[m] * load))
                        .toArray())
                .toArray(double[][]::new);
        double[] totalRates = new double[size];
        for (int m = 0; m < shares.length; m++) {
            context.kernels().addScaled(shares[m], rates[m], totalRates, size);
        }
        boolean going = true;
        for (int k = 0; k < steps; k++) {
            // Only a round's last step leaves a plan, so a stop needs one more.
            boolean last = k == steps - 1 || !going || context.iterationsLeft() <= 1;
            double anchorWeight = 1.0 / (k + 2);
            forEachPlan(m -> plans.get(m).advance(step * paces[m], anchorWeight, last));
            average(rates, totalRates);
            for (int m = 0; m < shares.length; m++) {
                movePotential(plans.get(m), rates[m], anchors[m], last ? 0 : anchorWeight, last ? 1 : 2);
            }
            going = going && context.proceed(1, error);
            if (last) {
                break;
            }
        }
        stepped = true;
        adaptStep(anchors);
        return going;
    }

    private void average(double[][] rates, double[] totalRates) {
        double[] mean = barycenter;
        Arrays.fill(mean, 0);
        for (int m = 0; m < shares.length; m++) {
            double share = shares[m];
            double[] rate = rates[m];
            double[] sums = plans.get(m).reflectedSums;
            double[] potential = plans.get(m).potential;
            for (int r = 0; r < mean.length; r++) {
                mean[r] += share * (rate[r] * sums[r] - potential[r]);
            }
        }
        for (int r = 0; r < mean.length; r++) {
            mean[r] = Math.max(0, Math.min(caps[r], mean[r] / totalRates[r]));
        }
    }

    private void movePotential(
            RestrictedPlan plan, double[] rate, double[] anchor, double anchorWeight, double stride) {
        double[] potential = plan.potential;
        double[] sums = plan.reflectedSums;
        double[] target = barycenter;
        for (int r = 0; r < potential.length; r++) {
            double moved = potential[r] + stride * rate[r] * (target[r] - sums[r]);
            potential[r] = moved + anchorWeight * (anchor[r] - moved);
        }
    }

    /** Moves the step size towards the one at which the plans and the potentials have come equally far. */
    private void adaptStep(double[][] anchors) {
        double primal = 0;
        double dual = 0;
        for (int m = 0; m < shares.length; m++) {
            RestrictedPlan plan = plans.get(m);
            primal += plan.movement() / shares.length;
            for (int r = 0; r < size; r++) {
                double change = plan.potential[r] - anchors[m][r];
                dual += shares[m] * paces[m] * plan.loads[r] * change * change;
            }
        }
        if (primal > 0 && dual > 0) {
            // A smaller step would let the potentials run further past the cells left out, and so shrink again.
            double change = Math.sqrt(Math.sqrt(primal / dual) / step);
            step *= Math.max(overshot ? 1 : 1 / STEP_CHANGE, Math.min(STEP_CHANGE, change));
        }
    }

    double[] meanRowSums() {
        double[] mean = new double[size];
        plans.forEach(plan -> context.kernels().addScaled(1.0 / plans.size(), plan.rowSums(), mean, size));
        return mean;
    }

    /** The farthest that a plan's row sums are from their mean, cut down to the caps. */
    double marginalError() {
        double[] mean = meanRowSums();
        Arrays.setAll(mean, r -> Math.min(mean[r], caps[r]));
        return plans.stream()
                .mapToDouble(plan -> Sums.distance(plan.rowSums(), mean))
                .max()
                .orElseThrow();
    }

    double cost() {
        double cost = 0;
        for (int m = 0; m < shares.length; m++) {
            cost += shares[m] * plans.get(m).cost();
        }
        return cost;
    }

    /** Claims room for the cells beyond the usual number; false if the budget has too little. */
    private boolean reserveCells() {
        long extra = plans.stream()
                .mapToLong(plan -> plan.cells().count - Cells.usualCount(size, plan.weights.length))
                .sum();
        long wanted = Math.max(0, Cells.BYTES_EACH * extra - reserved);
        long granted = Math.min(wanted, context.memoryAvailable());
        context.reserve(granted, "the plans' candidate cells");
        reserved += granted;
        return granted == wanted;
    }

    /** Gives back the cells' memory, once a finer level has taken over. */
    void release() {
        context.release(reserved);
        reserved = 0;
    }

    private void forEachPlan(IntConsumer task) {
        context.workers().forEach(plans.size(), 20L * plans.get(0).cells().count + size, (from, to) -> {
            for (int m = from; m < to; m++) {
                task.accept(m);
            }
        });
    }
}
