package io.monge.cli.kind;

import io.monge.api.Problem;
import io.monge.api.Result;
import io.monge.api.spi.Output;
import io.monge.api.spi.ProblemKind;
import io.monge.cli.run.Console;
import io.monge.cli.run.ExitCode;
import io.monge.cli.run.RunOptions;
import io.monge.cli.run.Session;
import io.monge.cli.run.Task;
import io.monge.cli.write.Summary;
import io.monge.core.Catalog;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The command of a kind of problem that a plugin declares. */
public final class KindCommand implements Task {
    private final String name;
    private final KindOptions given = new KindOptions();
    private final RunOptions options = new RunOptions();

    private KindCommand(String name) {
        this.name = name;
    }

    /** The command's parser. It keeps nothing of the plugin's, whose engine may be closed before the command runs. */
    public static CommandLine parser(ProblemKind<?, ?> kind) {
        KindCommand command = new KindCommand(kind.name());
        CommandSpec spec = CommandSpec.wrapWithoutInspection(command).name(kind.name());
        spec.usageMessage()
                .description(KindOptions.literal(kind.description()))
                .footer("%nExample:%n  monge " + kind.name() + " " + KindOptions.literal(kind.example()));
        command.given.declare(kind, spec);
        spec.addMixin("run", CommandSpec.forAnnotatedObject(command.options));
        command.options.belongTo(spec);
        return new CommandLine(spec);
    }

    @Override
    public int run(Console console) {
        try (Session session = new Session(console, options)) {
            return run(
                    session.monge.catalog().problems().stream()
                            .map(Catalog.Kind::declaration)
                            .filter(kind -> kind.name().equals(name))
                            .findFirst()
                            .orElseThrow(),
                    session);
        }
    }

    private <P extends Problem<R>, R extends Result> int run(ProblemKind<P, R> kind, Session session) {
        FileRequest request = new FileRequest(kind, given, session);
        request.readAll();
        P problem = kind.problem(request);
        for (Output output : kind.outputs()) {
            session.outputs.claim("--" + output.name(), given.path(output), KindOptions.extensions(output));
        }
        R result = session.solve(problem);
        Summary summary = Summary.of(result.outcome());
        request.describeIn(summary);
        SessionDescription description = new SessionDescription(session, summary, result.outcome(), given);
        kind.describe(problem, result, request, description);
        int code = session.finish(summary, result.outcome());
        return code == ExitCode.SOLVED && description.hasFailedCheck() ? ExitCode.FAILED_CHECK : code;
    }
}
