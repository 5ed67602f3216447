package org.barsplines.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.barsplines.analysis.Analysis;
import org.barsplines.analysis.SavedModel;
import org.barsplines.cli.internal.Commands;
import org.barsplines.cli.internal.LogSetup;
import org.barsplines.cli.internal.Terminal;
import org.barsplines.cli.internal.classic.ClassicCommand;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.FileText;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point: finds the command, and turns failures into one message and an exit code. */
@Command(
        name = "bars",
        synopsisSubcommandLabel = "COMMAND",
        description = "Fits Bayesian adaptive splines. 'bars COMMAND --help' lists a command's options.")
public final class Main {
    private static final int BAD_INPUT = 2;
    static final int FAILURE = 1;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    public static void main(String[] arguments) {
        // Unlike System.out, this stream reports a full disk or a closed pipe.
        System.exit(run(new Terminal(System.in, new FileOutputStream(FileDescriptor.out), System.err), arguments));
    }

    /** Runs one command and returns its exit code. */
    static int run(Terminal terminal, String... arguments) {
        return run(terminal, SavedModel::load, arguments);
    }

    static int run(Terminal terminal, Commands.Opener saved, String[] arguments) {
        try {
            if (List.of(arguments).equals(List.of("serve"))) {
                return Server.run(terminal);
            }
            // The original's scripts run it thousands of times, and parsing options would take longer than a small fit.
            return ClassicCommand.isPlainCall(arguments)
                    ? new ClassicCommand(terminal).run(List.of(arguments).subList(1, arguments.length))
                    : parser(terminal, saved, arguments).execute(arguments);
        } catch (IOException | RuntimeException e) {
            return failure(terminal, e);
        } catch (OutOfMemoryError e) {
            terminal.error("this job does not fit in a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB; keep fewer draws, or give Java more, as in JAVA_OPTS=-Xmx8g");
            return BAD_INPUT;
        }
    }

    private static CommandLine parser(Terminal terminal, Commands.Opener saved, String[] arguments) {
        CommandLine line = new CommandLine(new Main());
        new Commands(terminal, saved, line)
                .neededFor(arguments.length > 0 ? arguments[0] : "")
                .forEach((name, command) -> {
                    CommandLine subcommand = new CommandLine(command);
                    line.addSubcommand(name, subcommand);
                    subcommand
                            .getCommandSpec()
                            .usageMessage()
                            .sortOptions(false)
                            .abbreviateSynopsis(true)
                            .width(100);
                });
        line.getCommandSpec().version("bars " + Analysis.version());
        line.setExpandAtFiles(false)
                .setOut(new PrintWriter(terminal.out(), true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(terminal.err(), true, StandardCharsets.UTF_8))
                .setParameterExceptionHandler((error, given) -> usageError(terminal, error, given))
                .setExecutionExceptionHandler((error, command, parsed) -> failure(terminal, error));
        return line;
    }

    private static int usageError(Terminal terminal, CommandLine.ParameterException error, String[] arguments) {
        if (arguments.length == 0) {
            error.getCommandLine().usage(error.getCommandLine().getErr());
            return BAD_INPUT;
        }
        List<String> near = error instanceof CommandLine.UnmatchedArgumentException unmatched
                ? unmatched.getSuggestions()
                : List.of();
        terminal.error(error.getMessage() + (near.isEmpty() ? "" : "; did you mean " + near.get(0) + "?") + " (see '"
                + error.getCommandLine().getCommandSpec().qualifiedName() + " --help')");
        return BAD_INPUT;
    }

    private static int failure(Terminal terminal, Exception error) {
        if (error instanceof InvalidInputException) {
            terminal.error(String.valueOf(error.getMessage()));
            return BAD_INPUT;
        }
        terminal.error(
                error instanceof IOException io
                        ? "cannot write the results: " + FileText.describe(io)
                        : error + " (BARS_DEBUG=1 shows where)");
        if (LogSetup.debugging()) {
            error.printStackTrace(terminal.err());
        }
        return FAILURE;
    }
}
