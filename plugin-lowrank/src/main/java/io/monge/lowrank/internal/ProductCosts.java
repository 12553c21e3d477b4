package io.monge.lowrank.internal;

import io.monge.api.geometry.LinearMap;
import io.monge.api.geometry.Matrix;
import java.util.Arrays;

/** Any costs. A factor's summary is its product with them: each point of the other side's mean cost to each hub. */
record ProductCosts(LinearMap costs) implements HubCosts {
    @Override
    public Profile profile(int side, Shares shares) {
        Matrix factor = shares.toMatrix();
        double[][] means = (side == 0 ? costs.transposeTimes(factor) : costs.times(factor)).toArray();
        for (double[] row : means) {
            Arrays.setAll(row, hub -> shares.totals[hub] > 0 ? row[hub] / shares.totals[hub] : 0);
        }
        return new Profile(shares, means);
    }

    @Override
    public double[] within(Profile sources, Profile targets) {
        Shares shares = sources.shares();
        double[] means = new double[shares.totals.length];
        for (int i = 0; i < shares.mass.length; i++) {
            for (int at = shares.start[i]; at < shares.start[i + 1]; at++) {
                means[shares.hub[at]] += shares.mass[i] * shares.share[at] * targets.summary()[i][shares.hub[at]];
            }
        }
        Arrays.setAll(means, hub -> shares.totals[hub] > 0 ? means[hub] / shares.totals[hub] : 0);
        return means;
    }

    @Override
    public void fill(int side, Profile other, double[] offsets, double[][] out) {
        for (int i = 0; i < out.length; i++) {
            for (int hub = 0; hub < offsets.length; hub++) {
                out[i][hub] = other.summary()[i][hub] - offsets[hub];
            }
        }
    }
}
