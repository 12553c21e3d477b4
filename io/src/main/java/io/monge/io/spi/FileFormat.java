package io.monge.io.spi;

import io.monge.api.InvalidInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A file format. Name the class in {@code META-INF/services/io.monge.io.spi.FileFormat}, and in a {@code provides}
 * clause if its jar is a module. Every provider is made at start-up, so keep large libraries out of this class. One
 * instance serves many threads.
 */
public interface FileFormat {

    /** What messages call the format. */
    String name();

    /**
     * Whether a file is of this format. Providers are asked before the built-in formats, and text is the last resort.
     *
     * @param start the file's first 4,096 bytes, or all of a shorter one, after any gzip layer
     * @param fileName its name, for a format that its content does not give away
     */
    boolean recognizes(byte[] start, String fileName);

    /**
     * Reads the source's stream, and hands what it holds to one of the source's {@code accept} methods.
     *
     * @throws InvalidInputException with the cause and the remedy; the file's name is put before it
     */
    void read(Source source) throws IOException;

    /** The extension, such as {@code .parquet}, by which users ask for this format in an output; empty if it is only read. */
    default Optional<String> writtenExtension() {
        return Optional.empty();
    }

    /**
     * Writes a table, if this format has a {@link #writtenExtension}.
     *
     * @param records passes each record to the consumer that it is given, once: strings, numbers, booleans or nulls
     */
    default void write(List<String> header, Consumer<Consumer<List<?>>> records, OutputStream out) throws IOException {
        throw new InvalidInputException(name() + " cannot be written; choose another format");
    }
}
