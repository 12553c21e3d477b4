package io.monge.robust.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.geometry.Geometry;
import io.monge.api.spi.SolverContext;
import io.monge.robust.OutlierDetection;
import io.monge.robust.Outliers;
import io.monge.robust.RobustTransport;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the clean points teach: enough to judge any share of the suspects, wherever that share is. */
public final class Detector implements java.io.Serializable {
    private static final long serialVersionUID = 1;

    private final OutlierDetection.Method method;
    private final double percentile;
    private final double z;
    private final @Nullable Calibration calibration;

    /** Calibrates on the problem's clean points, and does not look at its suspects. */
    public Detector(OutlierDetection problem, SolverContext context) {
        method = problem.method();
        refusal(problem).ifPresent(reason -> {
            throw new InvalidInputException(reason + "; drop it, or use another method");
        });
        percentile = problem.percentile();
        calibration = Calibration.of(problem, context).orElse(null);
        z = problem.threshold().orElse(calibration == null ? 0 : calibration.threshold(percentile));
        if (!(z > 0)) {
            throw new InvalidInputException(
                    "the clean points are too few or too alike to show how far is far; add more, or give a threshold");
        }
    }

    static Optional<String> refusal(OutlierDetection problem) {
        return problem.method() == OutlierDetection.Method.LOCAL
                        && problem.threshold().isPresent()
                ? Optional.of("the local method flags by a percentile, and takes no threshold")
                : Optional.empty();
    }

    /** The cost z from which a point is an outlier. */
    public double threshold() {
        return z;
    }

    /** The cost below which the method needs the cells. */
    public double limit(RobustTransport transport) {
        return switch (method) {
            case BETA -> RobustSolver.limit(transport);
            case ROBOT -> z;
            case NEAREST, LOCAL -> Double.NEGATIVE_INFINITY;
        };
    }

    /** The one pass over the costs from the clean points to some suspects. */
    public NearCells cells(Geometry geometry, double[] cleanWeights, double limit, SolverContext context) {
        return new NearCells(geometry, cleanWeights, limit, Calibration.NEIGHBOURS, context);
    }

    /** Judges those suspects, given their weights and the mass that each received. */
    public List<Outliers.Verdict> verdicts(NearCells cells, double[] weights, double[] received) {
        double[] nearest = cells.nearest();
        double[] scores = calibration == null || method == OutlierDetection.Method.NEAREST
                ? Arrays.stream(nearest).map(cost -> cost / z).toArray()
                : calibration.scores(cells.neighbours, percentile);
        IntPredicate flagged =
                switch (method) {
                    case BETA -> j -> weights[j] > 0 ? received[j] == 0 : nearest[j] >= z;
                    case ROBOT -> j -> weights[j] > 0 ? received[j] < weights[j] / 2 : nearest[j] >= z;
                    case NEAREST -> j -> nearest[j] >= z;
                    case LOCAL -> j -> scores[j] > 1;
                };
        return IntStream.range(0, nearest.length)
                .mapToObj(j -> new Outliers.Verdict(flagged.test(j), scores[j], nearest[j]))
                .toList();
    }
}
