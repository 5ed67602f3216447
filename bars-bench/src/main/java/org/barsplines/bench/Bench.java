package org.barsplines.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.barsplines.bench.battery.Battery;
import org.barsplines.bench.speed.Speed;
import org.barsplines.bench.study.Studies;
import org.barsplines.core.InvalidInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of bench.jar. */
@Command(
        name = "bench",
        subcommands = {Battery.class, Studies.class, Speed.class, CommandLine.HelpCommand.class},
        description = "'bench jmh [JMH's options]' runs the micro-benchmarks.")
public final class Bench {
    private Bench() {}

    public static void main(String[] arguments) throws IOException {
        if (arguments.length > 0 && arguments[0].equals("jmh")) {
            org.openjdk.jmh.Main.main(Arrays.copyOfRange(arguments, 1, arguments.length));
        } else {
            System.exit(run(new PrintWriter(System.out, true, StandardCharsets.UTF_8), arguments));
        }
    }

    static int run(PrintWriter out, String... arguments) {
        return new CommandLine(new Bench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(out)
                .setExecutionExceptionHandler((error, command, parsed) -> {
                    if (!(error instanceof InvalidInputException
                            || error instanceof IOException
                            || error instanceof UncheckedIOException)) {
                        throw error;
                    }
                    command.getErr().println("error: " + error.getMessage());
                    return 2;
                })
                .execute(arguments);
    }
}
