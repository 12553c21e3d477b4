package io.monge.api.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.monge.api.InvalidInputException;
import io.monge.api.compute.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BoxSearchTest {
    private static final Workers SERIAL = new Workers() {
        @Override
        public int threads() {
            return 1;
        }

        @Override
        public <T> List<T> map(int items, long workPerItem, RangeFunction<T> task) {
            return List.of(task.apply(0, items));
        }
    };

    @Test
    void skipsMostTargetsButNoneThatIsNearTheReferenceAtACornerOfTheBox() {
        Random random = new Random(1);
        for (int size : new int[] {1, 17, 3000}) {
            PointCloud cloud = PointCloud.of(Matrix.generate(size, 3, (j, k) -> random.nextDouble()));
            PointTree tree = PointTree.of(cloud, Metric.squaredEuclidean(), SERIAL);
            double[] potential = new double[size];
            Arrays.setAll(potential, j -> 0.3 * tree.coordinate(j, 0) + 0.01 * random.nextDouble());
            BoxSearch search = BoxSearch.of(tree, potential, SERIAL);
            for (int trial = 0; trial < 20; trial++) {
                double[] centre = random.doubles(3).toArray();
                double[] half = random.doubles(3, 0, 0.05).toArray();
                int reference = 0;
                for (int j = 0; j < size; j++) {
                    reference =
                            net(tree, potential, centre, j) < net(tree, potential, centre, reference) ? j : reference;
                }
                BitSet given = new BitSet();
                search.forEachRunNear(centre, half, reference, 0.01, given::set);
                assertThat(given.cardinality()).isLessThan(1000);
                for (int corner = 0; corner < 8; corner++) {
                    double[] x = new double[3];
                    for (int k = 0; k < 3; k++) {
                        x[k] = centre[k] + ((corner >> k) % 2 == 0 ? half[k] : -half[k]);
                    }
                    double limit = net(tree, potential, x, reference) + 0.01;
                    for (int j = given.nextClearBit(0); j < size; j = given.nextClearBit(j + 1)) {
                        assertThat(net(tree, potential, x, j)).isGreaterThanOrEqualTo(limit);
                    }
                }
            }
        }
    }

    @Test
    void refusesAnotherMetric() {
        PointTree tree = PointTree.of(PointCloud.onLine(1, 2), Metric.euclidean(), SERIAL);
        assertThatThrownBy(() -> BoxSearch.of(tree, new double[2], SERIAL))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("sqeuclidean");
    }

    private static double net(PointTree tree, double[] potential, double[] x, int position) {
        double net = -potential[position];
        for (int k = 0; k < 3; k++) {
            net += Math.pow(x[k] - tree.coordinate(position, k), 2);
        }
        return net;
    }
}
