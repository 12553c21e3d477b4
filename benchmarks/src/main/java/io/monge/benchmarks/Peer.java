package io.monge.benchmarks;

import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointGeometry;
import io.monge.io.Contents;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs a task of {@code peer.py} on the same arrays, while Monge is idle. PYTHON names the interpreter. */
final class Peer {
    private Peer() {}

    static Timing run(Settings settings, String task, PointGeometry points, Map<String, Double> numbers) {
        return run(settings, task, arraysOf(points), numbers);
    }

    static Timing run(Settings settings, String task, Map<String, Matrix> arrays, Map<String, Double> numbers) {
        return settings.flag("peer", true)
                ? withFiles(arrays, folder -> run(command(task, folder, numbers)))
                : Timing.NONE;
    }

    static Map<String, Matrix> arraysOf(PointGeometry points) {
        return Map.of("x", points.sources().coordinates(), "y", points.targets().coordinates());
    }

    /** Does the work while each array is a .npy file of its name in a folder. */
    static Timing withFiles(Map<String, Matrix> arrays, Work work) {
        try {
            Path folder = Files.createTempDirectory("monge-peer");
            try {
                for (Map.Entry<String, Matrix> array : arrays.entrySet()) {
                    write(array.getValue(), folder.resolve(array.getKey() + ".npy"));
                }
                return work.in(folder);
            } finally {
                for (String name : arrays.keySet()) {
                    Files.deleteIfExists(folder.resolve(name + ".npy"));
                }
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void write(Matrix matrix, Path file) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            Contents.npy(List.of(matrix.rows(), matrix.columns()), matrix.rows(), matrix.columns(), matrix::copyRow)
                    .writeTo(out);
        }
    }

    static List<String> command(String task, Path folder, Map<String, Double> numbers) {
        List<String> command = new ArrayList<>(List.of(
                System.getenv().getOrDefault("PYTHON", "/usr/bin/python3"),
                Path.of(System.getProperty("monge.root"), "benchmarks/src/main/python/peer.py")
                        .toString(),
                task,
                folder.toString()));
        numbers.forEach((name, value) -> command.add(name + "=" + value));
        return command;
    }

    private static Timing run(List<String> command) throws IOException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String[] words = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .strip()
                .replace("nan", "NaN")
                .split(" ", -1);
        if (words.length != 3) {
            throw new IOException("the peer failed; install python3-pot, set PYTHON, or pass peer=false");
        }
        return new Timing(Double.parseDouble(words[0]), Double.parseDouble(words[1]), Double.parseDouble(words[2]));
    }

    /** Work on a folder of arrays. */
    @FunctionalInterface
    interface Work {
        Timing in(Path folder) throws IOException;
    }
}
