package io.monge.nearest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointCloud;
import io.monge.api.spi.Solver;
import io.monge.core.Monge;
import io.monge.testing.LinearProgram;
import io.monge.testkit.Audit;
import io.monge.testkit.SolverContract;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NearestSearchTest extends SolverContract<NearestSearch, Neighbours> {
    @Override
    protected Solver<NearestSearch, Neighbours> solver() {
        return named("pruned-search");
    }

    @Override
    protected List<NearestSearch> problems() {
        return List.of(search(1, 1), search(2, 1), search(3, 2), search(12, 3));
    }

    @Override
    protected Optional<Audit> audit(NearestSearch problem, Neighbours result) {
        return Optional.of(Audit.ofObjective(result.nearest().stream()
                        .mapToDouble(found -> exact(problem, found.index()))
                        .sum())
                .withOptimum(IntStream.range(0, 12)
                        .mapToDouble(k -> exact(problem, k))
                        .sorted()
                        .limit(problem.count())
                        .sum()));
    }

    private static double exact(NearestSearch problem, int candidate) {
        return Math.pow(
                LinearProgram.of(problem.transportTo(candidate)).optimum().orElseThrow(), 1 / problem.order());
    }

    private static NearestSearch search(int dimension, double p) {
        Random random = new Random(dimension);
        List<Signature> all = IntStream.range(0, 13)
                .mapToObj(k -> Signature.of(
                        PointCloud.of(Matrix.generate(4, dimension, (i, axis) -> random.nextGaussian() + k % 4)),
                        random.doubles(4, 0.1, 1).toArray()))
                .toList();
        return NearestIndex.of(all.subList(1, 13)).nearest(all.get(0), 3).withOrder(p);
    }

    @Test
    void boundsAreBelowTheDistances() {
        for (NearestSearch problem : problems()) {
            for (int k = 0; k < 12; k++) {
                assertThat(problem.lowerBounds()[k]).isLessThanOrEqualTo(exact(problem, k) + 1e-9);
            }
        }
    }

    @Test
    void histogramsAgreeWithSignaturesOnALine() {
        double[] first = {3, 0, 1, 2};
        double[] second = {0, 5, 1, 9};
        PointCloud bins = PointCloud.onLine(0, 1, 2, 3);
        try (Monge monge = Monge.create()) {
            assertThat(EarthMovers.distance(first, second))
                    .isCloseTo(
                            EarthMovers.distance(Signature.of(bins, first), Signature.of(bins, second), monge::solve),
                            within(1e-12));
        }
    }
}
