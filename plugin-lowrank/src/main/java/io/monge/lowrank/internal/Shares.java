package io.monge.lowrank.internal;

import io.monge.api.compute.Ranking;
import io.monge.api.geometry.Matrix;
import java.util.Arrays;

/** One side's factor: each point's mass, and the shares of it that go through each hub, in compressed rows. */
final class Shares {
    final double[] mass;
    final int[] start;
    final int[] hub;
    final double[] share;
    /** The mass in each hub. */
    final double[] totals;

    Shares(double[] mass, int[] start, int[] hub, double[] share, int hubs) {
        this.mass = mass;
        this.start = start;
        this.hub = hub;
        this.share = share;
        totals = new double[hubs];
        for (int i = 0; i < mass.length; i++) {
            for (int at = start[i]; at < start[i + 1]; at++) {
                totals[hub[at]] += mass[i] * share[at];
            }
        }
    }

    /** A unit of mass in each hub, all from one point. A point may serve several hubs. */
    static Shares ofSeeds(int points, int[] seeds) {
        int[] start = new int[points + 1];
        Arrays.stream(seeds).forEach(seed -> start[seed + 1]++);
        double[] ones = new double[seeds.length];
        Arrays.fill(ones, 1);
        return ofAmounts(
                start, Ranking.ascending(Arrays.stream(seeds).asDoubleStream().toArray()), ones, seeds.length);
    }

    /** The given amounts, point by point. The first array holds 0 and then each point's count, and is taken over. */
    static Shares ofAmounts(int[] counts, int[] hub, double[] amounts, int hubs) {
        double[] ones = new double[counts.length - 1];
        for (int i = 0; i < ones.length; i++) {
            counts[i + 1] += counts[i];
            ones[i] = 1;
        }
        return new Shares(ones, counts, hub, amounts, hubs);
    }

    /** The factor as a sparse matrix. */
    Matrix toMatrix() {
        Matrix.SparseBuilder factor = Matrix.sparse(mass.length, totals.length);
        for (int i = 0; i < mass.length; i++) {
            for (int at = start[i]; at < start[i + 1] && mass[i] > 0; at++) {
                factor.add(i, hub[at], mass[i] * share[at]);
            }
        }
        return factor.build();
    }
}
