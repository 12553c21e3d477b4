package io.monge.sliced.internal;

import io.monge.api.Certificate;
import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.compute.Ranking;
import io.monge.api.compute.Sums;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.sliced.Drift;
import io.monge.sliced.DriftResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Permutation tests of each column and of the sliced distance between the rows, corrected together. */
public final class DriftSolver implements Solver<Drift, DriftResult> {
    /** Scores that differ by less are tied, which counts against an alarm. */
    private static final double TIE = 1e-9;

    DriftSolver() {}

    @Override
    public String name() {
        return "drift";
    }

    @Override
    public Class<Drift> problemType() {
        return Drift.class;
    }

    @Override
    public Support supports(Drift problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    /** Refuses a problem whose p-values could never reach its level. */
    public static void requireEnoughPermutations(Drift problem) {
        int permutations = problem.permutations();
        if (1.0 / (permutations + 1) > problem.level()) {
            throw new InvalidInputException(permutations + " permutations can never show drift at a level of "
                    + Messages.number(problem.level()) + "; use at least " + (long) Math.ceil(1 / problem.level() - 1));
        }
    }

    @Override
    public DriftResult solve(Drift problem, SolverContext context) {
        requireEnoughPermutations(problem);
        int permutations = problem.permutations();
        int width = problem.reference().size();
        int before = problem.reference().get(0).size();
        int after = problem.current().get(0).size();
        long rows = (long) before + after;
        context.reserve(
                rows * (width + 8 + 80L * context.workers().threads())
                        + 16L * (width + Trials.DIRECTIONS) * permutations,
                "the ranked columns");
        Compared[] columns = new Compared[width];
        context.workers().forEach(width, 200 * rows, (from, to) -> {
            for (int c = from; c < to; c++) {
                context.checkpoint();
                columns[c] = Compared.of(
                        problem.reference().get(c), problem.current().get(c));
            }
        });
        Trials trials = new Trials(List.of(columns), before, permutations, problem.seed(), context);
        double[][] distances = new double[width + Trials.DIRECTIONS][];
        context.workers().forEach(distances.length, rows * width + 1000L * permutations, (from, to) -> {
            for (int q = from; q < to; q++) {
                distances[q] = trials.distances(q);
            }
        });
        return verdict(problem, Arrays.stream(columns).map(Compared::figures).toList(), distances, context);
    }

    /** The answer, from the {@linkplain Trials#distances distances} of every quantity. It reads none of the problem's rows. */
    public static DriftResult verdict(
            Drift problem, List<Compared.Figures> columns, double[][] distances, SolverContext context) {
        int width = columns.size();
        double[] joint = new double[problem.permutations() + 1];
        for (int q = width; q < distances.length; q++) {
            context.kernels().addScaled(1.0 / Trials.DIRECTIONS, distances[q], joint, joint.length);
        }
        double[][] tests = Arrays.copyOf(distances, width + 1);
        tests[width] = joint;
        double[] pValues = corrected(tests);
        Outcome outcome = Outcome.solved(Certificate.ofValue(joint[0]), context.effort());
        List<DriftResult.Change> changes = new ArrayList<>();
        for (int c = 0; c < width; c++) {
            Compared.Figures column = columns.get(c);
            changes.add(new DriftResult.Change(
                    problem.reference().get(c).name(),
                    column.numeric(),
                    column.distance(),
                    pValues[c],
                    column.missingBefore(),
                    column.missingAfter()));
            outcome = column.warning().isEmpty() ? outcome : outcome.withWarning(column.warning());
        }
        return DriftResult.of(outcome, changes, pValues[width], problem.level());
    }

    /**
     * Westfall and Young's step-down correction: a test's score is held against the largest, in each deal, among it and
     * the tests that scored less. Unlike Bonferroni's, it loses nothing to correlated columns.
     */
    private static double[] corrected(double[][] distances) {
        double[][] scores =
                Arrays.stream(distances).map(DriftSolver::standardized).toArray(double[][]::new);
        int[] order = Ranking.ascending(
                Arrays.stream(scores).mapToDouble(score -> score[0]).toArray());
        double[] largest = scores[order[0]].clone();
        double[] pValues = new double[scores.length];
        for (int test : order) {
            Arrays.setAll(largest, k -> Math.max(largest[k], scores[test][k]));
            pValues[test] = Arrays.stream(largest)
                            .filter(score -> score >= scores[test][0] - TIE)
                            .count()
                    / (double) largest.length;
        }
        for (int k = order.length - 2; k >= 0; k--) {
            pValues[order[k]] = Math.max(pValues[order[k]], pValues[order[k + 1]]);
        }
        return pValues;
    }

    /** The true deal counts like any other, which keeps the test exact. */
    private static double[] standardized(double[] distances) {
        double mean = Sums.of(distances) / distances.length;
        double deviation = Math.sqrt(
                Arrays.stream(distances).map(x -> Line.power(x - mean, 2)).sum() / distances.length);
        return Arrays.stream(distances)
                .map(x -> deviation > TIE * mean ? (x - mean) / deviation : 0)
                .toArray();
    }
}
