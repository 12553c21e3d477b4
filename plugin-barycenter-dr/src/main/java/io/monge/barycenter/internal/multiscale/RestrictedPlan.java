package io.monge.barycenter.internal.multiscale;

import io.monge.api.geometry.EntryConsumer;
import io.monge.barycenter.internal.multiscale.Pricing.Shortlists;
import java.util.Arrays;

/** One measure's plan on a few cells for each bin, and its potential on the support, in the units of its costs. */
final class RestrictedPlan {
    /** How many of its cheapest support points a bin is offered. */
    private static final int OFFERS = 6;

    /** What a bin with one cell, which cannot move, counts for in a load. It slows a potential that nothing else resists. */
    private static final double SETTLED_LOAD = 0.1;

    /** The load of a point without cells, as a share of the even weight. */
    private static final double LEAST_LOAD = 0.1;

    final double[] weights;
    final Pricing pricing;
    final double[] potential;

    /** After a step, the row sums of twice the new plan less the old. */
    final double[] reflectedSums;

    /** For each support point, the weight of the bins that have a cell there. Its potential moves in inverse proportion. */
    final double[] loads;

    private final double[] settledSums;
    private Cells cells;
    private int firstFreeRun;
    private double[] anchor = new double[0];
    private double[] scratch = new double[0];

    /** For each run, what the last projection took off its cells, over the step. */
    private final double[] levels;

    RestrictedPlan(double[] weights, Pricing pricing, Cells cells, double[] potential) {
        this.weights = weights;
        this.pricing = pricing;
        this.cells = cells;
        this.potential = potential;
        reflectedSums = new double[potential.length];
        loads = new double[potential.length];
        settledSums = new double[potential.length];
        levels = new double[weights.length];
    }

    Cells cells() {
        return cells;
    }

    /** The bins' potential, as far as the cells at hand tell. */
    double[] binPotential() {
        return cells.leastNetCosts(potential);
    }

    /** Each bin's cheapest points of the whole support, down to a margin above the best of its cells. */
    Shortlists offers(double margin) {
        double[] limits = binPotential();
        Arrays.setAll(limits, bin -> limits[bin] + margin);
        return pricing.cheapestPoints(potential, OFFERS, limits);
    }

    /**
     * Keeps the cells that hold something, adds the offers within the margin of each bin's best, and anchors there.
     *
     * @param suitors for each support point, a bin to give it a cell in, or -1
     * @param memory for how many rounds to keep a cell that is neither used nor offered
     */
    void select(Shortlists offers, double margin, int[] suitors, int memory) {
        Groups courting = new Groups(suitors, weights.length);
        int[] listedAt = new int[potential.length];
        Arrays.fill(listedAt, -1);
        Cells next = new Cells(weights.length, cells.count);
        for (int run = 0; run < cells.runs; run++) {
            int bin = cells.bin[run];
            for (int k = cells.start[run]; k < cells.start[run + 1]; k++) {
                if (cells.fraction[k] > 0 || cells.age[k] < memory) {
                    listedAt[cells.point[k]] = next.count;
                    next.add(cells.point[k], cells.cost[k], cells.fraction[k]);
                    next.age[next.count - 1] = (byte) (cells.fraction[k] > 0 ? 0 : cells.age[k] + 1);
                }
            }
            for (int k = bin * offers.width(); k < (bin + 1) * offers.width() && offers.targets()[k] >= 0; k++) {
                int point = offers.targets()[k];
                if (pricing.cost(point, bin) - potential[point] <= offers.least()[bin] + margin) {
                    offer(next, point, bin, listedAt);
                }
            }
            for (int k = courting.start[bin]; k < courting.start[bin + 1]; k++) {
                offer(next, courting.members[k], bin, listedAt);
            }
            next.closeRun(bin);
        }
        cells = next.sortedByLength();
        anchor();
    }

    private void offer(Cells next, int point, int bin, int[] listedAt) {
        if (listedAt[point] < next.start[next.runs]) {
            listedAt[point] = next.count;
            next.add(point, pricing.cost(point, bin), 0);
        }
        next.age[listedAt[point]] = 0;
    }

    private void anchor() {
        anchor = cells.fraction.clone();
        scratch = new double[cells.length(cells.runs - 1)];
        Arrays.fill(settledSums, 0);
        Arrays.fill(loads, LEAST_LOAD / loads.length);
        double[] least = binPotential();
        firstFreeRun = 0;
        for (int run = 0; run < cells.runs; run++) {
            double weight = weights[cells.bin[run]];
            levels[run] = -least[cells.bin[run]];
            if (cells.length(run) == 1) {
                firstFreeRun++;
                cells.fraction[run] = 1;
                settledSums[cells.point[run]] += weight;
                weight *= SETTLED_LOAD;
            }
            for (int k = cells.start[run]; k < cells.start[run + 1]; k++) {
                loads[cells.point[k]] += weight;
            }
        }
    }

    /**
     * Projects each bin's {@code fraction + step (potential - cost)} onto the fractions that sum to 1. The fractions
     * become that projection in a round's last step, and otherwise their reflection in it, pulled towards the anchor.
     */
    void advance(double step, double anchorWeight, boolean last) {
        System.arraycopy(settledSums, 0, reflectedSums, 0, settledSums.length);
        int[] point = cells.point;
        double[] cost = cells.cost;
        double[] fraction = cells.fraction;
        double[] moved = scratch;
        double inverseStep = 1 / step;
        for (int run = firstFreeRun; run < cells.runs; run++) {
            int from = cells.start[run];
            int length = cells.start[run + 1] - from;
            double level = levels[run];
            double twiceSum = 0;
            long positive = 0;
            for (int k = 0; k < length; k++) {
                double value = fraction[from + k] + step * (potential[point[from + k]] - cost[from + k] - level);
                moved[k] = value;
                twiceSum += value + Math.abs(value);
                positive += isPositive(value);
            }
            double shift = shift(moved, length, twiceSum, positive);
            levels[run] = level + shift * inverseStep;
            double weight = weights[cells.bin[run]];
            for (int k = 0; k < length; k++) {
                double value = moved[k] - shift;
                double twiceProjected = value + Math.abs(value);
                double reflected = twiceProjected - fraction[from + k];
                reflectedSums[point[from + k]] += weight * reflected;
                fraction[from + k] =
                        last ? twiceProjected / 2 : reflected + anchorWeight * (anchor[from + k] - reflected);
            }
        }
    }

    /**
     * What to take off the values so that their positive parts sum to 1, by Newton's method from 0. The sum is convex and
     * piecewise linear, so after the first step values only drop out, and it is exact once none does.
     */
    private static double shift(double[] values, int length, double twiceSumAtZero, long positiveAtZero) {
        long positive = positiveAtZero;
        double shift = (twiceSumAtZero / 2 - 1) / (double) positive;
        if (positive == 0) {
            positive = length;
            shift = -1;
            for (int k = 0; k < length; k++) {
                shift += values[k];
            }
            shift /= length;
        }
        for (boolean first = true; ; first = false) {
            double twiceSum = 0;
            long left = 0;
            for (int k = 0; k < length; k++) {
                double value = values[k] - shift;
                twiceSum += value + Math.abs(value);
                left += isPositive(value);
            }
            if (left == positive || left == 0 || (left > positive && !first)) {
                return shift;
            }
            positive = left;
            shift += (twiceSum / 2 - 1) / (double) left;
        }
    }

    /** 1 or 0, without a branch, which would often be mispredicted. */
    private static long isPositive(double value) {
        return Double.doubleToRawLongBits(0.0 - value) >>> 63;
    }

    /** The squared distance of the fractions from the anchor, each bin counting by its weight. */
    double movement() {
        double squares = 0;
        for (int run = firstFreeRun; run < cells.runs; run++) {
            for (int k = cells.start[run]; k < cells.start[run + 1]; k++) {
                double change = cells.fraction[k] - anchor[k];
                squares += weights[cells.bin[run]] * change * change;
            }
        }
        return squares;
    }

    /** Gives the support point, bin and mass of each cell that holds something. */
    void forEachEntry(EntryConsumer consumer) {
        for (int run = 0; run < cells.runs; run++) {
            for (int k = cells.start[run]; k < cells.start[run + 1]; k++) {
                if (cells.fraction[k] > 0) {
                    consumer.accept(cells.point[k], cells.bin[run], weights[cells.bin[run]] * cells.fraction[k]);
                }
            }
        }
    }

    double[] rowSums() {
        double[] sums = new double[potential.length];
        forEachEntry((point, bin, mass) -> sums[point] += mass);
        return sums;
    }

    double cost() {
        double total = 0;
        for (int run = 0; run < cells.runs; run++) {
            for (int k = cells.start[run]; k < cells.start[run + 1]; k++) {
                total += weights[cells.bin[run]] * cells.fraction[k] * cells.cost[k];
            }
        }
        return total;
    }
}
