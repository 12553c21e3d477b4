package io.monge.maps;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.data.Picture;

/**
 * Gives a photo the colours of another picture, changing each pixel as little as that allows. The two sets of colours
 * are matched by exact transport in red, green and blue, and each colour becomes the mean of those that it is matched
 * with. Pixels count by their opacity, which is kept. It needs a solver of exact transport, such as plugin-exact's.
 */
public final class ColourTransfer implements Problem<Recoloured> {
    private static final int USUAL_COLOURS = 100_000;

    private final Picture photo;
    private final Picture palette;
    private final double strength;
    private final int mostColours;

    private ColourTransfer(Picture photo, Picture palette, double strength, int mostColours) {
        this.photo = photo;
        this.palette = palette;
        this.strength = strength;
        this.mostColours = mostColours;
    }

    /** The transfer of the palette's colours to the photo. The pictures may differ in size. */
    public static ColourTransfer of(Picture photo, Picture palette) {
        return new ColourTransfer(checked(photo, "photo"), checked(palette, "palette"), 1, USUAL_COLOURS);
    }

    private static Picture checked(Picture picture, String name) {
        picture.colours()
                .requireEach(value -> value >= 0 && value <= 255, name + "'s colour", "give a number from 0 to 255");
        for (int pixel = 0; pixel < picture.colours().rows(); pixel++) {
            if (picture.colours().get(pixel, 3) > 0) {
                return picture;
            }
        }
        throw new InvalidInputException("the " + name + " is wholly transparent, so it has no colours; give another");
    }

    /** Goes only this share of the way, from 0 to 1, from each old colour to its new one. */
    public ColourTransfer withStrength(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new InvalidInputException("the strength is " + Messages.number(share) + "; give a share from 0 to 1");
        }
        return new ColourTransfer(photo, palette, share, mostColours);
    }

    /**
     * Bounds the time, by default at 100,000 colours a picture. One that has more is matched by small cubes of colours,
     * and each of its pixels moves as its cube does, so no detail is lost.
     */
    public ColourTransfer withMostColours(int count) {
        if (count < 1) {
            throw new InvalidInputException("the most colours is " + count + "; give at least 1");
        }
        return new ColourTransfer(photo, palette, strength, count);
    }

    /** The picture to change. */
    public Picture photo() {
        return photo;
    }

    /** The picture whose colours it takes. */
    public Picture palette() {
        return palette;
    }

    /** The share of the way that colours go. */
    public double strength() {
        return strength;
    }

    /** The most colours of a picture that are matched one by one. */
    public int mostColours() {
        return mostColours;
    }

    @Override
    public Recoloured unanswered(Outcome outcome) {
        return Recoloured.of(null, 0, 0, outcome);
    }
}
