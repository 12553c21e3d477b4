package io.monge.cli.run;

import io.monge.api.Messages;
import io.monge.api.Outcome;
import io.monge.api.Problem;
import io.monge.api.Result;
import io.monge.api.SolveOptions;
import io.monge.api.data.Labels;
import io.monge.cli.report.Report;
import io.monge.cli.write.Summary;
import io.monge.core.Monge;
import io.monge.io.Contents;
import io.monge.io.OutputFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One run of a solving command: its engine, its files, and the way it ends. */
public final class Session implements AutoCloseable {
    public final Monge monge;
    public final InputFiles files;
    public final OutputFiles outputs;
    public final Report report = new Report();

    private final Console console;
    private final RunOptions options;
    private final SolveOptions solveOptions;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    /** NaN until the user or a problem has said. */
    private double tolerance;

    public Session(Console console, RunOptions options) {
        this.console = console;
        this.options = options;
        solveOptions = options.toSolveOptions();
        tolerance = solveOptions.tolerance().orElse(Double.NaN);
        files = new InputFiles(options.files.toReadOptions(), console.in(), this::note);
        outputs = new OutputFiles(files::opened);
        monge = options.engine.start(console);
    }

    /** Something that was decided for the user. It is shown with the answer, so that a refusal stays short. */
    public void note(String note) {
        if (!notes.contains(note)) {
            notes.add(note);
        }
    }

    /** Something that needs the user's attention. It joins the outcome's own warnings. */
    public void warn(String warning) {
        if (!warnings.contains(warning)) {
            warnings.add(warning);
        }
    }

    /** The user's options for a solve that begins now, with Ctrl-C attached. */
    public SolveOptions begin() {
        outputs.claim("--report", options.report, ".html", ".htm");
        return solveOptions.withCancellation(console.interrupts().begin());
    }

    public <R extends Result> R solve(Problem<R> problem) {
        if (options.engine.verbose) {
            monge.candidates(problem).forEach(candidate -> console.err()
                    .println("monge: " + candidate.solver() + ": "
                            + candidate
                                    .support()
                                    .refusal()
                                    .orElse("can solve it, with rank "
                                            + candidate.support().rank())));
        }
        tolerance = solveOptions.tolerance().orElse(problem.defaultTolerance());
        try (ProgressDisplay display = new ProgressDisplay(console, options.engine, tolerance)) {
            return monge.solve(problem, begin().withListener(progress -> {
                display.onProgress(progress);
                if (options.report != null) {
                    report.onProgress(progress);
                }
            }));
        }
    }

    /** The extensions of the formats that hold records, such as .csv, and then some others. */
    public static String[] recordsOr(String... others) {
        return Stream.concat(Contents.recordExtensions().stream(), Stream.of(others))
                .toArray(String[]::new);
    }

    /** Names the lines at fault, if the outcome has any. */
    public static void addObstacle(Summary summary, Outcome outcome, Labels rows, Labels columns) {
        outcome.obstacle().ifPresent(obstacle -> {
            summary.field("rowsAtFault", obstacle.rows()).field("columnsAtFault", obstacle.columns());
            if (!obstacle.rows().isEmpty() && rows.areMeaningful()) {
                summary.line(
                        "rows at fault",
                        Messages.list(obstacle.rows().stream().map(rows::get).toList()));
            }
            if (!obstacle.columns().isEmpty() && columns.areMeaningful()) {
                summary.line(
                        "columns at fault",
                        Messages.list(
                                obstacle.columns().stream().map(columns::get).toList()));
            }
        });
    }

    /** Writes the queued files, prints the summary, and returns the exit code. */
    public int finish(Summary summary, Outcome ended) {
        Outcome outcome = withWarnings(ended);
        outputs.add(
                options.report,
                path -> report.page(
                        options.command.qualifiedName(),
                        files.opened().stream().map(Path::toString).distinct().toList(),
                        summary,
                        notes,
                        outcome,
                        tolerance));
        outputs.commit();
        if (!options.engine.quiet) {
            notes.forEach(note -> console.err().println("monge: note: " + Summary.printable(note)));
        }
        outcome.warnings().forEach(warning -> console.err().println("monge: warning: " + Summary.printable(warning)));
        summary.field("notes", notes).field("warnings", outcome.warnings());
        options.engine.print(summary, console);
        if (options.engine.quiet && !options.engine.json) {
            outcome.reason()
                    .ifPresent(reason -> console.err().println("monge: " + Summary.printable(outcome.toString())));
        }
        return switch (outcome.status()) {
            case SOLVED -> ExitCode.SOLVED;
            case INFEASIBLE -> ExitCode.INFEASIBLE;
            case STOPPED -> ExitCode.STOPPED;
        };
    }

    private Outcome withWarnings(Outcome outcome) {
        Outcome warned = outcome;
        for (String warning : warnings) {
            warned = warned.withWarning(warning);
        }
        return warned;
    }

    @Override
    public void close() {
        monge.close();
    }
}
