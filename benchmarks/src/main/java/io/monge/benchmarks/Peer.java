package io.monge.benchmarks;

import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.PointGeometry;
import io.monge.io.Contents;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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
                python(),
                Path.of(System.getProperty("monge.root"), "benchmarks/src/main/python/peer.py")
                        .toString(),
                task,
                folder.toString()));
        numbers.forEach((name, value) -> command.add(name + "=" + value));
        return command;
    }

    private static Timing run(List<String> command) throws IOException {
        double[] numbers = numbersFrom(new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT), 3);
        return new Timing(numbers[0], numbers[1], numbers[2]);
    }

    /** The numbers that a process prints. */
    static double[] numbersFrom(ProcessBuilder process, int count) throws IOException {
        String[] words = outputOf(process).replace("nan", "NaN").split(" ", -1);
        if (words.length != count) {
            throw new IOException(
                    "this failed: " + String.join(" ", process.command()).replaceFirst("-cp \\S+", "...")
                            + "\nIf it is the peer, install python3-pot, set PYTHON, or pass peer=false");
        }
        return Arrays.stream(words).mapToDouble(Double::parseDouble).toArray();
    }

    private static String outputOf(ProcessBuilder process) {
        try (InputStream out = process.start().getInputStream()) {
            return new String(out.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            return "";
        }
    }

    /** The versions of POT and numpy that the interpreter imports. */
    static String versions(Settings settings) {
        String found = settings.flag("peer", true)
                ? outputOf(new ProcessBuilder(
                        python(),
                        "-c",
                        "import ot, numpy; print('POT', ot.__version__, 'on numpy', numpy.__version__)"))
                : "";
        return found.isEmpty() ? "no peer" : found;
    }

    /** The time of a process that only imports POT. */
    static double importSeconds(Settings settings) {
        return settings.flag("peer", true)
                ? Timing.median(() -> outputOf(new ProcessBuilder(python(), "-c", "import ot")))
                : Double.NaN;
    }

    private static String python() {
        return System.getenv().getOrDefault("PYTHON", "/usr/bin/python3");
    }

    /** Work on a folder of arrays. */
    @FunctionalInterface
    interface Work {
        Timing in(Path folder) throws IOException;
    }
}
