package io.monge.exact.internal;

import io.monge.api.compute.Workers;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointTree;
import java.util.Arrays;

/**
 * The sources or the targets at one level of detail. Each point stands for a group of finer ones and has their mass,
 * which is positive. Points are known by their position in the tree.
 */
final class Side {
    final PointTree tree;
    final long[] mass;

    /** The finer points that each position stands for. */
    final Groups members;

    private final int finerSize;

    private final PointCloud cloud;
    private final Metric metric;

    /** Each finer point names the index in the cloud of the point that stands for it, or -1. */
    private Side(PointCloud cloud, Metric metric, int[] groupOf, long[] memberMass, Workers workers) {
        this.cloud = cloud;
        this.metric = metric;
        finerSize = groupOf.length;
        tree = PointTree.of(cloud, metric, workers);
        int[] position = new int[tree.size()];
        for (int k = 0; k < position.length; k++) {
            position[tree.index(k)] = k;
        }
        members = new Groups(groupOf.length, position.length, k -> groupOf[k] < 0 ? -1 : position[groupOf[k]]);
        mass = new long[position.length];
        for (int k = 0; k < groupOf.length; k++) {
            if (groupOf[k] >= 0) {
                mass[position[groupOf[k]]] += memberMass[k];
            }
        }
    }

    /** The distinct points that have mass. Copies of a point would only bid against one another. */
    static Side of(PointCloud points, Metric metric, long[] masses, Workers workers) {
        Matrix coordinates = points.coordinates();
        int[] table = new int[Integer.highestOneBit(masses.length) * 4];
        int[] groupOf = new int[masses.length];
        int[] firsts = new int[masses.length];
        int distinct = 0;
        for (int k = 0; k < masses.length; k++) {
            int slot = hash(coordinates, k) & (table.length - 1);
            while (table[slot] > 0 && !areEqual(coordinates, firsts[table[slot] - 1], k)) {
                slot = (slot + 1) & (table.length - 1);
            }
            if (table[slot] == 0 && masses[k] > 0) {
                firsts[distinct] = k;
                table[slot] = ++distinct;
            }
            groupOf[k] = masses[k] > 0 ? table[slot] - 1 : -1;
        }
        PointCloud cloud = distinct == masses.length ? points : points.select(Arrays.copyOf(firsts, distinct));
        return new Side(cloud, metric, groupOf, masses, workers);
    }

    private static int hash(Matrix coordinates, int point) {
        long hash = 0;
        for (int axis = 0; axis < coordinates.columns(); axis++) {
            hash += Double.doubleToRawLongBits(coordinates.get(point, axis) + 0.0);
            hash = (hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L;
        }
        return (int) (hash >>> 32);
    }

    private static boolean areEqual(Matrix coordinates, int one, int other) {
        for (int axis = 0; axis < coordinates.columns(); axis++) {
            if (coordinates.get(one, axis) != coordinates.get(other, axis)) {
                return false;
            }
        }
        return true;
    }

    int size() {
        return mass.length;
    }

    /** Values by position, given to each member; minus infinity for a finer point that is in no group. */
    double[] ofMembers(double[] byPosition) {
        double[] values = new double[finerSize];
        Arrays.fill(values, Double.NEGATIVE_INFINITY);
        for (int position = 0; position < size(); position++) {
            for (int k = members.starts[position]; k < members.starts[position + 1]; k++) {
                values[members.members[k]] = byPosition[position];
            }
        }
        return values;
    }

    /** The side in which each cell of the tree with about four points is merged into its centre of mass. */
    Side coarser(Workers workers) {
        int depth = Math.max(0, Math.getExponent(Math.sqrt(2) * size()) - 2);
        int[] groupOf = new int[size()];
        Matrix centres = Matrix.ofRows(1 << depth, cloud.dimension(), (cell, out) -> {
            int from = (int) (((long) cell * size()) >> depth);
            int to = (int) (((cell + 1L) * size()) >> depth);
            Arrays.fill(groupOf, from, to, cell);
            System.arraycopy(centre(from, to), 0, out, 0, cloud.dimension());
        });
        return new Side(PointCloud.of(centres), metric, groupOf, mass, workers);
    }

    private double[] centre(int from, int to) {
        double total = 0;
        for (int k = from; k < to; k++) {
            total += mass[k];
        }
        double[] first = cloud.point(tree.index(from));
        double[] average = new double[metric.lift(first).length];
        for (int k = from; k < to; k++) {
            double[] lifted = metric.lift(cloud.point(tree.index(k)));
            for (int axis = 0; axis < average.length; axis++) {
                average[axis] += mass[k] / total * lifted[axis];
            }
        }
        double[] mean = metric.meanOf(average);
        return Double.isNaN(mean[0]) ? first : mean;
    }
}
