package io.monge.barycenter.internal.measure;

import io.monge.api.barycenter.Barycenter;
import io.monge.api.spi.SolverContext;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the iteration needs to know of all the measures together.
 *
 * @param measures their number
 * @param bins their occupied bins, in total
 * @param inverseBins the sum of one over each one's occupied bins
 * @param costScale a typical cost
 */
public record MeasureTotals(long measures, double bins, double inverseBins, double costScale) implements Serializable {
    /** Counts a problem's measures. */
    public static MeasureTotals of(Barycenter problem, SolverContext context) {
        int[] bins = IntStream.range(0, problem.measures().size())
                .map(index -> PreparedMeasure.binsOf(problem, index).length)
                .toArray();
        return new MeasureTotals(
                bins.length,
                Arrays.stream(bins).asDoubleStream().sum(),
                Arrays.stream(bins).mapToDouble(count -> 1.0 / count).sum(),
                context.streamedCosts(problem.measures().get(0).geometry()).scale());
    }

    /** The totals of both groups. */
    public MeasureTotals plus(MeasureTotals other) {
        return new MeasureTotals(
                measures + other.measures,
                bins + other.bins,
                inverseBins + other.inverseBins,
                Math.max(costScale, other.costScale));
    }

    /** One over the first rho: about a typical entry over a typical weighted cost. */
    public double firstStep(int supportSize) {
        return measures / (costScale * (bins / measures) * Math.sqrt(supportSize));
    }
}
