package io.monge.maps.internal;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.spi.Description;
import io.monge.api.spi.Input;
import io.monge.api.spi.Output;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.ProblemKind;
import io.monge.api.spi.Request;
import io.monge.maps.ColourTransfer;
import io.monge.maps.Recoloured;
import java.util.List;

/** Colour transfer for people who work with files: {@code monge recolor}. */
final class RecolorKind implements ProblemKind<ColourTransfer, Recoloured> {
    private static final Input PHOTO =
            Input.picture("photo", "The PNG or JPEG picture to change.").positional();
    private static final Input PALETTE =
            Input.picture("palette", "The picture whose colours it takes.").positional();
    private static final Parameter<Double> STRENGTH = Parameter.number(
                    "strength", "the share of the way that each colour goes, from 0 to 1")
            .withDefault("1");
    private static final Parameter<Integer> COLOURS = Parameter.integer(
            "colors", "the most colours of a picture to match one by one; more are grouped (default 100000)");
    private static final Output OUT = Output.of(Output.Form.PICTURE, "out", "Write the new picture");

    @Override
    public String name() {
        return "recolor";
    }

    @Override
    public String description() {
        return "Give a photo the colours of another picture.";
    }

    @Override
    public String example() {
        return "examples/hills.png examples/dusk.png --out new.png";
    }

    @Override
    public List<Input> inputs() {
        return List.of(PHOTO, PALETTE);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(STRENGTH, COLOURS);
    }

    @Override
    public List<Output> outputs() {
        return List.of(OUT);
    }

    @Override
    public ColourTransfer problem(Request request) {
        if (!request.wants(OUT)) {
            throw new InvalidInputException(
                    "the new picture has nowhere to go; add " + request.spelling("out") + " with a .png file");
        }
        ColourTransfer problem = ColourTransfer.of(request.picture(PHOTO), request.picture(PALETTE))
                .withStrength(request.arguments().get(STRENGTH));
        return request.arguments().find(COLOURS).map(problem::withMostColours).orElse(problem);
    }

    @Override
    public void describe(ColourTransfer problem, Recoloured result, Request request, Description description) {
        if (!result.hasPicture()) {
            return;
        }
        double change = problem.strength() * Math.sqrt(result.certificate().cost());
        description.headline("The photo has the palette's colours; a pixel moved by about " + Messages.number(change, 2)
                + " on scales of 255");
        description.figure("photoColors", "colours of the photo", result.photoColours(), 9);
        description.figure("paletteColors", "colours of the palette", result.paletteColours(), 9);
        description.picture("The new picture", result.picture()).savedTo(OUT);
        description.picture("The photo", problem.photo());
        description.picture("The palette", problem.palette());
    }
}
