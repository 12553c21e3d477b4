package io.monge.api.compute;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RankingTest {

    @Property(seed = "1", tries = 150)
    void agreesWithAStableSort(@ForAll long seed) {
        Random random = new Random(seed);
        List<DoubleSupplier> kinds = List.of(
                random::nextGaussian,
                () -> random.nextInt(5) - 2,
                () -> random.nextBoolean() ? 0.0 : -0.0,
                () -> 1 + 1e-13 * random.nextDouble(),
                () -> Math.scalb(random.nextGaussian(), random.nextInt(2200) - 1100));
        List<DoubleSupplier> mixed = List.of(kinds.get(random.nextInt(5)), kinds.get(random.nextInt(5)));
        double[] values = DoubleStream.generate(
                        () -> mixed.get(random.nextInt(2)).getAsDouble())
                .limit(random.nextInt(6000))
                .toArray();
        assertThat(Ranking.ascending(values))
                .isEqualTo(IntStream.range(0, values.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(k -> values[k] + 0.0))
                        .mapToInt(k -> k)
                        .toArray());
    }
}
