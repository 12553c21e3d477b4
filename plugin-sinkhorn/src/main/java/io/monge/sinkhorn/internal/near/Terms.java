package io.monge.sinkhorn.internal.near;

import io.monge.api.geometry.BoxSearch;
import io.monge.api.geometry.TreeSearch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The sums {@code sum_j exp(level_j - cost(x, y_j) / epsilon)} over some sites y, for any point x. A sum takes in every
 * term that is within a factor {@code exp(-reach)} of its largest, which the tree's bounds guarantee. So of n terms,
 * those left out total less than {@code n exp(-reach)} times the largest.
 */
public final class Terms {
    private static final int SURVEYED = 128;

    final Sites sites;
    final double[] levels;
    final double epsilon;
    final double reach;
    final TreeSearch search;
    final @Nullable BoxSearch boxSearch;
    final Crew crew;

    /** The levels are listed by position, and are not copied. */
    public Terms(Sites sites, double[] levels, double epsilon, double reach, Crew crew) {
        this.sites = sites;
        this.levels = levels;
        this.epsilon = epsilon;
        this.reach = reach;
        this.crew = crew;
        double[] potential = Arrays.stream(levels).map(level -> epsilon * level).toArray();
        search = TreeSearch.of(sites.tree, potential, crew.workers());
        boxSearch = sites.isGaussian() ? BoxSearch.of(sites.tree, potential, crew.workers()) : null;
    }

    /** The reach at which the terms left out of a sum are less than the given share of it. */
    public static double reachFor(double share, int terms) {
        return Math.log(terms / share);
    }

    /** A reader, for one thread, of the sums at any of the given points. */
    public TermReader reader(Sites points) {
        return new TermReader(this, points, 0);
    }

    /** A faster reader, for the points before the end in the order of their positions. */
    TermReader readerUpTo(Sites points, int end) {
        return new TermReader(this, points, end);
    }

    /** For each of some vectors over the sites, its mean over each point's terms. */
    double[][] means(Sites points, double[][] vectors) {
        Totals totals = Totals.ofSize(points.size(), vectors.length);
        crew.workers().forEach(points.size(), TermReader.WORK, (from, to) -> {
            TermReader reader = readerUpTo(points, to);
            for (int point = from; point < to; point++) {
                reader.read(point).record(totals, vectors);
            }
        });
        return totals.means();
    }

    /** What the sums at some of the points look like. */
    public Survey survey(Sites points) {
        TermReader reader = reader(points);
        double[] partners = new double[Math.min(points.size(), SURVEYED)];
        double visited = 0;
        for (int k = 0; k < partners.length; k++) {
            reader.read((int) ((k + 0.5) * points.size() / partners.length));
            visited += reader.count();
            partners[k] = reader.partners();
        }
        Arrays.sort(partners);
        return new Survey(visited / partners.length, partners[partners.length / 2]);
    }

    /**
     * The typical sum.
     *
     * @param visited the mean number of terms that are computed
     * @param partners the median of the number of equal terms that would be as concentrated
     */
    public record Survey(double visited, double partners) {}
}
