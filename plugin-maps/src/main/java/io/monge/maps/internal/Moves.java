package io.monge.maps.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.data.LabelledPoints;
import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.spi.Description;
import io.monge.api.spi.Input;
import io.monge.api.spi.Output;
import io.monge.api.spi.Request;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.maps.TransportMap;
import java.util.List;

/** What the commands that move points have in common. */
final class Moves {
    static final Input SOURCE =
            Input.points("source", "The points to move, one a row.").positional();
    static final Input TARGET =
            Input.points("target", "The points that they move onto.").positional();
    static final Input APPLY = Input.points("apply", "Move this table's points in place of the sources.")
            .optional();
    static final Output OUT = Output.of(Output.Form.MATRIX, "out", "Write the moved points");

    private Moves() {}

    static Transport transport(Request request) {
        double[] sources = request.points(SOURCE).weights();
        for (double weight : sources) {
            if (weight == 0) {
                throw new InvalidInputException(
                        request.origin(SOURCE) + " has a point of weight 0, which goes nowhere; leave it out");
            }
        }
        return Transport.over(geometry(request))
                .withMargins(
                        Margins.of(sources, request.points(TARGET).weights()).normalized());
    }

    private static PointGeometry geometry(Request request) {
        return Geometry.between(
                request.points(SOURCE).cloud(), request.points(TARGET).cloud(), Metric.squaredEuclidean());
    }

    /** Equal sources may have different images, which a map of positions could not tell apart. */
    private static double[][] ownWay(PointCloud sources, double[][] images, double share) {
        for (int i = 0; i < images.length; i++) {
            double[] from = sources.point(i);
            for (int k = 0; k < from.length; k++) {
                images[i][k] = (1 - share) * from[k] + share * images[i][k];
            }
        }
        return images;
    }

    /** Shows and saves the moved points, and returns how many they are. */
    static int describe(TransportResult result, double share, Request request, Description description) {
        LabelledPoints start = request.points(request.has(APPLY) ? APPLY : SOURCE);
        double[][] ends = request.has(APPLY)
                ? TransportMap.byNearestSource(geometry(request), result).partWay(start.cloud(), share)
                : ownWay(start.cloud(), result.barycentricMap(), share);
        LabelledPoints moved = LabelledPoints.of("moved", PointCloud.of(ends), start.labels(), start.axes());
        LabelledPoints saved =
                LabelledPoints.of("moved", request.inOwnUnits(moved.cloud()), start.labels(), start.axes());
        description.points("Before, after, and the targets", List.of(start, moved, request.points(TARGET)));
        description.points("The moved points", List.of(saved)).savedTo(OUT).hidden();
        return ends.length;
    }
}
