package io.monge.maps;

import io.monge.api.Outcome;
import io.monge.api.Result;
import io.monge.api.data.Picture;
import org.jspecify.annotations.Nullable;

/** A photo in its new colours. The certificate is the matching's, whose cost is the mean squared change of colour. */
public final class Recoloured implements Result {
    private final @Nullable Picture picture;
    private final int photoColours;
    private final int paletteColours;
    private final Outcome outcome;

    private Recoloured(@Nullable Picture picture, int photoColours, int paletteColours, Outcome outcome) {
        this.picture = picture;
        this.photoColours = photoColours;
        this.paletteColours = paletteColours;
        this.outcome = outcome;
    }

    /** For solvers. The picture is null where there is no answer. */
    public static Recoloured of(@Nullable Picture picture, int photoColours, int paletteColours, Outcome outcome) {
        return new Recoloured(picture, photoColours, paletteColours, outcome);
    }

    /** Whether there is a picture: always when solved, and usually when stopped. */
    public boolean hasPicture() {
        return picture != null;
    }

    /** The new picture. Its colours are not rounded. */
    public Picture picture() {
        return outcome.require(picture);
    }

    /** How many of the photo's colours, or cubes of them, were matched. */
    public int photoColours() {
        return photoColours;
    }

    /** As {@link #photoColours}, for the palette. */
    public int paletteColours() {
        return paletteColours;
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }
}
