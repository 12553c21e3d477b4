package io.monge.cli.command;

import io.monge.api.InvalidInputException;
import io.monge.api.barycenter.Barycenter;
import io.monge.api.barycenter.Measure;
import io.monge.api.data.Labels;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.barycenter.FreeBarycenter;
import io.monge.cli.problem.MeasureOptions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Measures as clouds of the points that have mass, for a barycenter whose own points are yet to be found. */
record FreeMeasures(MeasureOptions.Loaded loaded) {
    FreeBarycenter problem(int size) {
        List<Measure> measures = loaded.problem().measures();
        return FreeBarycenter.of(measures.stream().map(FreeMeasures::points).toList(), size)
                .withPointWeights(measures.stream().map(FreeMeasures::weights).toList());
    }

    /** The same measures, for a barycenter on the points that were found. */
    MeasureOptions.Loaded on(PointCloud support) {
        List<Measure> measures = loaded.problem().measures();
        return new MeasureOptions.Loaded(
                Barycenter.of(measures.stream()
                        .map(measure -> Measure.of(
                                Geometry.between(support, points(measure), Metric.squaredEuclidean()),
                                weights(measure)))
                        .toList()),
                loaded.measures(),
                Labels.unnamed(support.size()),
                IntStream.range(0, measures.size())
                        .mapToObj(m -> Labels.of(Arrays.stream(measures.get(m).occupiedBins())
                                .mapToObj(loaded.bins().get(m)::get)
                                .toList()))
                        .toList(),
                List.of(),
                loaded.axes(),
                loaded.toOwnUnits());
    }

    private static PointCloud points(Measure measure) {
        return measure.geometry()
                .points()
                .filter(points -> points.metric().equals(Metric.squaredEuclidean()))
                .orElseThrow(() -> new InvalidInputException(
                        "--free-support needs points or images at squared Euclidean cost; drop --cost and --metric"))
                .targets()
                .select(measure.occupiedBins());
    }

    private static double[] weights(Measure measure) {
        return Arrays.stream(measure.weights()).filter(weight -> weight > 0).toArray();
    }
}
