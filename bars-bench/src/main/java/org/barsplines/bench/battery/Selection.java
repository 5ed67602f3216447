package org.barsplines.bench.battery;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.barsplines.core.InvalidInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the battery's data. */
final class Selection {
    private static final String NONE = "none";

    @Option(
            names = "--designs",
            split = ",",
            paramLabel = "NAME",
            description = "Names in the table, classes that implement TestFunction, or none (default: all).")
    List<String> designs = List.of();

    @Option(
            names = "--curves",
            paramLabel = "FOLDER",
            description = "Add the real curves in these CSV files of x and y: all, unless --designs names some files.")
    @Nullable
    Path curves;

    @Option(names = "--sets", paramLabel = "N", description = "At most so many sets of a design, or folds of a curve.")
    int most = Integer.MAX_VALUE;

    @Option(names = "--times", paramLabel = "N", description = "Multiply each design's usual number of sets.")
    int times = 1;

    @Option(names = "--seed", paramLabel = "N", description = "Fixes the simulated sets (default: 1).")
    long seed = Designs.USUAL_SEED;

    List<Problem> problems() throws IOException {
        if (most < 1 || times < 1) {
            throw new InvalidInputException("--sets and --times must be at least 1");
        }
        List<RealCurve> real = curves == null ? List.of() : RealCurve.in(curves, most);
        List<RealCurve> named =
                real.stream().filter(curve -> designs.contains(curve.name())).toList();
        Stream<Simulation> simulated = designs.isEmpty()
                ? Designs.ALL.stream()
                : designs.stream()
                        .distinct()
                        .filter(name -> !name.equals(NONE)
                                && named.stream()
                                        .noneMatch(curve -> curve.name().equals(name)))
                        .map(Designs::named);
        return Stream.<Problem>concat(
                        simulated.map(design -> design.with((int) Math.min(most, (long) times * design.sets()), seed)),
                        (named.isEmpty() ? real : named).stream())
                .toList();
    }
}
