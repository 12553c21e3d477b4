package io.monge.cli.report;

import java.util.List;
import java.util.stream.IntStream;

/** Names for files in a picture. */
public final class FileNames {
    private FileNames() {}

    /** The names without their folders, if that tells them apart, and otherwise without the folder that all share. */
    public static List<String> shortened(List<String> paths) {
        List<String> names =
                paths.stream().map(path -> path.replaceFirst(".*[/\\\\]", "")).toList();
        if (names.stream().distinct().count() == paths.stream().distinct().count()) {
            return names;
        }
        String first = paths.get(0);
        int shared = IntStream.rangeClosed(1, first.length())
                .filter(end -> "/\\".indexOf(first.charAt(end - 1)) >= 0
                        && paths.stream().allMatch(path -> path.startsWith(first.substring(0, end))))
                .max()
                .orElse(0);
        return paths.stream().map(path -> path.substring(shared)).toList();
    }
}
