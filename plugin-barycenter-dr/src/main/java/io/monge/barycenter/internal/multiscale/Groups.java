package io.monge.barycenter.internal.multiscale;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The indices of an array, gathered by their values: group g is {@code members} from {@code start[g]} up to the next. */
final class Groups {
    final int[] start;
    final int[] members;

    /** An index whose value is negative is in no group. */
    Groups(int[] groupOf, int groups) {
        start = new int[groups + 1];
        for (int group : groupOf) {
            if (group >= 0) {
                start[group + 1]++;
            }
        }
        for (int group = 0; group < groups; group++) {
            start[group + 1] += start[group];
        }
        members = new int[start[groups]];
        int[] next = Arrays.copyOf(start, groups);
        for (int index = 0; index < groupOf.length; index++) {
            if (groupOf[index] >= 0) {
                members[next[groupOf[index]]++] = index;
            }
        }
    }

    int count() {
        return start.length - 1;
    }

    IntStream of(int group) {
        return Arrays.stream(members, start[group], start[group + 1]);
    }

    double[] totals(double[] amounts) {
        return IntStream.range(0, count())
                .mapToDouble(
                        group -> of(group).mapToDouble(index -> amounts[index]).sum())
                .toArray();
    }

    /** The mean of a group's vectors, weighted by positive amounts. */
    double[] mean(int group, double[] amounts, IntFunction<double[]> vectors) {
        double[] mean = vectors.apply(members[start[group]]).clone();
        double total = amounts[members[start[group]]];
        for (int k = start[group] + 1; k < start[group + 1]; k++) {
            double[] vector = vectors.apply(members[k]);
            total += amounts[members[k]];
            for (int axis = 0; axis < mean.length; axis++) {
                mean[axis] += amounts[members[k]] / total * (vector[axis] - mean[axis]);
            }
        }
        return mean;
    }
}
