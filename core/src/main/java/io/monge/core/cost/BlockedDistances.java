package io.monge.core.cost;

import io.monge.api.compute.Workers;
import io.monge.api.geometry.Costs;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.geometry.RadialMetric;
import io.monge.api.geometry.Row;
import io.monge.core.kernel.BlockedProduct;
import io.monge.core.kernel.CoreKernels;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Costs between points in many dimensions, as {@code |x|^2 + |y|^2 - 2 x.y} with a cache- and register-blocked product.
 * The points are centred first, and the few distances that the subtraction would ruin are computed directly.
 */
final class BlockedDistances implements Supplier<Costs.Cursor> {
    /** Rows computed together, so that the targets are read from memory once for all of them. */
    static final int LARGEST_TILE = 96;

    private static final int STRIP = BlockedProduct.STRIP;

    /** Below this fraction of the squared norms, the formula has lost more than four digits. */
    private static final double CANCELLATION = 1e-4;

    private final PointGeometry geometry;
    private final RadialMetric metric;
    private final CoreKernels kernels;
    private final int tileRows;
    private final double[] centre;
    private final double[][] strips;
    private final double[][] panels;
    private final double[] sourceNorms;
    private final double[] targetNorms;

    BlockedDistances(PointGeometry geometry, RadialMetric metric, int tileRows, CoreKernels kernels, Workers workers) {
        this.tileRows = tileRows;
        this.geometry = geometry;
        this.metric = metric;
        this.kernels = kernels;
        centre = centreOf(geometry.targets(), metric);
        kernels.expectProducts((double) geometry.rows() * geometry.columns() * centre.length);
        sourceNorms = new double[geometry.rows()];
        targetNorms = new double[geometry.columns()];
        strips = interleave(geometry.sources(), STRIP, sourceNorms, workers);
        panels = interleave(geometry.targets(), kernels.panelWidth(), targetNorms, workers);
    }

    /** The rows in a tile: whole strips, at least one, and otherwise no more than there are or than fit. */
    static int tile(int rows, long fitting) {
        return STRIP * (int) Math.max(1, Math.min(Math.min(LARGEST_TILE, rows + STRIP - 1L), fitting) / STRIP);
    }

    /** The coordinate-wise median of a few points, which an outlier cannot drag away. */
    private static double[] centreOf(PointCloud cloud, RadialMetric metric) {
        double[][] sample = new double[Math.min(31, cloud.size())][];
        Arrays.setAll(sample, k -> metric.embed(cloud.point((int) ((long) k * cloud.size() / sample.length))));
        double[] centre = new double[sample[0].length];
        double[] values = new double[sample.length];
        for (int axis = 0; axis < centre.length; axis++) {
            for (int k = 0; k < sample.length; k++) {
                values[k] = sample[k][axis];
            }
            Arrays.sort(values);
            centre[axis] = values[values.length / 2];
        }
        return centre;
    }

    private double[][] interleave(PointCloud cloud, int width, double[] norms, Workers workers) {
        double[][] groups = new double[(cloud.size() + width - 1) / width][];
        workers.forEach(groups.length, 4L * width * centre.length, (from, to) -> {
            double[] given = new double[cloud.dimension()];
            for (int group = from; group < to; group++) {
                groups[group] = new double[width * centre.length];
                for (int lane = 0; lane < Math.min(width, cloud.size() - group * width); lane++) {
                    cloud.coordinates().copyRow(group * width + lane, given);
                    double[] point = metric.embed(given);
                    kernels.addScaled(-1, centre, point, point.length);
                    norms[group * width + lane] = kernels.dot(point, point, point.length);
                    spread(point, groups[group], lane, width);
                }
            }
        });
        return groups;
    }

    private static void spread(double[] point, double[] group, int lane, int width) {
        for (int k = 0; k < point.length; k++) {
            group[width * k + lane] = point[k];
        }
    }

    @Override
    public Costs.Cursor get() {
        return new TileCursor();
    }

    /** The squared distances, and by how much each falls short of what the subtraction can be trusted with. */
    private static void expand(double norm, double[] norms, double[] products, double[] out, double[] shortfall) {
        for (int j = 0; j < out.length; j++) {
            double sum = norm + norms[j];
            double squared = sum - 2 * products[j];
            out[j] = squared;
            shortfall[j] = CANCELLATION * sum - squared;
        }
    }

    private final class TileCursor implements Costs.Cursor {
        private final Row buffer = new Row(targetNorms.length);
        private final double[] shortfall = new double[targetNorms.length];
        private final double[][] products = new double[tileRows][panels.length * kernels.panelWidth()];
        private int tile = -1;

        @Override
        public Row read(int row) {
            if (row / tileRows != tile) {
                tile = row / tileRows;
                multiplyTile();
            }
            double[] out = buffer.makeDense().values();
            int n = out.length;
            expand(sourceNorms[row], targetNorms, products[row % tileRows], out, shortfall);
            int j = kernels.nextAbove(shortfall, 0, 0, n);
            if (j < n) {
                double[] source = metric.embed(geometry.sources().point(row));
                for (; j < n; j = kernels.nextAbove(shortfall, 0, j + 1, n)) {
                    double[] difference = metric.embed(geometry.targets().point(j));
                    kernels.addScaled(-1, source, difference, source.length);
                    out[j] = kernels.dot(difference, difference, source.length);
                }
            }
            metric.ofSquaredDistances(kernels, out, n);
            return buffer;
        }

        private void multiplyTile() {
            for (double[] row : products) {
                Arrays.fill(row, 0);
            }
            int first = tile * (tileRows / STRIP);
            int count = Math.min(tileRows / STRIP, strips.length - first);
            BlockedProduct.add(kernels, strips, first, count, panels, centre.length, products);
        }
    }
}
