package io.monge.api.data;

import io.monge.api.InvalidInputException;
import io.monge.api.geometry.Matrix;

/**
 * An image in colour.
 *
 * @param height its rows of pixels
 * @param width its columns of pixels
 * @param colours a row for each pixel, from the top left along each line: red, green, blue and opacity, from 0 to 255
 */
public record Picture(int height, int width, Matrix colours) {

    /** Refuses colours that do not fit the size. */
    public Picture {
        if (height < 1 || colours.rows() != (long) height * width || colours.columns() != 4) {
            throw new InvalidInputException("a picture of " + height + " by " + width + " pixels cannot have a "
                    + colours + " as its colours; give a row of four numbers for each pixel");
        }
    }
}
