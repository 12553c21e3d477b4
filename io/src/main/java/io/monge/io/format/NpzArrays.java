package io.monge.io.format;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.io.options.ReadOptions;
import io.monge.io.spi.Source;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Reads one array of an {@code .npz} archive. */
final class NpzArrays {
    private NpzArrays() {}

    static void read(Source source) throws IOException {
        try (ZipFile zip = Archive.open(source)) {
            List<String> names = Collections.list(zip.getEntries()).stream()
                    .map(ZipArchiveEntry::getName)
                    .filter(name -> name.endsWith(".npy"))
                    .map(name -> name.substring(0, name.length() - 4))
                    .toList();
            ZipArchiveEntry entry = zip.getEntry(choose(names, source.options()) + ".npy");
            try (var in = new java.util.zip.CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                NpyFormat.read(new BufferedInputStream(in), source);
                if (in.getChecksum().getValue() != entry.getCrc()) {
                    throw new IOException("the array does not match its checksum");
                }
            }
        }
    }

    private static String choose(List<String> names, ReadOptions options) {
        String name = options.part().orElse(null);
        if (name != null && names.contains(name)) {
            return name;
        } else if (names.containsAll(List.of("format", "shape", "data"))) {
            throw new InvalidInputException(
                    "it is a SciPy sparse matrix; save it as Matrix Market with scipy.io.mmwrite");
        } else if (name != null) {
            throw Messages.unknown("array", name, names);
        } else if (names.size() != 1) {
            throw new InvalidInputException("it holds the arrays " + Messages.list(names)
                    + "; write #NAME after the file's name to choose one");
        }
        return names.get(0);
    }
}
