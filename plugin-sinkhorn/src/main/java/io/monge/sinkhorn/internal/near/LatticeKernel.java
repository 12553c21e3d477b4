package io.monge.sinkhorn.internal.near;

import io.monge.api.compute.Sums;
import io.monge.sinkhorn.internal.kernel.LineRule;
import java.util.Arrays;

/**
 * The kernel of the squared Euclidean cost, as two truncated kernels in a row: from one side to a {@link Lattice} of
 * midpoints, and from there to the other. A point meets a fixed number of nodes whatever epsilon is, and the nodes get
 * fewer as it grows, so this suits a large epsilon. Every term is positive, so the relative errors of the parts add.
 */
public final class LatticeKernel implements NearKernel {
    /** The memory that a node takes, with its tree, a search and a few vectors. */
    public static final int BYTES_PER_NODE = 250;

    /** Enough for an estimate. */
    private static final double SHORT_REACH = 6;

    /** In each dimension, the time that a sweep takes for a point or a node, in terms of a truncated kernel. */
    private static final double[] WORK = {0, 50, 200, 1200};

    private final Sites sources;
    private final Sites targets;
    private final double epsilon;
    private final double accuracy;
    private final Crew crew;
    private final Lattice lattice;
    private final Sites nodes;

    /** The kernel at one epsilon, which its methods must be given. */
    public LatticeKernel(Sites sources, Sites targets, double epsilon, double accuracy, Crew crew) {
        this.sources = sources;
        this.targets = targets;
        this.epsilon = epsilon;
        this.accuracy = accuracy;
        this.crew = crew;
        lattice = new Lattice(sources, targets, epsilon, accuracy / 2);
        nodes = lattice.nodes(sources, crew.workers());
    }

    /** How many nodes the kernel would have; infinitely many where there can be no lattice. */
    public static double nodes(Sites sources, Sites targets, double epsilon, double accuracy) {
        return sources.isGaussian()
                ? new Lattice(sources, targets, epsilon, accuracy / 2).size()
                : Double.POSITIVE_INFINITY;
    }

    /** The number of terms of a truncated kernel that would take as long as a sweep of this one. */
    public static double work(Sites sources, Sites targets, double nodes) {
        return WORK[sources.dimension()] * (sources.size() + targets.size()) + 300 * nodes;
    }

    @Override
    public NearKernel with(double newAccuracy, Crew newCrew) {
        return new LatticeKernel(sources, targets, epsilon, newAccuracy, newCrew);
    }

    /** The sums at one side's points over the other side's. */
    private Totals across(Sites from, double[] levels, Sites to, double reach, boolean withCosts, double[]... vectors) {
        Terms points = new Terms(from, levels, epsilon / 2, reach, crew);
        Totals halfway = LatticePass.totals(lattice, points, nodes, true, false, vectors);
        double[] nodeLevels = halfway.logSums();
        Arrays.setAll(nodeLevels, z -> nodeLevels[z] + lattice.logWeight);
        Terms terms = new Terms(nodes, nodeLevels, epsilon / 2, reach, crew);
        return LatticePass.totals(lattice, terms, to, false, withCosts, halfway.means());
    }

    private double likelyReach() {
        return -Math.log(accuracy);
    }

    @Override
    public double[] sweep(double unused, double[] columnLevels, LineRule rows, double[] rowLevels) {
        double[] logSums =
                across(targets, columnLevels, sources, likelyReach(), false).logSums();
        Arrays.setAll(rowLevels, i -> rows.level(i, logSums[i]));
        return columnSums(rowLevels, columnLevels, likelyReach());
    }

    private double[] columnSums(double[] rowLevels, double[] columnLevels, double reach) {
        double[] sums = across(sources, rowLevels, targets, reach, false).logSums();
        Arrays.setAll(sums, j -> Math.exp(sums[j] + columnLevels[j]));
        return sums;
    }

    /** A node is normal around its pair's midpoint, so {@code |x - y|^2 = 4 E |x - z|^2 - dimension epsilon / 2}. */
    @Override
    public Measured measure(double unused, double[] columnLevels, LineRule rows) {
        double reach = Terms.reachFor(accuracy / 5, Math.max(nodes.size(), Math.max(sources.size(), targets.size())));
        Totals totals = across(targets, columnLevels, sources, reach, true);
        double[] rowLevels = new double[sources.size()];
        double[] rowSums = new double[sources.size()];
        double[] spent = new double[sources.size()];
        for (int i = 0; i < rowLevels.length; i++) {
            rowLevels[i] = rows.level(i, totals.logSums()[i]);
            rowSums[i] = rows.target(i, rowLevels[i]);
            spent[i] = rowSums[i] * (4 * totals.meanCosts()[i] - lattice.dimension * epsilon / 2);
        }
        double[] columnSums = columnSums(rowLevels, columnLevels, reach);
        return new Measured(rowLevels, rowSums, columnSums, Sums.of(spent), accuracy);
    }

    @Override
    public double[][] means(double unused, double[] columnLevels, double[][] vectors) {
        return across(targets, columnLevels, sources, likelyReach(), false, vectors)
                .means();
    }

    @Override
    public void estimate(double unused, double[] rowLevels, int[] starved, double[] logSums) {
        double[] all = across(sources, rowLevels, targets, SHORT_REACH, false).logSums();
        Arrays.stream(starved).forEach(j -> logSums[j] = all[j]);
    }

    @Override
    public double errorFloor() {
        return accuracy;
    }
}
