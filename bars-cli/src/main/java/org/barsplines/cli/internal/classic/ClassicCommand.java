package org.barsplines.cli.internal.classic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.barsplines.analysis.internal.curve.PriorFiles;
import org.barsplines.cli.internal.Terminal;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code bars classic}. */
@Command(name = "classic", description = "Read and write the files of the original barsP and barsN.")
public final class ClassicCommand implements Callable<Integer> {
    private static final String USAGE = "poisson|normal DATA [PARAMS [PRIOR]]";

    private final Terminal terminal;

    @Parameters(
            paramLabel = USAGE,
            hideParamSyntax = true,
            description = "The model, and the files of data, parameters and the prior on the number of knots.")
    List<String> given = new ArrayList<>();

    public ClassicCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Whether the arguments name this command and have no option. */
    public static boolean isPlainCall(String[] arguments) {
        for (String argument : arguments) {
            if (argument.startsWith("-") && argument.length() > 1) {
                return false;
            }
        }
        return arguments.length > 0 && arguments[0].equals("classic");
    }

    @Override
    public Integer call() throws IOException {
        return run(given);
    }

    /** Takes the arguments after the command's name. */
    public int run(List<String> arguments) throws IOException {
        if (arguments.size() < 2
                || arguments.size() > 4
                || !List.of("poisson", "normal").contains(arguments.get(0))) {
            throw new InvalidInputException("the arguments must be " + USAGE);
        }
        List<String> files = arguments.subList(1, arguments.size());

        ParameterFile parameters =
                files.size() > 1 ? ParameterFile.read(files.get(1), terminal::warn) : ParameterFile.defaults();
        Tuning tuning = new Tuning(
                parameters,
                files.size() > 2 ? PriorFiles.sizes(terminal.data(files.get(2), false)) : null,
                terminal::warn);
        Table table = terminal.data(files.get(0), false).read(ClassicCommand::chooseColumns);
        table.requireComplete("every line needs both its numbers");
        table.warnings().forEach(terminal::warn);
        Problem problem = arguments.get(0).equals("poisson")
                ? new PoissonProblem(table, tuning)
                : new NormalProblem(table, tuning);
        try (OutputFiles out = new OutputFiles(parameters, files)) {
            ClassicRun run = new ClassicRun(problem, tuning);
            Recorder recorder = new Recorder(problem, tuning, out);
            try {
                run.sample(problem.model(), recorder).forEach(terminal::warn);
            } catch (InvalidInputException e) {
                throw table.locate(e);
            }
            recorder.summarise();
            out.commit();
            if (tuning.verbose) {
                terminal.print(run.account());
            }
        }
        return 0;
    }

    private static void chooseColumns(ColumnChoice choice) {
        List<Integer> columns = choice.unused();
        if (columns.size() != 2) {
            throw choice.header().refusal("exactly two columns are needed");
        }
        choice.add("x", columns.get(0), ColumnChoice.Kind.NUMBER);
        choice.add(Problem.RESPONSE, columns.get(1), ColumnChoice.Kind.NUMBER);
    }
}
