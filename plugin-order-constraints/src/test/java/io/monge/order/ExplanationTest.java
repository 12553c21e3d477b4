package io.monge.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.transport.Transport;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ExplanationTest {
    private static Alternatives solve(Explanation search) {
        try (Monge monge = Monge.create()) {
            return monge.solve(search);
        }
    }

    private static Explanation unlimited(Transport problem) {
        return Explanation.of(problem).withCandidates(Integer.MAX_VALUE).withThresholds(1, 1);
    }

    @Property(seed = "1", tries = 12)
    void withoutALimitItEqualsExhaustiveSearch(@ForAll long seed) {
        Transport problem = new Samples(seed).transport(3, 4);
        List<Cell> all =
                IntStream.range(0, 12).mapToObj(at -> new Cell(at / 4, at % 4)).toList();
        double[] expected = Stream.concat(
                        all.stream().map(List::of), all.stream().flatMap(a -> all.stream()
                                .filter(b -> a.row() != b.row() && a.column() != b.column())
                                .map(b -> List.of(a, b))))
                .flatMapToDouble(cells -> Ordered.optimum(problem, cells).stream())
                .sorted()
                .limit(7)
                .toArray();
        Alternatives found = solve(unlimited(problem).withDepth(2).withPlans(8));
        assertThat(found.plans().get(0).cells()).isEmpty();
        assertThat(found.plans().stream()
                        .skip(1)
                        .mapToDouble(plan -> plan.result().cost())
                        .toArray())
                .containsExactly(expected, within(1e-6));
        assertThat(found.tree())
                .extracting(Alternatives.Node::fate)
                .containsAnyOf(Alternatives.Fate.PRUNED, Alternatives.Fate.INFEASIBLE);
    }

    @Test
    void limitsFiltersAndRepeatsAreHeeded() {
        Transport problem = Transport.over(Geometry.of(new Samples(1).matrix(5, 5)));
        assertThat(solve(unlimited(problem).withPlans(30).withCandidates(4)).plans())
                .hasSize(5);
        assertThat(solve(unlimited(problem).withPlans(30).withFilter(cell -> cell.row() == 2))
                        .plans())
                .hasSize(6);
        // The optimum is a permutation, so forcing any of its five cells repeats it.
        Alternatives distinct = solve(unlimited(problem).withPlans(3).distinct());
        assertThat(Samples.distance(
                        distinct.plans().get(0).result().plan(),
                        distinct.plans().get(1).result().plan()))
                .isGreaterThan(0.01);
        assertThat(distinct.tree()).extracting(Alternatives.Node::fate).contains(Alternatives.Fate.REPEATED);
    }

    /** Lines 0 and 1 are one point. The oracle is the set of all the single cells' plans, with those two added up. */
    @Property(seed = "1", tries = 24)
    void distinctPlansDifferByMoreThanTradesAmongIdenticalLines(
            @ForAll long seed, @ForAll boolean twinRows, @ForAll boolean twinColumns) {
        Matrix costs = new Samples(seed).matrix(4, 4);
        IntUnaryOperator row = i -> twinRows ? Math.max(1, i) : i;
        IntUnaryOperator column = j -> twinColumns ? Math.max(1, j) : j;
        Explanation search = unlimited(Transport.over(Geometry.of(
                        Matrix.generate(4, 4, (i, j) -> costs.get(row.applyAsInt(i), column.applyAsInt(j))))))
                .withPlans(17);
        Function<Alternatives, List<List<Long>>> merged = found -> found.plans().stream()
                .map(plan -> {
                    double[] cells = new double[16];
                    plan.result()
                            .plan()
                            .forEachEntry((i, j, mass) -> cells[4 * row.applyAsInt(i) + column.applyAsInt(j)] += mass);
                    return Arrays.stream(cells)
                            .mapToObj(mass -> Math.round(2400 * mass))
                            .toList();
                })
                .toList();
        assertThat(merged.apply(solve(search.distinct())))
                .hasSizeGreaterThan(1)
                .doesNotHaveDuplicates()
                .hasSameElementsAs(merged.apply(solve(search)));
    }

    @Test
    void aPermutationLeavesNothingUncertainAtThePapersThresholds() {
        Alternatives none = solve(Explanation.of(Transport.over(Geometry.of(new Samples(1).matrix(5, 5))))
                .withThresholds(0.5, 0.5));
        assertThat(none.plans()).hasSize(1);
        assertThat(none.outcome().warnings()).singleElement().asString().contains("thresholds");
    }

    @Test
    void theDefaultsWidenToFindTheCheapestAlternative() {
        for (int seed = 0; seed < 12; seed++) {
            Transport staff = Transport.over(Geometry.of(new Samples(seed).matrix(8, seed % 2 == 0 ? 5 : 8)));
            Alternatives found = solve(Explanation.of(staff).withPlans(2).distinct());
            Alternatives all = solve(Explanation.of(staff)
                    .withPlans(2)
                    .distinct()
                    .withCandidates(Integer.MAX_VALUE)
                    .withThresholds(1, 1));
            assertThat(found.plans().get(1).result().cost())
                    .isCloseTo(all.plans().get(1).result().cost(), org.assertj.core.api.Assertions.within(1e-9));
            assertThat(found.outcome().warnings()).singleElement().asString().contains("tried too");
        }
    }

    @Test
    void annotationScoresCountActiveRowsAndColumns() {
        Plan diagonal = Plan.of(Matrix.generate(3, 3, (i, j) -> i == j ? 1.0 / 3 : 0));
        assertThat(Annotations.of(Set.of(0), Set.of(0)).f1(diagonal)).isEqualTo(1);
        assertThat(Annotations.of(Set.of(0), Set.of(1)).f1(diagonal)).isZero();
        assertThat(new Annotations(Set.of(0), Set.of(1), 2, false).f1(diagonal)).isEqualTo(0.5);
        Alternatives found = solve(unlimited(Transport.over(Geometry.of(new double[][] {{0, 1}, {1, 0}})))
                .withFilter(cell -> cell.equals(new Cell(0, 1))));
        Annotations marked = new Annotations(Set.of(0), Set.of(1), 1, true);
        assertThat(marked.bestF1(found, 2)).isGreaterThan(marked.bestF1(found, 1));
    }
}
