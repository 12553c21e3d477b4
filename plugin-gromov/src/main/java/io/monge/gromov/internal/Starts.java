package io.monge.gromov.internal;

import io.monge.api.compute.Ranking;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Matrix;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Margins;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Plans to start a descent from. A symmetric input has the same gradient everywhere at the first of them, and needs the others. */
final class Starts {
    private final Distortion distortion;
    private final double[] source;
    private final double[] target;

    /** Both sides' weights are scaled to the given mass. */
    Starts(Distortion distortion, Margins margins, double mass) {
        this.distortion = distortion;
        source = Arrays.stream(margins.source())
                .map(weight -> weight * mass / margins.sourceTotal())
                .toArray();
        target = Arrays.stream(margins.target())
                .map(weight -> weight * mass / margins.targetTotal())
                .toArray();
    }

    /** All with all. */
    Matrix product() {
        double mass = Sums.of(source);
        return Matrix.generate(source.length, target.length, (i, j) -> source[i] * target[j] / mass);
    }

    /** Central members with central ones, and remote with remote. This is already the answer for two copies of one shape. */
    Matrix byEccentricity() {
        return inOrder(eccentricities(distortion.sources(), source), eccentricities(distortion.targets(), target));
    }

    /** Members in the order of their relation to one member of each side, drawn at random. */
    Matrix anchored(SplittableRandom random) {
        return inOrder(profile(distortion.sources(), random), profile(distortion.targets(), random));
    }

    private static double[] profile(Relations side, SplittableRandom random) {
        double[] first = side.cross[random.nextInt(side.size())];
        double[] second = side.cross[random.nextInt(side.size())];
        double[] profile = new double[first.length];
        Arrays.setAll(profile, k -> first[k] + 0.01 * second[k]);
        return profile;
    }

    /** Under the square loss, the root of each member's weighted sum of squared relations, both ways alike. */
    private double[] eccentricities(Relations side, double[] weights) {
        SolverContext context = distortion.context();
        double[] sums = new double[weights.length];
        Arrays.setAll(sums, i -> context.kernels().dot(side.own[i], weights, weights.length) / 2);
        Arrays.setAll(sums, i -> Math.copySign(Math.sqrt(Math.abs(sums[i])), sums[i]));
        return sums;
    }

    /**
     * No balanced plan's square loss is below that of matching the eccentricities on a line, by the triangle inequality (Mémoli,
     * "Gromov-Wasserstein distances and the metric approach to object matching", Foundations of Computational Mathematics, 2011).
     */
    double lowerBound() {
        double[] ofSources = eccentricities(distortion.sources(), source);
        double[] ofTargets = eccentricities(distortion.targets(), target);
        double[] sum = {0};
        inOrder(ofSources, ofTargets)
                .forEachStored((i, j, mass) -> sum[0] += mass * Math.pow(ofSources[i] - ofTargets[j], 2));
        return distortion.alpha() * sum[0];
    }

    private Matrix inOrder(double[] sourceKeys, double[] targetKeys) {
        int[] rows = Ranking.ascending(sourceKeys);
        int[] columns = Ranking.ascending(targetKeys);
        double[] toSend = source.clone();
        double[] toTake = target.clone();
        Matrix.SparseBuilder plan = Matrix.sparse(rows.length, columns.length);
        for (int r = 0, c = 0; r < rows.length && c < columns.length; ) {
            double mass = Math.min(toSend[rows[r]], toTake[columns[c]]);
            if (mass > 0) {
                plan.add(rows[r], columns[c], mass);
            }
            toSend[rows[r]] -= mass;
            toTake[columns[c]] -= mass;
            r += toSend[rows[r]] == 0 ? 1 : 0;
            c += toTake[columns[c]] == 0 ? 1 : 0;
        }
        return plan.build();
    }
}
