package io.monge.gromov.internal;

import io.monge.api.geometry.EntryConsumer;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.geometry.PointCloud;
import java.util.Arrays;

/** A plan between clusters, shared out among their members by weight. */
final class BlockPlan implements Plan {
    private final Plan between;
    private final int[] rowCluster;
    private final int[] columnCluster;
    private final double[] rowShare;
    private final double[] columnShare;

    BlockPlan(Plan between, Clusters sources, Clusters targets) {
        this.between = between;
        rowCluster = sources.clusterOf;
        columnCluster = targets.clusterOf;
        rowShare = shares(sources);
        columnShare = shares(targets);
    }

    private static double[] shares(Clusters side) {
        double[] shares = new double[side.weights.length];
        for (int k = 0; k < shares.length; k++) {
            shares[k] = side.weights[k] > 0 ? side.weights[k] / side.masses[side.clusterOf[k]] : 0;
        }
        return shares;
    }

    @Override
    public int rows() {
        return rowShare.length;
    }

    @Override
    public int columns() {
        return columnShare.length;
    }

    @Override
    public double get(int row, int column) {
        return rowShare[row] * columnShare[column] * between.get(rowCluster[row], columnCluster[column]);
    }

    @Override
    public void copyRow(int row, double[] out) {
        double[] coarse = new double[between.columns()];
        between.copyRow(rowCluster[row], coarse);
        for (int j = 0; j < columnShare.length; j++) {
            out[j] = rowShare[row] * columnShare[j] * coarse[columnCluster[j]];
        }
    }

    @Override
    public void forEachEntry(EntryConsumer consumer) {
        double[] row = new double[columns()];
        for (int i = 0; i < rows(); i++) {
            copyRow(i, row);
            for (int j = 0; j < row.length; j++) {
                if (row[j] != 0) {
                    consumer.accept(i, j, row[j]);
                }
            }
        }
    }

    @Override
    public double[] rowSums() {
        return shared(between.rowSums(), rowCluster, rowShare);
    }

    @Override
    public double[] columnSums() {
        return shared(between.columnSums(), columnCluster, columnShare);
    }

    private static double[] shared(double[] ofClusters, int[] clusterOf, double[] shares) {
        double[] sums = new double[shares.length];
        for (int k = 0; k < sums.length; k++) {
            sums[k] = shares[k] * ofClusters[clusterOf[k]];
        }
        return sums;
    }

    @Override
    public double[][] barycentricMap(PointCloud targets) {
        if (targets.size() != columns()) {
            return Plan.super.barycentricMap(targets);
        }
        Matrix points = targets.coordinates();
        double[][] means = new double[between.columns()][targets.dimension()];
        points.forEachStored((j, axis, value) -> means[columnCluster[j]][axis] += columnShare[j] * value);
        double[][] ofClusters = between.barycentricMap(PointCloud.of(means));
        double[][] images = new double[rows()][];
        for (int i = 0; i < images.length; i++) {
            images[i] = ofClusters[rowCluster[i]].clone();
            if (rowShare[i] == 0) {
                Arrays.fill(images[i], Double.NaN);
            }
        }
        return images;
    }
}
