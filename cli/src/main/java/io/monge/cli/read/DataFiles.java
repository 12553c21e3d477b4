package io.monge.cli.read;

import io.monge.api.InvalidInputException;
import io.monge.api.data.Picture;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Opens a file, or standard input, and reads it in whatever format it turns out to have. */
public final class DataFiles {
    private static final int BUFFER = 1 << 16;

    private final ReadOptions options;
    private final InputStream standardInput;
    private final Consumer<String> notes;
    private final List<Path> opened = new ArrayList<>();
    private boolean standardInputRead;

    /** A reader that tells {@code notes} whatever it decided that the user may want to know. */
    public DataFiles(ReadOptions options, InputStream standardInput, Consumer<String> notes) {
        this.options = options;
        this.standardInput = standardInput;
        this.notes = notes;
    }

    /** The files read so far. */
    public List<Path> opened() {
        return List.copyOf(opened);
    }

    /**
     * Reads a table; {@code -} is standard input.
     *
     * @throws InvalidInputException starting with the file's name
     */
    public Table read(String file) {
        return read(file, (name, in) -> parse(name, in, note -> notes.accept(name + ": " + note)));
    }

    /** Reads a PNG or JPEG image in colour. */
    public Picture readPicture(String file) {
        return read(file, (name, in) -> {
            if (!isImage(in)) {
                throw new InvalidInputException("it is not a picture; give a PNG or JPEG file");
            }
            return ImageFormat.readPicture(in);
        });
    }

    private static boolean isImage(InputStream in) {
        return startsWith(in, 0x89, 'P', 'N', 'G') || startsWith(in, 0xff, 0xd8, 0xff);
    }

    /** Reads a file with a parser of the caller's, after any gzip layer, and words its failures as refusals. */
    public <T> T read(String file, Parser<T> parser) {
        String name = file.equals("-") ? "standard input" : file;
        try (InputStream raw = new BufferedInputStream(open(file), BUFFER);
                InputStream in = startsWith(raw, 0x1f, 0x8b)
                        ? new BufferedInputStream(new GZIPInputStream(raw, BUFFER), BUFFER)
                        : raw) {
            return parser.parse(name, in);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(name + ": " + e.getMessage(), e);
        } catch (UncheckedIOException e) {
            throw unreadable(name, Objects.requireNonNull(e.getCause()));
        } catch (IOException | java.nio.file.InvalidPathException e) {
            throw unreadable(name, e);
        }
    }

    private static InvalidInputException unreadable(String name, Exception failure) {
        String cause = failure instanceof NoSuchFileException
                ? "no such file; check the path"
                : failure instanceof AccessDeniedException
                        ? "permission denied; make it readable"
                        : failure instanceof EOFException
                                ? "it ends before all its data; it is truncated, so copy or export it again"
                                : failure instanceof CharacterCodingException
                                        ? "it is not in the encoding given or marked; set --encoding"
                                        : "it cannot be read (" + failure.getMessage() + "); copy or export it again";
        return new InvalidInputException(name + ": " + cause, failure);
    }

    private InputStream open(String file) throws IOException {
        if (file.equals("-")) {
            if (standardInputRead) {
                throw new InvalidInputException("it can be read only once; give the other input as a file");
            }
            standardInputRead = true;
            return standardInput;
        }
        Path path = Path.of(file);
        if (Files.isDirectory(path)) {
            throw new InvalidInputException("it is a folder; name a file");
        } else if (!Files.isReadable(path)) {
            throw Files.exists(path) ? new AccessDeniedException(file) : new NoSuchFileException(file);
        }
        opened.add(path);
        // Unlike a channel's stream, this one also works on the pipes that process substitution gives.
        return new java.io.FileInputStream(path.toFile());
    }

    private Table parse(String name, InputStream in, Consumer<String> note) throws IOException {
        if (startsWith(in, 0x93, 'N', 'U', 'M', 'P', 'Y')) {
            return NpyFormat.read(name, in);
        } else if (IdxFormat.matches(peek(in, 4))) {
            return IdxFormat.read(name, in);
        } else if (startsWith(in, 'P', 'K', 3, 4)) {
            return XlsxFormat.read(name, in, options, note);
        } else if (new String(peek(in, 14), StandardCharsets.ISO_8859_1).equalsIgnoreCase("%%MatrixMarket")) {
            return MatrixMarketFormat.read(name, in);
        } else if (isImage(in)) {
            return ImageFormat.read(name, in);
        } else if (startsWith(in, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw new InvalidInputException("it is an old or encrypted Excel file; save it as .xlsx or CSV");
        } else if (IntStream.rangeClosed(2, 5).anyMatch(protocol -> startsWith(in, 0x80, protocol))) {
            throw new InvalidInputException(
                    "it is a Python pickle, which is never read; save a numeric array with numpy.save");
        }
        return TextFormat.read(name, in, options, note);
    }

    static byte[] peek(InputStream in, int count) {
        try {
            in.mark(count);
            byte[] bytes = in.readNBytes(count);
            in.reset();
            return bytes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static boolean startsWith(InputStream in, int... magic) {
        byte[] bytes = peek(in, magic.length);
        return bytes.length == magic.length
                && IntStream.range(0, magic.length).allMatch(k -> (bytes[k] & 0xff) == magic[k]);
    }

    /**
     * Reads one file's content.
     *
     * @param <T> what it makes of it
     */
    @FunctionalInterface
    public interface Parser<T> {
        /** Reads the stream, which supports marks. */
        T parse(String name, InputStream in) throws IOException;
    }
}
