package io.monge.barycenter.distributed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.barycenter.Measure;
import io.monge.api.geometry.Geometry;
import io.monge.api.spi.SolverContext;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The protocol between shards, with an engine that is a list. */
class ShardedBarycenterTest {
    private static final SolveOptions TIGHT = SolveOptions.defaults().withTolerance(1e-6);

    private final Samples samples = new Samples(1);
    private final List<Measure> measures = Stream.generate(
                    () -> Measure.of(Geometry.of(samples.matrix(8, 6)), samples.weights(6)))
            .limit(4)
            .toList();

    /** Shards of one and of three measures. The first is lost before the tasks whose numbers are chosen. */
    private BarycenterResult solve(Monge monge, int runsOfEachTask, IntPredicate lostBefore) {
        SolverContext executor = monge.context("executor", TIGHT);
        Barycenter first = Barycenter.of(measures.subList(0, 1));
        MeasureShard[] shards = {
            new MeasureShard(first, executor), new MeasureShard(Barycenter.of(measures.subList(1, 4)), executor)
        };
        MeasureShard.Runner runner = new MeasureShard.Runner() {
            private int tasks;

            @Override
            public <R extends Serializable> List<R> onEach(MeasureShard.Task<R> task) {
                if (lostBefore.test(++tasks)) {
                    shards[0] = new MeasureShard(first, executor);
                }
                for (int run = 1; run < runsOfEachTask; run++) {
                    task.apply(shards[0]);
                }
                return Arrays.stream(shards).map(task::apply).toList();
            }
        };
        return ShardedBarycenter.solve(first, runner, monge.context("driver", TIGHT));
    }

    @Test
    void aTaskThatIsRunAgainChangesNothing() {
        try (Monge monge = Monge.builder().threads(1).build()) {
            assertThat(solve(monge, 2, task -> false).barycenter())
                    .isEqualTo(solve(monge, 1, task -> false).barycenter());
        }
    }

    @Test
    void aShardMayBeLostBeforeAnyTask() {
        try (Monge monge = Monge.builder().threads(1).build()) {
            double optimum = monge.solve(Barycenter.of(measures), TIGHT).cost();
            for (int lost : IntStream.rangeClosed(1, 100).toArray()) {
                BarycenterResult result = solve(monge, 1, task -> task == lost);
                assertThat(result.status()).as("lost before task %d", lost).isEqualTo(Status.SOLVED);
                assertThat(result.cost()).isCloseTo(optimum, within(1e-5));
                assertThat(result.certificate().lowerBound()).isLessThan(optimum + 2e-6);
            }
        }
    }
}
