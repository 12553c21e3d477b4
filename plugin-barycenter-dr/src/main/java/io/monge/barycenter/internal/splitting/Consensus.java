package io.monge.barycenter.internal.splitting;

import io.monge.api.Messages;
import io.monge.api.Obstacle;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.compute.Kernels;
import io.monge.api.compute.Ranking;
import io.monge.api.compute.RootFinder;
import io.monge.api.compute.Sums;
import io.monge.api.constraint.EuclideanSet;
import io.monge.api.driver.Iteration;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import io.monge.barycenter.SupportSet;
import io.monge.barycenter.internal.measure.MeasureTotals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The averaged marginal: the barycenter on which the projection onto the plans' common constraints settles. */
public final class Consensus {
    /** A projection cut short here slows the run, but misleads neither the bound nor the measured violation. */
    private static final int MOST_SWEEPS = 5000;

    /** How far a set's own projection may be off, relative to its largest entry. */
    private static final double PROJECTION_ERROR = 1e-13;

    private final int supportSize;
    private final List<SupportSet> sets = new ArrayList<>();
    private final double totalInverse;
    private final SolverContext context;

    /** The least of all the caps, or none. */
    private final double[] caps;

    /** Whether a projection has run out of sweeps. */
    private boolean cutShort;

    /** For the problem's support and sets. */
    public Consensus(Barycenter problem, MeasureTotals totals, SolverContext context) {
        supportSize = problem.supportSize();
        this.context = context;
        totalInverse = totals.inverseBins();
        List<SupportSet> all = problem.constraints().stream()
                .filter(SupportSet.class::isInstance)
                .map(SupportSet.class::cast)
                .toList();
        caps = all.stream()
                .flatMap(set -> set.caps().stream())
                .reduce((a, b) -> IntStream.range(0, a.length)
                        .mapToDouble(r -> Math.min(a[r], b[r]))
                        .toArray())
                .orElse(new double[0]);
        if (caps.length > 0) {
            sets.add((SupportSet)
                    SupportSet.atMost(caps).on(problem.measures().get(0).geometry()));
        }
        // One constraint bound to several geometries is still one set.
        Set<String> names = new HashSet<>();
        all.stream()
                .filter(set -> set.caps().isEmpty() && names.add(set.name()))
                .forEach(sets::add);
    }

    /** The most that a support point may hold, which is 1 where it has no lower cap. */
    public double cap(int point) {
        return caps.length == 0 ? 1 : Math.min(1, caps[point]);
    }

    /** The mean of the plans' row sums, weighted by one over their numbers of bins, then brought into the sets. */
    double[] of(double[] weightedRowSums) {
        double[] mean = new double[supportSize];
        context.kernels().addScaled(1 / totalInverse, weightedRowSums, mean, supportSize);
        return project(mean);
    }

    /** The nearest vector of the sets that sums to 1: the sets' projection of the vector moved along the ones. */
    double[] project(double[] vector) {
        return project(vector, onSums());
    }

    private List<OnSums> onSums() {
        return sets.stream().map(OnSums::new).toList();
    }

    private double[] project(double[] vector, List<OnSums> onto) {
        int size = vector.length;
        RootFinder finder = new RootFinder();
        finder.start(
                (1 - context.kernels().sum(vector, size)) / size,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                1.0 / size);
        double slope = size;
        double lastShift = Double.NaN;
        double lastExcess = Double.NaN;
        while (true) {
            double shift = finder.point();
            double[] moved = new double[size];
            for (int r = 0; r < size; r++) {
                moved[r] = vector[r] + shift;
            }
            if (sets.isEmpty()) {
                return moved;
            }
            intoSets(moved, onto);
            double excess = Sums.of(moved) - 1;
            slope = Double.isNaN(lastShift) ? slope : (excess - lastExcess) / (shift - lastShift);
            lastShift = shift;
            lastExcess = excess;
            if (Math.abs(excess) <= 1e-14 || !finder.step(excess, slope)) {
                return moved;
            }
        }
    }

    private void intoSets(double[] vector, List<? extends EuclideanSet> onto) {
        if (onto.size() == 1) {
            onto.get(0).project(vector);
            return;
        }
        Iteration iteration = context.drivers().dykstra(vector, onto);
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            if (!(iteration.step() > 1e-15)) {
                return;
            }
            context.lastCheckpoint();
        }
        cutShort = true;
    }

    /**
     * A number that the potentials' product with no feasible barycenter is below, whatever the potentials are. It is the
     * least product if the sets are caps, or if minus the potentials is normal to the sets at {@code near}.
     *
     * <p>A set known only by its projection gives a half-space {@code <n, p> <= <n, P(z)>}, with {@code n = z - P(z)},
     * from any one projection. Those half-spaces are priced into the potentials, which leaves a problem with only caps.
     */
    public double leastProduct(double[] potentials, double[] near) {
        double withinCaps = leastWithinCaps(potentials);
        double spread = Arrays.stream(potentials).max().orElseThrow()
                - Arrays.stream(potentials).min().orElseThrow();
        int firstOther = caps.length > 0 ? 1 : 0;
        if (sets.size() == firstOther || !(spread > 0)) {
            return withinCaps;
        }
        // This moves the point about as far as a typical weight, so that rounding loses neither of the two.
        double price = spread * supportSize;
        double[] pushed = near.clone();
        context.kernels().addScaled(-1 / price, potentials, pushed, supportSize);
        List<OnSums> onto = onSums();
        project(pushed, onto);
        double[] priced = potentials.clone();
        double refund = 0;
        for (OnSums set : onto.subList(firstOther, onto.size())) {
            double[] normal = set.given.clone();
            context.kernels().addScaled(-1, set.nearest, normal, supportSize);
            context.kernels().addScaled(price, normal, priced, supportSize);
            refund += price * context.kernels().dot(normal, set.nearest, supportSize);
        }
        double withinAll = leastWithinCaps(priced) - refund;
        return withinAll > withinCaps ? withinAll : withinCaps;
    }

    /** The least product with a probability vector under the caps: fill the cheapest points first. */
    private double leastWithinCaps(double[] prices) {
        double product = 0;
        double left = 1;
        for (int r : Ranking.ascending(prices)) {
            double mass = caps.length == 0 ? left : Math.min(left, caps[r]);
            product += mass * prices[r];
            left -= mass;
        }
        return product;
    }

    /** A probability vector near the given one. Clipping only lowers the others, so caps still hold. */
    public double[] probability(double[] vector) {
        double[] clipped = Arrays.stream(sets.isEmpty() ? vector : project(vector))
                .map(value -> Math.max(0, value))
                .toArray();
        double total = Sums.of(clipped);
        return Arrays.stream(clipped)
                .map(value -> total > 0 ? value / total : 1.0 / clipped.length)
                .toArray();
    }

    /** Why the sets hold no probability vector, where that shows at once. */
    public Optional<Obstacle> obstacle() {
        if (caps.length > 0 && Sums.of(caps) < 1 - 1e-13) {
            return Optional.of(Obstacle.of("the caps on the barycenter total " + Messages.number(Sums.of(caps))
                    + " but must total at least 1; the least feasible uniform cap is "
                    + Messages.number(1.0 / caps.length)));
        }
        cutShort = false;
        if (Math.abs(Sums.of(project(new double[supportSize])) - 1) < 1e-9) {
            return Optional.empty();
        }
        // A projection that ran out of sweeps also misses where the sets merely meet at a small angle.
        return cutShort && !provesApart()
                ? Optional.empty()
                : Optional.of(Obstacle.of("no vector that sums to 1 lies in the barycenter's sets; widen them"));
    }

    /**
     * Looks for proof that no probability vector is in all the sets. Any projection gives a half-space that holds its
     * set, as in {@link #leastProduct}, and it is proof if no probability vector under the caps meets the sum of those
     * inequalities. That is so at the one with the least squared distances to the sets, unless they are all zero, and
     * averaging the projections leads there.
     */
    private boolean provesApart() {
        List<SupportSet> others = sets.subList(caps.length > 0 ? 1 : 0, sets.size());
        Kernels kernels = context.kernels();
        double[] point = new double[supportSize];
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            context.lastCheckpoint();
            point = nearestProbability(point);
            double[] normals = new double[supportSize];
            double most = 0;
            double largest = 0;
            for (SupportSet set : others) {
                double[] nearest = point.clone();
                set.projectSums(nearest);
                for (int r = 0; r < supportSize; r++) {
                    double normal = point[r] - nearest[r];
                    normals[r] += normal;
                    most += normal * nearest[r];
                    largest = Math.max(largest, Math.abs(nearest[r]));
                }
            }
            if (leastWithinCaps(normals) - most > PROJECTION_ERROR * others.size() * largest) {
                return true;
            }
            kernels.addScaled(-1.0 / others.size(), normals, point, supportSize);
        }
        return false;
    }

    /** The nearest probability vector under the caps: the vector moved along the ones, and clamped. */
    private double[] nearestProbability(double[] vector) {
        double[] clamped = new double[supportSize];
        RootFinder finder = new RootFinder();
        finder.start(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1.0 / supportSize);
        while (true) {
            int free = 0;
            for (int r = 0; r < supportSize; r++) {
                double moved = vector[r] + finder.point();
                clamped[r] = Math.max(0, caps.length == 0 ? moved : Math.min(caps[r], moved));
                free += clamped[r] == moved ? 1 : 0;
            }
            double excess = Sums.of(clamped) - 1;
            if (Math.abs(excess) <= 1e-13 || !finder.step(excess, free)) {
                return clamped;
            }
        }
    }

    /** A set for the barycenter, as a set of vectors. It remembers its last projection. */
    private final class OnSums implements EuclideanSet {
        final double[] given = new double[supportSize];
        final double[] nearest = new double[supportSize];
        private final SupportSet set;

        OnSums(SupportSet set) {
            this.set = set;
        }

        @Override
        public String name() {
            return set.name();
        }

        @Override
        public double violation(Plan plan) {
            return set.violation(plan);
        }

        @Override
        public void project(double[] vector) {
            System.arraycopy(vector, 0, given, 0, supportSize);
            set.projectSums(vector);
            System.arraycopy(vector, 0, nearest, 0, supportSize);
        }
    }
}
