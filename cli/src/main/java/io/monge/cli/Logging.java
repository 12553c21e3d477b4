package io.monge.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import io.monge.cli.write.Summary;
import java.io.PrintWriter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends the libraries' log to standard error. It is set up in code, since parsing XML would slow every start. */
public final class Logging extends ContextAwareBase implements Configurator {
    /** For the service loader. */
    public Logging() {}

    @Override
    public ExecutionStatus configure(LoggerContext context) {
        context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.OFF);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    static void sendTo(PrintWriter err, boolean quiet, boolean verbose) {
        if (LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME) instanceof ch.qos.logback.classic.Logger root) {
            AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
                @Override
                protected void append(ILoggingEvent event) {
                    err.println("monge: " + Summary.printable(event.getFormattedMessage()));
                }
            };
            appender.setContext(root.getLoggerContext());
            appender.start();
            root.detachAndStopAllAppenders();
            root.addAppender(appender);
            root.setLevel(quiet ? Level.WARN : verbose ? Level.DEBUG : Level.INFO);
        }
    }
}
