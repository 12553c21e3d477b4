package io.monge.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.data.LabelledPoints;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PointColumnsTest {

    private static LabelledPoints cloud(long seed, Labels axes, double... spreads) {
        Random random = new Random(seed);
        Matrix values = Matrix.generate(200, spreads.length, (i, k) -> 5 + spreads[k] * random.nextGaussian());
        return LabelledPoints.of("cloud", PointCloud.of(values), Labels.unnamed(200), axes);
    }

    private static List<String> dominant(double... spreads) {
        return Standardization.dominantColumns(List.of(cloud(1, Labels.unnamed(spreads.length), spreads)));
    }

    @Test
    void differentCategoriesAreOneApartAndKeepTheirScale() {
        List<LabelledPoints> sets = PointColumns.all()
                .withCategories(List.of("tier"))
                .weightedBy("n")
                .read(List.of(
                        Read.of("age,tier,n|30,gold,1|50,basic,3").table(),
                        Read.of("tier,age|new,30|gold,30").table()));
        assertThat(sets.get(1).axes().names()).containsExactly("age", "tier=basic", "tier=gold", "tier=new");
        assertThat(sets.get(0).weights()).containsExactly(1, 3);
        assertThat(sets.get(1).hasWeights()).isFalse();
        Standardization scaling = Standardization.of(sets.get(0));
        Geometry costs = Geometry.between(
                scaling.apply(sets.get(0)).cloud(), scaling.apply(sets.get(1)).cloud(), Metric.squaredEuclidean());
        assertThat(new double[] {costs.cost(0, 0), costs.cost(0, 1), costs.cost(1, 1)})
                .containsExactly(new double[] {1, 0, 4 + 1}, within(1e-12));
    }

    @Property(seed = "1", tries = 20)
    void standardizingRemovesUnitsAndCanBeUndone(@ForAll long seed) {
        LabelledPoints one = cloud(seed, Labels.unnamed(3), 1, 1, 0);
        LabelledPoints other = cloud(seed, Labels.unnamed(3), 3000, 0.01, 0);
        Standardization scaling = Standardization.of(other);
        PointCloud standard = scaling.apply(other).cloud();
        assertThat(standard.point(7))
                .containsExactly(Standardization.of(one).apply(one).cloud().point(7), within(1e-9));
        assertThat(scaling.restore(standard.point(7)))
                .containsExactly(other.cloud().point(7), within(1e-9));
        assertThat(IntStream.range(0, 200)
                        .mapToDouble(i -> Math.pow(standard.point(i)[0], 2))
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void onlyMixedUnitsDominate() {
        assertThat(dominant(2, 0.1, 50)).containsExactly("2");
        assertThat(dominant(3000, 0.01, 2000)).containsExactly("0", "2");
        assertThat(dominant(1, 5, 25, 125)).containsExactly("3");
        assertThat(dominant(1, 2, 3)).isEmpty();
        assertThat(dominant(1, 0, 0)).isEmpty();
        double[] components =
                IntStream.range(0, 20).mapToDouble(k -> Math.pow(0.5, k)).toArray();
        assertThat(dominant(components)).isEmpty();
        double[] pixels =
                IntStream.range(0, 64).mapToDouble(k -> k % 8 < 2 ? 0.01 : 6).toArray();
        assertThat(dominant(pixels)).isEmpty();
    }
}
