package io.monge.io.format;

import io.monge.api.InvalidInputException;
import io.monge.io.layout.Limits;
import io.monge.io.spi.Source;
import java.io.IOException;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Opens zip archives. */
final class Archive {
    /** What may be unpacked into memory. */
    static final long LARGEST_UNPACKED = Math.min(2_000_000_000L, 4 * Limits.CELLS);

    private Archive() {}

    /** An archive's directory is at its end, so one that comes through a pipe is held in memory. */
    static ZipFile open(Source source) throws IOException {
        ZipFile.Builder builder = ZipFile.builder();
        if (source.file().isPresent()) {
            builder.setPath(source.file().get());
        } else {
            builder.setByteArray(source.stream().readNBytes((int) (LARGEST_UNPACKED / 4)));
            if (source.stream().read() >= 0) {
                throw new InvalidInputException(
                        "the archive is too large to be piped or gzipped; give it as a plain file");
            }
        }
        try {
            return builder.get();
        } catch (IOException | IllegalArgumentException e) {
            throw new IOException("its zip directory is damaged or cut off", e);
        }
    }
}
