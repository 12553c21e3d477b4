package io.monge.sinkhorn.internal.near;

import io.monge.sinkhorn.internal.graph.Links;
import io.monge.sinkhorn.internal.kernel.LineRule;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Samples a plan's entries as a graph, whose nodes are the columns and then some <em>hubs</em>. The hubs are the rows or,
 * where a column draws on hundreds of rows, merged rows, so that a sample costs little however dense the plan is.
 */
public final class PlanSample {
    /** Entries sampled for a column, and as many for a hub. */
    private static final double LINKS = 4;

    private static final double MERGED_LINKS = 8;

    /** Rows are merged as far as leaves a typical column this many partners. */
    private static final double HUB_PARTNERS = 16;

    private static final int LEAST_HUBS = 256;

    /** Where columns have this many partners, the entries far below their largest do not matter to the graph. */
    private static final double MANY_PARTNERS = 10;

    /** A column whose entries total less than this many times their largest is searched on its own. */
    private static final double LONELY = 3;

    /** The same where columns have few partners, and the shared search reaches further. */
    private static final double LONELY_AMONG_FEW = 1.05;

    /** With fewer partners than this most columns are lonely, and a shared search would be wasted. */
    private static final double SHARING_PARTNERS = 1.5;

    /** A column whose entries that lead on total less than this suffers most from noise, and is sampled closely. */
    private static final double FEW = 2;

    /** The same where most columns have many partners, so that more can be afforded. */
    private static final double FEW_AMONG_MANY = 5;

    /** The links that such a column has in each of its strongest bands; others have one. */
    private static final double[] LONELY_LINKS = {4, 4, 4, 3, 2, 1};

    private static final double LEAST_ONWARD = 1e-3;
    private static final int BANDS = 48;
    private static final double SHORT_REACH = 11;
    private static final double LONG_REACH = 18;

    private final Sites sources;
    private final Sites targets;
    private final Sites hubs;
    private final LineRule rule;
    private final double epsilon;
    private final boolean spread;
    private final boolean sharing;
    private final Crew crew;
    private int draws;

    /**
     * A sampler for plans like that with the given row levels.
     *
     * @param softness epsilon over the rows' penalty
     */
    public PlanSample(Sites sources, Sites targets, double epsilon, double softness, double[] rowLevels, Crew crew) {
        this.sources = sources;
        this.targets = targets;
        this.epsilon = epsilon;
        this.crew = crew;
        double partners = new Terms(sources, rowLevels, epsilon, SHORT_REACH, crew)
                .survey(targets)
                .partners();
        spread = partners > MANY_PARTNERS;
        sharing = targets.isGaussian() && partners > SHARING_PARTNERS;
        double kept = HUB_PARTNERS * sources.elongation() / partners;
        int cells = (int) Math.min(sources.size(), Math.max(LEAST_HUBS, kept * sources.size()));
        hubs = sources.merged(2 * Integer.highestOneBit(cells), crew.workers());
        rule = new LineRule(hubs.weights(), softness);
    }

    /** The graph of a plan, in units of the given mass. */
    public Graph draw(double[] rowLevels, double[] columnLevels, double[] columnSums, double mass) {
        double[] hubLevels = hubs == sources ? rowLevels : new double[hubs.size()];
        if (hubs != sources) {
            new TruncatedKernel(hubs, targets, Math.exp(-SHORT_REACH), crew)
                    .sweep(epsilon, columnLevels, rule, hubLevels);
        }
        double[] hubSums = new double[hubs.size()];
        Arrays.setAll(hubSums, hub -> rule.target(hub, hubLevels[hub]) / mass);
        Terms terms = new Terms(hubs, hubLevels, epsilon, spread ? SHORT_REACH : LONG_REACH, crew);
        double lonely = spread ? LONELY : LONELY_AMONG_FEW;
        double faintest = Math.exp(-terms.reach);
        int turn = draws++;
        List<Links.Part> parts = crew.workers().map(targets.size(), TermReader.WORK, (from, to) -> {
            Links.Part part = new Links.Part();
            SplittableRandom random = new SplittableRandom(((long) turn << Integer.SIZE) + from);
            TermReader shared = terms.readerUpTo(targets, to);
            TermReader single = terms.reader(targets);
            double[] bands = new double[BANDS];
            for (int j = from; j < to; j++) {
                // A search for one point also gives the next best entries, however faint they are.
                boolean alone = !sharing || shared.read(j).sum <= lonely;
                TermReader reader = alone ? single.read(j) : shared;
                // Most of what a shared search finds is there for the other points.
                int count = reader.select(reader.sum <= lonely ? 0 : faintest);
                link(reader, count, columnSums[j] / mass, hubSums, bands, random.nextDouble(), part);
            }
            return part;
        });
        Links links = new Links(targets.size() + hubs.size(), parts);
        links.connect(targets.size(), j -> Math.exp(-terms.reach) * columnSums[j] / mass);
        return new Graph(links, hubSums);
    }

    /**
     * Systematic sampling: an entry is kept each time that the chances add up to a whole number, and is divided by its
     * chance. That chance grows with its shares of its column and of its hub, so light lines are linked as well as heavy
     * ones. Each of the strongest bands of magnitude gets more links, since faint entries may be all that join a group
     * of points to the rest. A hub that serves only this column leads nowhere, and does not use up its band.
     */
    private void link(
            TermReader reader, int count, double sum, double[] hubSums, double[] bands, double start, Links.Part part) {
        double[] entries = reader.entries;
        double inverse = 1 / reader.sum;
        Arrays.fill(bands, 0);
        double onward = 0;
        for (int rank = 0; rank < count; rank++) {
            int k = reader.selected[rank];
            double others = 1 - entries[k] * inverse * sum / hubSums[reader.position(k)];
            double leading = entries[k] * (others > LEAST_ONWARD ? others : LEAST_ONWARD);
            bands[band(entries[k])] += leading;
            onward += leading;
        }
        boolean lonely = onward < (spread ? FEW_AMONG_MANY : FEW);
        for (int band = 0, used = 0; band < BANDS; band++) {
            boolean linked = bands[band] > 0 && used < LONELY_LINKS.length;
            bands[band] = linked ? (lonely ? LONELY_LINKS[used] : 1) / bands[band] : 0;
            used += linked ? 1 : 0;
        }
        double links = hubs == sources ? LINKS : MERGED_LINKS;
        double credit = start;
        for (int rank = 0; rank < count; rank++) {
            int k = reader.selected[rank];
            double inBand = bands[band(entries[k])];
            if (inBand > 0) {
                double share = entries[k] * inverse;
                double ofHub = share * sum / hubSums[reader.position(k)];
                double chance = links * (share + (ofHub < 1 ? ofHub : 1)) + entries[k] * inBand;
                chance = chance < 1 ? chance : 1;
                credit += chance;
                if (credit >= 1) {
                    credit--;
                    part.add(reader.point, targets.size() + reader.position(k), sum * share / chance);
                }
            }
        }
    }

    /** Each band is an eighth of the one before, and the last holds all the rest. The largest entry is 1. */
    private static int band(double entry) {
        return Math.min(BANDS - 1, -Math.getExponent(entry) / 3);
    }

    /** The sampled entries, and the mass that each hub sends. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Graph(Links links, double[] hubSums) {}
}
