package io.monge.io;

import io.monge.api.InvalidInputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A job's output files. Their paths are checked before the work begins, and none appears until all are complete. */
public final class OutputFiles {
    private final Supplier<List<Path>> inputs;

    /** Each path as it was given, and the file that it leads to. */
    private final Map<Path, Path> claimed = new LinkedHashMap<>();

    private final Map<Path, Content> pending = new LinkedHashMap<>();

    /** Files that must not replace any of the given inputs. */
    public OutputFiles(Supplier<List<Path>> inputs) {
        this.inputs = inputs;
    }

    /**
     * Refuses a path, if one was given, that cannot be written, is an input, or has none of the extensions, if any are given.
     *
     * @param what how the user asked for the file, to begin the refusal with
     */
    public void claim(String what, @Nullable Path path, String... extensions) {
        if (path == null) {
            return;
        }
        String problem;
        try {
            problem = problem(path, extensions);
        } catch (IOException e) {
            problem = "it cannot be written (" + e + "); choose another folder";
        }
        if (problem != null) {
            throw new InvalidInputException(what + " " + path + ": " + problem);
        }
    }

    private @Nullable String problem(Path path, String... extensions) throws IOException {
        Path folder = path.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            return "its folder does not exist; create it first";
        } else if (Files.exists(path) && !Files.isRegularFile(path)) {
            return "it is not a regular file; name a file";
        }
        for (Path input : inputs.get()) {
            if (Files.exists(path) && Files.isSameFile(path, input)) {
                return "it is one of the inputs; choose another name";
            }
        }
        if (extensions.length > 0 && Arrays.stream(extensions).noneMatch(extension -> hasExtension(path, extension))) {
            return "the name must end in " + String.join(" or ", extensions) + ", which sets the format";
        } else if (claimed.containsValue(resolve(path))) {
            return "another output has that name too; give each its own name";
        } else if (Files.exists(path) && !Files.isWritable(path)) {
            return "it is read-only; choose another name";
        }
        Files.delete(temporary(resolve(path)));
        claimed.put(path, resolve(path));
        return null;
    }

    /** Whether a path ends in the extension, in any case. */
    public static boolean hasExtension(Path path, String extension) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(extension.toLowerCase(Locale.ROOT));
    }

    /** Queues the content of a path, if one was given. A path that has not been claimed is claimed now. */
    public void add(@Nullable Path path, Function<Path, Content> content) {
        if (path != null) {
            if (!claimed.containsKey(path)) {
                claim("the output", path);
            }
            pending.put(path, content.apply(path));
        }
    }

    /** Writes every queued file beside its place, and then moves them all in. */
    public void commit() {
        Map<Path, Path> staged = new LinkedHashMap<>();
        Path current = null;
        try {
            for (Map.Entry<Path, Content> file : pending.entrySet()) {
                current = file.getKey();
                Path temporary = temporary(resolve(current));
                staged.put(temporary, resolve(current));
                try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(temporary), 1 << 16)) {
                    file.getValue().writeTo(out);
                }
            }
            for (Map.Entry<Path, Path> move : staged.entrySet()) {
                keepPermissions(move.getValue(), move.getKey());
                Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InvalidInputException(
                    "cannot write " + current + " (" + e.getMessage() + "); free some space, or choose another folder",
                    e);
        } finally {
            staged.keySet().forEach(leftover -> leftover.toFile().delete());
        }
    }

    private static void keepPermissions(Path old, Path replacement) throws IOException {
        if (Files.exists(old)
                && old.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(replacement, Files.getPosixFilePermissions(old));
        }
    }

    /** A link is written through, not replaced. */
    private static Path resolve(Path path) throws IOException {
        Path absolute = path.toAbsolutePath();
        return Files.exists(path)
                ? path.toRealPath()
                : Objects.requireNonNull(absolute.getParent()).toRealPath().resolve(path.getFileName());
    }

    /** Not createTempFile, whose files only their owner can read. */
    private static Path temporary(Path target) throws IOException {
        return Files.createFile(
                target.resolveSibling(".monge-" + Long.toHexString(new SplittableRandom().nextLong()) + ".tmp"));
    }

    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes it. */
        void writeTo(OutputStream out) throws IOException;
    }
}
