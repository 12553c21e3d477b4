package io.monge.cli.run;

import io.monge.api.InvalidInputException;
import io.monge.api.SolveOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that every solving command has. */
public final class RunOptions {
    private static final Pattern TIME = Pattern.compile("([0-9]*\\.?[0-9]+(?:[eE][+-]?[0-9]{1,2})?) ?(ms|s|m|min|h)?");

    @Option(names = "--solver", paramLabel = "NAME", description = "Use this solver, as name or name:parameter=value.")
    @Nullable
    String solver;

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "Bound on the gap, marginal error and violation (default 1e-6; 1e-3 for barycenters).")
    @Nullable
    Double tolerance;

    @Option(names = "--max-iterations", paramLabel = "N", description = "Stop after N iterations (default: no limit).")
    @Nullable
    Long maxIterations;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            description = "Stop after this many seconds, or 500ms, 2m, 1h.")
    @Nullable
    String timeLimit;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Write a page with the verdict and pictures, as .html.")
    @Nullable
    Path report;

    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Mixin
    EngineOptions engine;

    @Mixin
    FileOptions files;

    /** Names the command, where the options were not mixed into it by an annotation. */
    public void belongTo(CommandSpec spec) {
        command = spec;
    }

    SolveOptions toSolveOptions() {
        SolveOptions options = SolveOptions.defaults();
        options = solver == null ? options : options.withSolver(solver);
        options = tolerance == null ? options : options.withTolerance(tolerance);
        options = maxIterations == null ? options : options.withMaxIterations(maxIterations);
        return timeLimit == null ? options : options.withTimeLimit(duration(timeLimit));
    }

    private static Duration duration(String text) {
        Matcher parts = TIME.matcher(text);
        if (!parts.matches()) {
            throw new InvalidInputException(
                    "--time-limit '" + text + "' is not a time; give seconds, or a number with ms, s, m or h");
        }
        double unit =
                switch (Objects.toString(parts.group(2), "s")) {
                    case "ms" -> 1e6;
                    case "s" -> 1e9;
                    case "h" -> 3600e9;
                    default -> 60e9;
                };
        return Duration.ofNanos((long) Math.ceil(unit * Double.parseDouble(parts.group(1))));
    }
}
