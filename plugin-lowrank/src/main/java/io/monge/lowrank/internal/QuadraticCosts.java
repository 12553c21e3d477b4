package io.monge.lowrank.internal;

import io.monge.api.compute.Kernels;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.geometry.RadialMetric;
import io.monge.api.spi.SolverContext;
import io.monge.lowrank.LowRankTransport;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Costs of the form {@code |u - v|^2 + s(u) + t(v)}. The mean cost to a hub's members is the squared distance to their
 * centre plus a constant, so a factor's summary is each hub's centre, followed by that constant.
 */
final class QuadraticCosts implements HubCosts {
    private final PointCloud[] clouds = new PointCloud[2];
    /** Each point's own term, plus its squared distance from its side's origin. */
    private final double[][] own = new double[2][];
    /** What the second moments are taken about, so that a cloud's offset costs no digits. */
    private final double[][] origins = new double[2][];

    private final SolverContext context;

    private QuadraticCosts(PointCloud sources, PointCloud targets, double normWeight, SolverContext context) {
        this.context = context;
        for (int side = 0; side < 2; side++) {
            PointCloud cloud = side == 0 ? sources : targets;
            double[] terms = new double[cloud.size()];
            double[] origin = new double[cloud.dimension()];
            cloud.coordinates().forEachStored((i, axis, value) -> {
                terms[i] += normWeight * value * value;
                origin[axis] += value / terms.length;
            });
            cloud.coordinates()
                    .forEachStored((i, axis, value) -> terms[i] += (value - origin[axis]) * (value - origin[axis]));
            clouds[side] = cloud;
            own[side] = terms;
            origins[side] = origin;
        }
    }

    /** The problem's costs in this form, if they have it. */
    static Optional<HubCosts> of(LowRankTransport problem, SolverContext context) {
        PointGeometry points = problem.geometry().points().orElse(null);
        if (points == null) {
            return Optional.empty();
        } else if (points.metric().equals(Metric.squaredEuclidean())) {
            return Optional.of(new QuadraticCosts(points.sources(), points.targets(), 0, context));
        } else if (points.metric().equals(Metric.cosine()) && points.metric() instanceof RadialMetric cosine) {
            double[] scales = new double[points.sources().dimension()];
            Arrays.fill(scales, Math.sqrt(cosine.ofSquaredDistance(1)));
            return Optional.of(new QuadraticCosts(
                    scaled(points.sources(), cosine::embed, scales, context),
                    scaled(points.targets(), cosine::embed, scales, context),
                    0,
                    context));
        }
        return problem.hasFactoredCosts() ? Optional.of(ofFactors(points, context)) : Optional.empty();
    }

    /** {@code l . r = |u - v|^2 - |u|^2 - |v|^2} for {@code u v = -l r / 2}, with each column given one size on both sides. */
    private static HubCosts ofFactors(PointGeometry factors, SolverContext context) {
        double[] left = largest(factors.sources());
        double[] right = largest(factors.targets());
        double[][] scales = new double[2][left.length];
        for (int k = 0; k < left.length; k++) {
            if (left[k] > 0 && right[k] > 0) {
                scales[0][k] = Math.sqrt(right[k] / left[k] / 2);
                scales[1][k] = -0.5 / scales[0][k];
            }
        }
        return new QuadraticCosts(
                scaled(factors.sources(), point -> point, scales[0], context),
                scaled(factors.targets(), point -> point, scales[1], context),
                -1,
                context);
    }

    private static double[] largest(PointCloud cloud) {
        double[] largest = new double[cloud.dimension()];
        cloud.coordinates().forEachStored((i, k, value) -> largest[k] = Math.max(largest[k], Math.abs(value)));
        return largest;
    }

    private static PointCloud scaled(
            PointCloud cloud, UnaryOperator<double[]> first, double[] scales, SolverContext context) {
        context.reserve(Double.BYTES * (scales.length + 3L) * cloud.size(), "a scaled copy of the points");
        return PointCloud.of(Matrix.ofRows(cloud.size(), scales.length, (i, out) -> {
            double[] point = first.apply(cloud.point(i));
            Arrays.setAll(out, k -> scales[k] * point[k]);
        }));
    }

    @Override
    public Profile profile(int side, Shares shares) {
        double[] origin = origins[side];
        int dimension = origin.length;
        Kernels kernels = context.kernels();
        List<double[][]> parts = context.workers().map(shares.mass.length, 5L * dimension, (from, to) -> {
            double[][] sums = new double[shares.totals.length][dimension + 1];
            double[] point = new double[dimension + 1];
            for (int i = from; i < to; i++) {
                clouds[side].coordinates().copyRow(i, point);
                kernels.addScaled(-1, origin, point, dimension);
                point[dimension] = own[side][i];
                for (int at = shares.start[i]; at < shares.start[i + 1]; at++) {
                    kernels.addScaled(shares.mass[i] * shares.share[at], point, sums[shares.hub[at]], point.length);
                }
            }
            return sums;
        });
        double[][] summary = new double[shares.totals.length][dimension + 1];
        for (int hub = 0; hub < summary.length; hub++) {
            double[] centre = summary[hub];
            for (double[][] part : parts) {
                for (int k = 0; k <= dimension && shares.totals[hub] > 0; k++) {
                    centre[k] += part[hub][k] / shares.totals[hub];
                }
            }
            centre[dimension] -= kernels.dot(centre, centre, dimension);
            kernels.addScaled(1, origin, centre, dimension);
        }
        return new Profile(shares, summary);
    }

    @Override
    public double[] within(Profile sources, Profile targets) {
        int dimension = origins[0].length;
        double[] means = new double[sources.summary().length];
        for (int hub = 0; hub < means.length; hub++) {
            double[] from = sources.summary()[hub];
            double[] to = targets.summary()[hub];
            means[hub] = from[dimension] + to[dimension];
            for (int k = 0; k < dimension; k++) {
                means[hub] += (from[k] - to[k]) * (from[k] - to[k]);
            }
        }
        return means;
    }

    @Override
    public void fill(int side, Profile other, double[] offsets, double[][] out) {
        int dimension = origins[side].length;
        double[][] summary = other.summary();
        double[] origin = origins[side];
        // About the origin o, |x - c|^2 = |x - o|^2 - 2 x.(c - o) + (c - o).(c + o).
        Matrix centres = Matrix.generate(dimension, summary.length, (k, hub) -> -2 * (summary[hub][k] - origin[k]));
        double[] constants = new double[offsets.length];
        Arrays.setAll(constants, hub -> summary[hub][dimension] - offsets[hub]);
        centres.forEachStored((k, hub, value) -> constants[hub] -= value * (summary[hub][k] + origin[k]) / 2);
        Matrix products = context.linearMap(clouds[side].coordinates()).times(centres);
        context.workers().forEach(out.length, 2L * constants.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                double[] row = out[i];
                products.copyRow(i, row);
                double term = own[side][i];
                for (int hub = 0; hub < constants.length; hub++) {
                    row[hub] += constants[hub] + term;
                }
            }
        });
    }
}
