package io.monge.io.spi;

import io.monge.api.geometry.Matrix;
import io.monge.io.options.ReadOptions;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * One file that is being read. A format takes its bytes, and hands back cells or numbers; what the rows and columns mean
 * is then decided alike for all formats. Monge implements this interface, and later releases may add methods to it.
 */
public interface Source {

    /** The content from its start, after any gzip layer. It supports marks, and may be a pipe. */
    InputStream stream();

    /** The file on disk, if the content is exactly that of a regular file: for formats that need to seek. */
    Optional<Path> file();

    /** What the user has said, with this file's own sheet or array as the part. */
    ReadOptions options();

    /** Tells the user of a decision that leaves something out, or could have gone otherwise. */
    void note(String note);

    /**
     * Refuses a size that the heap cannot hold. Call it before allocating what a header claims.
     *
     * @throws io.monge.api.InvalidInputException with the limit and the remedy
     */
    void requireRoom(double rows, double columns);

    /**
     * Takes the rows of a text or a sheet, among which titles, a header, units and footnotes are still to be found. The
     * iterator may return one {@link Cells} again and again, filled anew.
     *
     * @param delimiter the character that separated the fields, or zero if none did
     */
    void acceptRows(Iterator<Cells> rows, char delimiter);

    /** Takes records that are all data, likewise, under the given column names, or none. */
    void acceptRecords(List<String> names, Iterator<Cells> records);

    /**
     * Takes bare numbers.
     *
     * @param itemShape the shape of one row in an array of two or more dimensions, such as 28 by 28; otherwise empty
     */
    void acceptArray(Matrix values, List<Integer> itemShape);

    /** Takes an image: each pixel's brightness from 0 to 255, and its opacity from 0 to 1. */
    void acceptImage(int height, int width, Matrix.EntryFunction brightness, Matrix.EntryFunction opacity);
}
