package io.monge.io;

import io.monge.api.InvalidInputException;
import io.monge.api.data.Picture;
import io.monge.io.format.Bytes;
import io.monge.io.format.Formats;
import io.monge.io.format.ImageFormat;
import io.monge.io.format.WordVectors;
import io.monge.io.layout.Reading;
import io.monge.io.options.ReadOptions;
import io.monge.io.options.Setting;
import io.monge.io.spi.FileFormat;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Reads files in whatever format they turn out to have, gzipped or not:
 *
 * <pre>{@code
 * LabelledPoints depots = DataFiles.create().read(Path.of("depots.csv")).points();
 * }</pre>
 *
 * <p>Whatever was left out of a file, or could have been read otherwise, is a note. Notes are logged unless {@link
 * #notingTo} takes them. A file that cannot be read is refused with an {@link InvalidInputException} that names it, the
 * cause and the remedy. Immutable and thread-safe.
 */
public final class DataFiles {
    private static final int BUFFER = 1 << 16;
    private static final int START = 1 << 12;

    private final ReadOptions options;
    private final Consumer<String> notes;

    private DataFiles(ReadOptions options, Consumer<String> notes) {
        this.options = options;
        this.notes = notes;
    }

    /** A reader that detects everything. */
    public static DataFiles create() {
        return create(ReadOptions.defaults());
    }

    /** A reader that has been told some things. */
    public static DataFiles create(ReadOptions options) {
        return new DataFiles(
                options, note -> LoggerFactory.getLogger(DataFiles.class).info("{}", note));
    }

    /** This reader, with another listener for its notes. */
    public DataFiles notingTo(Consumer<String> listener) {
        return new DataFiles(options, listener);
    }

    /** The file that a path stands for: itself, or what comes before a {@code #} that names a sheet or an array. */
    public static Path fileOf(Path path) {
        String name = String.valueOf(path.getFileName());
        for (int hash = name.indexOf('#', 1); hash > 0 && !Files.exists(path); hash = name.indexOf('#', hash + 1)) {
            if (Files.isRegularFile(path.resolveSibling(name.substring(0, hash)))) {
                return path.resolveSibling(name.substring(0, hash));
            }
        }
        return path;
    }

    /** Reads a table. A path such as {@code book.xlsx#Sheet} or {@code arrays.npz#cost} chooses a part of the file. */
    public Table read(Path path) {
        Path file = fileOf(path);
        String part = path.toString().substring(file.toString().length());
        Reading reading =
                new Reading(path.toString(), part.isEmpty() ? options : options.withPart(part.substring(1)), notes);
        return open(
                reading,
                () -> streamOf(file),
                (in, packed) -> parse(
                        in,
                        packed || !Files.isRegularFile(file) ? null : file,
                        String.valueOf(file.getFileName()),
                        reading));
    }

    /** Reads a table from a stream, which it closes. The name is for messages, and its extension may tell the format. */
    public Table read(InputStream stream, String name) {
        Reading reading = new Reading(name, options, notes);
        return open(reading, () -> stream, (in, packed) -> parse(in, null, name, reading));
    }

    /** Reads a PNG or JPEG image in colour, turned upright. */
    public Picture picture(Path path) {
        return open(
                new Reading(path.toString(), options, notes),
                () -> streamOf(path),
                (in, packed) -> ImageFormat.readPicture(in, options));
    }

    /** The vectors of those wanted words that a file has, in GloVe's or word2vec's text format. */
    public Map<String, double[]> wordVectors(InputStream stream, String name, Set<String> wanted) {
        return open(new Reading(name, options, notes), () -> stream, (in, packed) -> WordVectors.read(in, wanted));
    }

    /** The words of a text, which are separated by blanks or line ends. */
    public List<String> words(InputStream stream, String name) {
        return open(new Reading(name, options, notes), () -> stream, (in, packed) -> WordVectors.readWords(in));
    }

    /** As the other {@code wordVectors}, from a file. */
    public Map<String, double[]> wordVectors(Path path, Set<String> wanted) {
        return open(
                new Reading(path.toString(), options, notes),
                () -> streamOf(path),
                (in, packed) -> WordVectors.read(in, wanted));
    }

    /** As the other {@code words}, from a file. */
    public List<String> words(Path path) {
        return open(
                new Reading(path.toString(), options, notes),
                () -> streamOf(path),
                (in, packed) -> WordVectors.readWords(in));
    }

    /** The lines of a text file, blank ones included. */
    public List<String> lines(Path path) {
        return open(
                new Reading(path.toString(), options, notes),
                () -> streamOf(path),
                (in, packed) -> WordVectors.readLines(in));
    }

    private static Table parse(InputStream in, @Nullable Path file, String fileName, Reading reading)
            throws IOException {
        byte[] start = Bytes.peek(in, START);
        for (FileFormat format : Formats.all()) {
            if (format.recognizes(start, fileName)) {
                return new OpenFile(in, file, reading).readBy(format);
            }
        }
        throw new InvalidInputException(Formats.whyUnknown(start));
    }

    private static <T> T open(Reading reading, Opener opener, Parser<T> parser) {
        try (InputStream raw = new BufferedInputStream(opener.open(), BUFFER)) {
            boolean packed = Bytes.startsWith(Bytes.peek(raw, 2), 0x1f, 0x8b);
            try (InputStream in =
                    packed ? new BufferedInputStream(new GZIPInputStream(new Unhurried(raw), BUFFER), BUFFER) : raw) {
                return parser.parse(in, packed);
            }
        } catch (InvalidInputException e) {
            throw new InvalidInputException(reading.name() + ": " + e.getMessage(), e);
        } catch (UncheckedIOException e) {
            throw unreadable(reading, Objects.requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw unreadable(reading, e);
        }
    }

    private static InvalidInputException unreadable(Reading reading, IOException failure) {
        String cause = "it cannot be read (" + failure.getMessage() + "); copy or export it again";
        if (failure instanceof NoSuchFileException) {
            cause = "no such file; check the path";
        } else if (failure instanceof AccessDeniedException) {
            cause = "permission denied; make it readable";
        } else if (failure instanceof EOFException) {
            cause = "it ends before all its data; it is truncated, so copy or export it again";
        } else if (failure instanceof CharacterCodingException) {
            cause = "it is not in the encoding given or marked; set " + reading.spell(Setting.ENCODING);
        }
        return new InvalidInputException(reading.name() + ": " + cause, failure);
    }

    private static InputStream streamOf(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new InvalidInputException("it is a folder; name a file");
        } else if (!Files.isReadable(path)) {
            throw Files.exists(path)
                    ? new AccessDeniedException(path.toString())
                    : new NoSuchFileException(path.toString());
        }
        // Unlike a channel's stream, this one also works on the pipes that process substitution gives.
        return path.getFileSystem().equals(FileSystems.getDefault())
                ? new FileInputStream(path.toFile())
                : Files.newInputStream(path);
    }

    /** Gzip's reader takes a pipe that has no bytes ready for the end, and would drop the members that are yet to come. */
    private static final class Unhurried extends FilterInputStream {
        Unhurried(InputStream in) {
            super(in);
        }

        @Override
        public int available() {
            return 1;
        }
    }

    @FunctionalInterface
    private interface Opener {
        InputStream open() throws IOException;
    }

    @FunctionalInterface
    private interface Parser<T> {
        T parse(InputStream in, boolean wasPacked) throws IOException;
    }
}
