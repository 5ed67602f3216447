package org.barsplines.bench.battery;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.barsplines.core.InvalidInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the battery's data. */
final class Selection {
    static final String NONE = "none";

    @Option(
            names = "--designs",
            split = ",",
            paramLabel = "NAME",
            description =
                    "Names in the table, classes that implement TestFunction, structured, or none (default: all).")
    List<String> designs = List.of();

    @Option(
            names = "--curves",
            paramLabel = "FOLDER",
            description = "Add the real curves in these CSV files of x and y: all, unless --designs names some files.")
    @Nullable
    Path curves;

    @Option(
            names = "--subjects",
            paramLabel = "FOLDER",
            description = "Count false differences between random arms, in these CSV files of subject, x and y.")
    @Nullable
    Path subjects;

    @Option(names = "--sets", paramLabel = "N", description = "At most so many sets of a design, folds or deals.")
    int most = Integer.MAX_VALUE;

    @Option(names = "--times", paramLabel = "N", description = "Multiply each design's usual number of sets.")
    int times = 1;

    @Option(names = "--seed", paramLabel = "N", description = "Fixes the simulated sets and the deals (default: 1).")
    long seed = Designs.USUAL_SEED;

    private static Stream<String> expand(String name) {
        return name.equals(StructuredDesigns.GROUP)
                ? StructuredDesigns.ALL.stream().map(Simulation::name)
                : Stream.of(name);
    }

    /** The number of sets to take of something that usually has so many. */
    int sets(int usual) {
        return (int) Math.min(most, (long) times * usual);
    }

    /** The CSV files of the folder that an option gave, in the order of their names. */
    private static List<Path> files(String option, @Nullable Path folder) throws IOException {
        if (folder == null) {
            return List.of();
        }
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException(option + " needs a folder, and " + folder + " is none");
        }
        try (Stream<Path> all = Files.list(folder)) {
            List<Path> files = all.filter(file -> file.toString().endsWith(".csv"))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new InvalidInputException(folder + " has no CSV files");
            }
            return files;
        }
    }

    List<Cohort> cohorts() throws IOException {
        return files("--subjects", subjects).stream().map(Cohort::new).toList();
    }

    List<Problem> problems() throws IOException {
        if (most < 1 || times < 1) {
            throw new InvalidInputException("--sets and --times must be at least 1");
        }
        List<RealCurve> real = files("--curves", curves).stream()
                .map(file -> RealCurve.read(file, most))
                .toList();
        List<RealCurve> named =
                real.stream().filter(curve -> designs.contains(curve.name())).toList();
        Stream<Simulation> simulated = designs.isEmpty()
                ? Designs.ALL.stream()
                : designs.stream()
                        .flatMap(Selection::expand)
                        .distinct()
                        .filter(name -> !name.equals(NONE)
                                && named.stream()
                                        .noneMatch(curve -> curve.name().equals(name)))
                        .map(Designs::named);
        return Stream.<Problem>concat(
                        simulated.map(design -> design.with(sets(design.sets()), seed)),
                        (named.isEmpty() ? real : named).stream())
                .toList();
    }
}
