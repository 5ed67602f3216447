package org.barsplines.cli.internal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.util.List;
import org.slf4j.Logger;

/** Sends the library's log to standard error; BARS_DEBUG=1 shows all of it. In code, since XML slows the start. */
public final class LogSetup extends ContextAwareBase implements Configurator {
    public static boolean debugging() {
        return System.getenv("BARS_DEBUG") != null;
    }

    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                System.err.println("log: " + event.getFormattedMessage());
            }
        };
        appender.setContext(loggers);
        appender.start();
        loggers.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
        loggers.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(debugging() ? Level.DEBUG : Level.WARN);
        // What these libraries find wrong with a file reaches the user as one refusal.
        for (String library : List.of("io.jhdf", "org.apache.poi")) {
            loggers.getLogger(library).setLevel(debugging() ? Level.INFO : Level.OFF);
        }
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }
}
