package io.monge.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The {@code name=value} words of the command line. */
record Settings(Map<String, String> values) {
    static Settings parse(List<String> words) {
        return new Settings(words.stream()
                .map(word -> word.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[pair.length - 1])));
    }

    String text(String name, String otherwise) {
        return values.getOrDefault(name, otherwise);
    }

    int integer(String name, int otherwise) {
        return Integer.parseInt(text(name, String.valueOf(otherwise)));
    }

    boolean flag(String name, boolean otherwise) {
        return Boolean.parseBoolean(text(name, String.valueOf(otherwise)));
    }

    /** Whether the workload's name holds the text of {@code only=}, or one of several that plus signs join. */
    boolean includes(String workload) {
        return Stream.of(text("only", "").split("\\+", -1)).anyMatch(workload::contains);
    }
}
