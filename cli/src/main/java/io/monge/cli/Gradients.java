package io.monge.cli;

import io.monge.api.transport.TransportResult;
import io.monge.cli.write.Formats;
import io.monge.cli.write.Labels;
import io.monge.cli.write.OutputFiles;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The gradients of an objective in the weights and points of both sides, computed when they are written. */
record Gradients(
        Supplier<double[]> sourceWeights,
        Supplier<double[]> targetWeights,
        Supplier<double[][]> sources,
        Supplier<double[][]> targets) {
    static Gradients of(TransportResult result) {
        return new Gradients(
                () -> result.potentials().row(),
                () -> result.potentials().column(),
                result::sourceGradient,
                result::targetGradient);
    }

    /** A row for each source and each target; without axes, only the weights' gradient. */
    OutputFiles.Content csv(Labels rows, Labels columns, List<String> axes) {
        return Formats.csv(
                Stream.concat(Stream.of("side", "point", "weight"), axes.stream())
                        .toList(),
                writer -> {
                    side(
                            "source",
                            rows,
                            sourceWeights.get(),
                            axes.isEmpty() ? new double[rows.size()][0] : sources.get(),
                            writer);
                    side(
                            "target",
                            columns,
                            targetWeights.get(),
                            axes.isEmpty() ? new double[columns.size()][0] : targets.get(),
                            writer);
                });
    }

    private static void side(
            String side, Labels labels, double[] weights, double[][] points, Consumer<List<?>> writer) {
        for (int k = 0; k < weights.length; k++) {
            writer.accept(Stream.<Object>concat(
                            Stream.of(side, labels.get(k), weights[k]),
                            Arrays.stream(points[k]).boxed())
                    .toList());
        }
    }
}
