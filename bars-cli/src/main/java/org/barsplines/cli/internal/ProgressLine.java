package org.barsplines.cli.internal;

import java.io.PrintStream;
import java.util.Locale;
import org.barsplines.core.mcmc.Monitor;

/** Shows progress on one line, on a terminal only, and clears it afterwards. */
final class ProgressLine implements Monitor, AutoCloseable {
    private final PrintStream err;
    private final boolean shown;
    private long lastPercent = -1;

    ProgressLine(PrintStream err, boolean quiet) {
        this.err = err;
        // Java cannot ask whether standard error is a terminal, so the launcher says.
        shown = !quiet && Boolean.parseBoolean(System.getProperty("bars.terminal", String.valueOf(hasConsole())));
    }

    @SuppressWarnings("SystemConsoleNull") // From Java 22 to 24 there is always a console; the launcher covers those.
    private static boolean hasConsole() {
        return System.getProperty("bars.terminal") == null && System.console() != null;
    }

    @Override
    public synchronized void progress(long done, long total) {
        long percent = 100 * done / total;
        if (shown && percent != lastPercent) {
            lastPercent = percent;
            err.printf(Locale.ROOT, "\rworking: %3d%% of %,d", percent, total);
            err.flush();
        }
    }

    @Override
    public void close() {
        clear();
    }

    synchronized void clear() {
        if (lastPercent >= 0) {
            err.print("\r" + " ".repeat(40) + "\r");
            lastPercent = -1;
        }
    }
}
