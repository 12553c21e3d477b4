package io.monge.maps.internal;

import io.monge.api.SolveOptions;
import io.monge.api.data.Picture;
import io.monge.api.geometry.Matrix;
import io.monge.api.spi.Solver;
import io.monge.api.spi.SolverContext;
import io.monge.api.spi.Support;
import io.monge.api.transport.Margins;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.maps.ColourTransfer;
import io.monge.maps.Recoloured;

/** Colour transfer, by whichever solver is best for the transport between the two sets of colours. */
final class ColourSolver implements Solver<ColourTransfer, Recoloured> {
    /** The new picture's row, the pixel's bin, and its key while it is sorted. */
    private static final long BYTES_PER_PIXEL = 56;

    @Override
    public String name() {
        return "colour-transfer";
    }

    @Override
    public Class<ColourTransfer> problemType() {
        return ColourTransfer.class;
    }

    @Override
    public Support supports(ColourTransfer problem) {
        return Support.yes(Support.SPECIALIZED);
    }

    @Override
    public Recoloured solve(ColourTransfer problem, SolverContext context) {
        Matrix pixels = problem.photo().colours();
        context.reserve(
                BYTES_PER_PIXEL
                        * Math.max(pixels.rows(), problem.palette().colours().rows()),
                "the pixels");
        ColourBins from = new ColourBins(pixels, problem.mostColours(), context::checkpoint);
        ColourBins to = new ColourBins(problem.palette().colours(), problem.mostColours(), context::checkpoint);
        TransportResult matching = context.solve(
                Transport.between(from.colours, to.colours)
                        .withMargins(Margins.of(from.weights, to.weights).normalized()),
                SolveOptions.defaults());
        if (!matching.hasPlan()) {
            return problem.unanswered(matching.outcome());
        }
        double[][] images = matching.barycentricMap();
        Matrix changed = Matrix.ofRows(pixels.rows(), 4, (pixel, out) -> {
            pixels.copyRow(pixel, out);
            int bin = from.binOf[pixel];
            for (int k = 0; k < 3 && bin >= 0 && !Double.isNaN(images[bin][k]); k++) {
                double move = images[bin][k] - from.colours.coordinates().get(bin, k);
                out[k] = Math.max(0, Math.min(255, out[k] + problem.strength() * move));
            }
        });
        return Recoloured.of(
                new Picture(problem.photo().height(), problem.photo().width(), changed),
                from.weights.length,
                to.weights.length,
                context.conclude(matching.certificate()));
    }
}
