package io.monge.api.geometry;

import io.monge.api.InvalidInputException;
import io.monge.api.compute.Workers;

/**
 * Finds the targets at which a source's <em>net cost</em>, the cost less the target's potential, is least. That minimum
 * is the c-transform, on which pricing and certificates rest. Parts of the tree are skipped only by a proven bound, and a
 * search near an optimum in the plane looks at a few hundred targets however many there are. It needs API revision 4.
 */
public final class TreeSearch {
    /** Net costs this close, as a share of their terms, are tied, or every copy of a repeated point would be visited. */
    private static final double TIE = 4 * Boxes.ROUNDING;

    /** Where a bound takes roots and divisions, screening a node's points beats going down its last few levels. */
    private static final int SCREENED_LEVELS = 2;

    private final PointTree targets;
    private final double[] potential;
    private final Planes planes;

    private TreeSearch(PointTree targets, double[] potential) {
        this.targets = targets;
        this.potential = potential;
        planes = new Planes(targets, potential);
    }

    /**
     * A search under the given potential, which is listed by position and is not copied. Entries may be lowered between
     * searches, which stay right but get slower; after raising one, call {@link #refit}.
     *
     * @param potential finite numbers, or minus infinity for a target that is never to be found
     */
    public static TreeSearch of(PointTree targets, double[] potential, Workers workers) {
        if (potential.length != targets.size()) {
            throw new InvalidInputException("the tree has " + targets.size() + " points but the potential has "
                    + potential.length + " entries; give one for each position");
        }
        TreeSearch search = new TreeSearch(targets, potential);
        search.refit(workers);
        return search;
    }

    /** Fits the bounds to the potential as it is now, while no cursor is searching. */
    public void refit(Workers workers) {
        for (double value : potential) {
            if (!(value < Double.POSITIVE_INFINITY)) {
                throw new InvalidInputException("a potential is " + value + "; give a number or minus infinity");
            }
        }
        targets.forEachNode(workers, planes::fit);
    }

    /** A new cursor, for one thread, that searches on behalf of the points of a tree with the same metric. */
    public Cursor cursor(PointTree sources) {
        return new Cursor(sources);
    }

    /**
     * For each source, by position, a number that none of its net costs is below, and that is within rounding of the
     * least of them.
     *
     * @param checkpoint is run now and then, and may throw
     */
    public double[] transform(PointTree sources, Workers workers, Runnable checkpoint) {
        double[] least = new double[sources.size()];
        workers.forEach(least.length, 2000, (from, to) -> {
            Cursor cursor = cursor(sources);
            for (int source = from; source < to; source++) {
                if (source % 64 == 0) {
                    checkpoint.run();
                }
                int found = cursor.cheapest(source, 1, Double.POSITIVE_INFINITY);
                least[source] = found == 0 ? cursor.rest() : Math.min(cursor.netCost(0), cursor.rest());
            }
        });
        return least;
    }

    /** Searches, and holds what it last found. */
    public final class Cursor {
        private final PointTree sources;
        private final int[] waiting = new int[Integer.SIZE];
        private final double[] waitingBounds = new double[Integer.SIZE];
        /** The lines of the last two siblings that were bounded. A waiting leaf is taken before any other node is. */
        private final double[] lines = new double[4];

        private int waitingCount;
        private int[] positions = new int[0];
        private double[] netCosts = new double[0];
        private int found;
        private int wanted;
        private double x;
        private double y;
        private double z;

        /** What a target must be below to be listed, and a node's bound to be opened. */
        private double toList;

        private double toOpen;
        private double rest;
        private long visited;

        private Cursor(PointTree sources) {
            this.sources = sources;
        }

        /**
         * Lists a source's cheapest targets, the cheapest first. It suits a few dozen at most, since it keeps them in
         * order.
         *
         * @param limit only net costs below this are listed
         * @return how many it listed
         */
        public int cheapest(int source, int count, double limit) {
            if (positions.length < count) {
                positions = new int[count];
                netCosts = new double[count];
            }
            begin(source, limit);
            wanted = count;
            found = 0;
            boolean screening = !targets.metric.isQuadratic() && targets.depth > SCREENED_LEVELS;
            int depth = targets.depth - (screening ? SCREENED_LEVELS : 0);
            for (int leaf = nextLeaf(depth); leaf != 0; leaf = nextLeaf(depth)) {
                if (screening) {
                    screen(leaf);
                } else {
                    scan(targets.start(leaf), targets.end(leaf));
                }
            }
            return found;
        }

        /**
         * Gives runs of positions, in no set order, that between them hold every target at which the source's net cost is
         * below the limit.
         */
        public void forEachRunBelow(int source, double limit, Workers.RangeTask task) {
            begin(source, limit);
            for (int leaf = nextLeaf(targets.depth); leaf != 0; leaf = nextLeaf(targets.depth)) {
                task.run(targets.start(leaf), targets.end(leaf));
            }
        }

        /** The position of a listed target. */
        public int target(int rank) {
            return positions[rank];
        }

        /** The net cost of a listed target. */
        public double netCost(int rank) {
            return netCosts[rank];
        }

        /** A number that no target left out by the last search has a net cost below. */
        public double rest() {
            return rest;
        }

        /** How many targets this cursor has looked at, which shows whether the tree pays or needs a refit. */
        public long visited() {
            return visited;
        }

        private void begin(int source, double limit) {
            x = sources.coordinates[3 * source];
            y = sources.coordinates[3 * source + 1];
            z = sources.coordinates[3 * source + 2];
            toList = limit;
            toOpen = limit;
            rest = Double.POSITIVE_INFINITY;
            waitingCount = 1;
            waiting[0] = 1;
            waitingBounds[0] = Double.NEGATIVE_INFINITY;
        }

        /** Goes to the next node at a depth that the bounds leave open, the more promising child first; 0 if there is none. */
        private int nextLeaf(int depth) {
            int firstLeaf = 1 << depth;

            while (waitingCount > 0) {
                int node = waiting[--waitingCount];
                double bound = waitingBounds[waitingCount];
                while (node < firstLeaf && !(bound >= toOpen)) {
                    double left = planes.bound(2 * node, x, y, z, lines);
                    double right = planes.bound(2 * node + 1, x, y, z, lines);
                    boolean leftFirst = left <= right;
                    waiting[waitingCount] = 2 * node + (leftFirst ? 1 : 0);
                    waitingBounds[waitingCount++] = leftFirst ? right : left;
                    node = 2 * node + (leftFirst ? 0 : 1);
                    bound = leftFirst ? left : right;
                }
                // A bound that has overflowed to NaN rules nothing out.
                if (!(bound >= toOpen)) {
                    visited += targets.end(node) - targets.start(node);
                    return node;
                }
                rest = bound < rest ? bound : rest;
            }
            return 0;
        }

        private void scan(int from, int to) {
            for (int k = from; k < to; k++) {
                consider(k, squaredDistance(k));
            }
        }

        /** Over a leaf the cost lies above a line in the squared distance, which rules most targets out without the metric. */
        private void screen(int leaf) {
            double base = lines[2 * (leaf & 1)];
            double slope = lines[2 * (leaf & 1) + 1];
            double least = rest;
            for (int k = targets.start(leaf), to = targets.end(leaf); k < to; k++) {
                double squared = squaredDistance(k);
                double bound = base + slope * squared - potential[k];
                if (!(bound >= toList)) {
                    consider(k, squared);
                } else if (bound < least) {
                    least = bound;
                }
            }
            rest = least < rest ? least : rest;
        }

        private double squaredDistance(int target) {
            double[] at = targets.coordinates;
            double dx = x - at[3 * target];
            double dy = y - at[3 * target + 1];
            double dz = z - at[3 * target + 2];
            return dx * dx + dy * dy + dz * dz;
        }

        private void consider(int target, double squared) {
            double net = targets.metric.ofSquaredDistance(squared) - potential[target];
            if (net < toList) {
                list(target, net);
            } else if (net < rest) {
                rest = net;
            }
        }

        private void list(int target, double net) {
            if (found == wanted) {
                rest = Math.min(rest, netCosts[--found]);
            }
            int rank = found++;
            for (; rank > 0 && netCosts[rank - 1] > net; rank--) {
                netCosts[rank] = netCosts[rank - 1];
                positions[rank] = positions[rank - 1];
            }
            netCosts[rank] = net;
            positions[rank] = target;
            if (found == wanted) {
                toList = netCosts[found - 1];
                toOpen = toList - TIE * (Math.abs(toList) + Math.abs(potential[positions[found - 1]]));
            }
        }
    }
}
