package org.barsplines.bench;

import java.io.IOException;
import java.util.Arrays;
import org.barsplines.bench.study.Studies;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of bench.jar. */
@Command(
        name = "bench",
        subcommands = {Studies.class, CommandLine.HelpCommand.class},
        description = "'bench jmh [JMH's options]' runs the micro-benchmarks.")
public final class Bench {
    private Bench() {}

    public static void main(String[] arguments) throws IOException {
        if (arguments.length > 0 && arguments[0].equals("jmh")) {
            org.openjdk.jmh.Main.main(Arrays.copyOfRange(arguments, 1, arguments.length));
        } else {
            System.exit(new CommandLine(new Bench()).execute(arguments));
        }
    }
}
