package io.monge.io.format;

import io.monge.io.spi.FileFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;

/** Every file format: those of providers, then the built-in ones, and last of all text. */
public final class Formats {
    private static final List<FileFormat> ALL = load();

    private Formats() {}

    private static List<FileFormat> load() {
        List<FileFormat> formats = new ArrayList<>();
        for (FileFormat provided : ServiceLoader.load(FileFormat.class, Formats.class.getClassLoader())) {
            formats.add(provided);
        }
        formats.addAll(List.of(
                new NpyFormat(),
                new IdxFormat(),
                new NpzFormat(),
                new XlsxFormat(),
                new MatrixMarketFormat(),
                new ImageFormat(),
                new PlyFormat(),
                new ObjFormat(),
                new JsonFormat(),
                new TextFormat()));
        return List.copyOf(formats);
    }

    /** The formats, in the order in which they are asked. */
    public static List<FileFormat> all() {
        return ALL;
    }

    /** Whether a file's name has one of the extensions, in any case, and before any {@code .gz}. */
    static boolean hasExtension(String fileName, String... extensions) {
        String name = fileName.toLowerCase(Locale.ROOT);
        return Arrays.stream(extensions)
                .anyMatch(extension -> name.endsWith(extension) || name.endsWith(extension + ".gz"));
    }

    /** Whether a file is of a kind that is known, and is not read. */
    static boolean isRefused(byte[] start) {
        return isOldExcel(start) || isPickle(start);
    }

    private static boolean isOldExcel(byte[] start) {
        return Bytes.startsWith(start, 0xd0, 0xcf, 0x11, 0xe0);
    }

    private static boolean isPickle(byte[] start) {
        return start.length > 1 && Bytes.startsWith(start, 0x80) && start[1] >= 2 && start[1] <= 5;
    }

    /** The refusal of a file that no format reads. */
    public static String whyUnknown(byte[] start) {
        if (isOldExcel(start)) {
            return "it is an old or encrypted Excel file; save it as .xlsx or CSV";
        } else if (isPickle(start)) {
            return "it is a Python pickle, which is never read; save a numeric array with numpy.save";
        }
        return "it is not "
                + String.join(", nor ", ALL.stream().map(FileFormat::name).toList()) + "; export it as one of those";
    }
}
