package io.monge.barycenter.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.monge.api.Certificate;
import io.monge.api.SolveOptions;
import io.monge.api.Status;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.BarycenterResult;
import io.monge.api.barycenter.Measure;
import io.monge.api.constraint.Constraint;
import io.monge.api.driver.SplittingState;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import io.monge.barycenter.SupportSet;
import io.monge.barycenter.internal.certificate.CertifiedRun;
import io.monge.barycenter.internal.certificate.LocalCertificateTerms;
import io.monge.barycenter.internal.measure.MeasureTotals;
import io.monge.barycenter.internal.measure.PreparedMeasure;
import io.monge.barycenter.internal.splitting.Consensus;
import io.monge.barycenter.internal.splitting.Duals;
import io.monge.barycenter.internal.splitting.PlanGroup;
import io.monge.barycenter.internal.splitting.Plans;
import io.monge.barycenter.internal.splitting.SparseGroup;
import io.monge.barycenter.internal.splitting.SparseIterates;
import io.monge.core.Monge;
import io.monge.testing.LinearProgram;
import io.monge.testing.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The bound must hold whatever has happened to the iterates. */
class LowerBoundTest {
    private static final int SUPPORT = 5;

    private static Barycenter random(Samples samples) {
        return Barycenter.of(
                Stream.generate(() -> Measure.of(Geometry.of(samples.matrix(SUPPORT, 6)), samples.weightsWithZeros(6)))
                        .limit(3)
                        .toList());
    }

    private static Constraint halfSpace(String name, double[] normal, double most) {
        return SupportSet.of(name, sums -> {
            double excess = IntStream.range(0, SUPPORT)
                            .mapToDouble(r -> normal[r] * sums[r])
                            .sum()
                    - most;
            double step =
                    Math.max(0, excess) / Arrays.stream(normal).map(x -> x * x).sum();
            Arrays.setAll(sums, r -> sums[r] - step * normal[r]);
        });
    }

    private static BarycenterResult solve(Function<SolverContext, BarycenterResult> method) {
        try (Monge monge = Monge.builder().threads(1).build()) {
            return method.apply(monge.context("test", SolveOptions.defaults().withTolerance(1e-6)));
        }
    }

    @Property(seed = "1", tries = 30)
    void plansLostJustBeforeACheckLeaveTheBoundValid(@ForAll long seed, @ForAll boolean capped, @ForAll boolean cut) {
        Barycenter problem = random(new Samples(seed))
                .subjectTo(SupportSet.atMost(capped ? 0.3 : 1))
                .subjectTo(
                        cut
                                ? new Constraint[] {halfSpace("cut", new double[] {1, 1, 0, 0, 0}, 0.25)}
                                : new Constraint[0]);
        assertThatLossesChangeNothing(problem);
    }

    /** With few bins the lost plan's own term is nearly tight, so it hides no error in the rest of the bound. */
    @Test
    void aLostPlanOfFewBinsLeavesTheBoundValid() {
        for (long seed = 0; seed < 25; seed++) {
            Samples samples = new Samples(seed);
            assertThatLossesChangeNothing(Barycenter.of(
                    Stream.generate(() -> Measure.of(Geometry.of(samples.matrix(SUPPORT, 2)), samples.weights(2)))
                            .limit(2)
                            .toList()));
        }
    }

    private static void assertThatLossesChangeNothing(Barycenter problem) {
        BarycenterResult undisturbed = solve(context -> new AveragedMarginalsSolver().solve(problem, context));
        BarycenterResult disturbed = solve(context -> {
            MeasureTotals totals = MeasureTotals.of(problem, context);
            Consensus consensus = new Consensus(problem, totals, context);
            Forgetful group = new Forgetful(PreparedMeasure.of(problem, 1, context), totals, context);
            return new CertifiedRun(
                            problem,
                            new SparseIterates(group, consensus, totals.firstStep(SUPPORT), context),
                            new LocalCertificateTerms(group.measures, group, totals, context),
                            consensus,
                            totals,
                            context)
                    .run();
        });
        assertThat(List.of(undisturbed.status(), disturbed.status())).containsOnly(Status.SOLVED);
        assertThat(disturbed.cost()).isCloseTo(undisturbed.cost(), within(1e-5));
        assertThat(disturbed.certificate().lowerBound()).isLessThan(undisturbed.cost() + 2e-6);
    }

    /** Two half-spaces that nearly face each other leave a wedge, in which Dykstra's algorithm runs out of sweeps. */
    @Property(seed = "1", tries = 12)
    void theLeastProductIsABoundForAnyPotentialsEvenInAThinWedge(@ForAll long seed, @ForAll boolean thin) {
        Samples samples = new Samples(seed);
        double[][] normals = {{1, -1, 0, 0, 0}, {-1, 1, thin ? 1e-3 : 1, 0, 0}};
        double[] limits = {0, 0.1 * normals[1][2]};
        double[] potentials = samples.random.doubles(SUPPORT, -1, 1).toArray();
        LinearProgram program = new LinearProgram(Geometry.of(new double[][] {potentials}));
        program.sum((i, r) -> 1).level(1);
        Arrays.stream(program.cells[0]).forEach(weight -> weight.upper(0.4));
        IntStream.range(0, 2).forEach(k -> program.sum((i, r) -> normals[k][r]).upper(limits[k]));
        double least = program.optimum().orElseThrow();
        double[] best = Arrays.stream(program.cells[0])
                .mapToDouble(weight -> weight.getValue().doubleValue())
                .toArray();
        Barycenter problem = random(samples)
                .subjectTo(
                        SupportSet.atMost(0.4),
                        halfSpace("first", normals[0], limits[0]),
                        halfSpace("second", normals[1], limits[1]));
        solve(context -> {
            Consensus consensus = new Consensus(problem, MeasureTotals.of(problem, context), context);
            assertThat(consensus.leastProduct(potentials, samples.weights(SUPPORT)))
                    .isLessThan(least + 1e-10);
            // The potentials are normal to the sets at the best point, unless a zero weight holds them up.
            assertThat(consensus.leastProduct(potentials, best))
                    .isBetween(
                            thin || Arrays.stream(best).anyMatch(weight -> weight < 1e-9) ? -1 : least - 1e-9,
                            least + 1e-10);
            return problem.unanswered(context.conclude(Certificate.NONE));
        });
    }

    /** A group for each measure. The first begins again from nothing at the last step before the first checks. */
    private static final class Forgetful implements PlanGroup, Plans {
        final List<PreparedMeasure> measures;
        private final Function<PreparedMeasure, SparseGroup> fresh;
        private final SparseGroup[] groups;
        private int steps;

        Forgetful(List<PreparedMeasure> measures, MeasureTotals totals, SolverContext context) {
            this.measures = measures;
            fresh = measure -> new SparseGroup(List.of(measure), totals, context);
            groups = measures.stream().map(fresh).toArray(SparseGroup[]::new);
        }

        private double[] sum(Function<SparseGroup, double[]> vector) {
            return Arrays.stream(groups)
                    .map(vector)
                    .reduce((a, b) -> IntStream.range(0, a.length)
                            .mapToDouble(k -> a[k] + b[k])
                            .toArray())
                    .orElseThrow();
        }

        @Override
        public double[] weightedRowSums() {
            return sum(SparseGroup::weightedRowSums);
        }

        @Override
        public double advance(double[] barycenter, double step, double anchorWeight) {
            if (List.of(20, 42, 66).contains(++steps)) {
                groups[0] = fresh.apply(measures.get(0));
            }
            return sum(group -> new double[] {group.advance(barycenter, step, anchorWeight)})[0];
        }

        @Override
        public SplittingState.Movement movement() {
            return Arrays.stream(groups)
                    .map(SparseGroup::movement)
                    .reduce(SplittingState.Movement::plus)
                    .orElseThrow();
        }

        @Override
        public void restart(double step) {
            Arrays.stream(groups).forEach(group -> group.restart(step));
        }

        @Override
        public Plan plan(int measure) {
            return groups[measure].plan(0);
        }

        @Override
        public Duals duals(int measure) {
            return groups[measure].duals(0);
        }
    }
}
