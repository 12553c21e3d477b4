package io.monge.cli.run;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import ch.qos.logback.core.status.NopStatusListener;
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
        // With a listener of any kind, Logback does not load the calendar and time zones for its own status lines.
        context.getStatusManager().add(new NopStatusListener());
        context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.OFF);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    /** Starts Logback on another core, while this one parses the options. Nothing may log before {@link #silence} or {@link #sendTo}. */
    public static void prepare() {
        Thread thread = new Thread(Root::get, "monge-logging");
        thread.setDaemon(true);
        thread.start();
    }

    /** Waits until logging has started, and keeps it quiet until {@link #sendTo}. */
    public static void silence() {
        if (Root.get() instanceof ch.qos.logback.classic.Logger root) {
            root.setLevel(Level.OFF);
        }
    }

    static void sendTo(PrintWriter err, boolean quiet, boolean verbose) {
        if (Root.get() instanceof ch.qos.logback.classic.Logger root) {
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

    /** A second thread waits for this class's initialization, where SLF4J itself would hand it a stand-in. */
    private static final class Root {
        private static final Logger LOGGER = LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);

        static Logger get() {
            return LOGGER;
        }
    }
}
