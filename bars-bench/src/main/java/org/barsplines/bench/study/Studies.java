package org.barsplines.bench.study;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.barsplines.bench.ClassicProgram;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bench study}. */
@Command(name = "study", description = "Measure accuracy and calibration.")
public final class Studies implements Runnable {
    /** The studies. */
    enum Part {
        ACCURACY,
        COVERAGE,
        DIFFERENCES,
        FRIEDMAN,
        TRACES
    }

    @Spec
    @Nullable
    CommandSpec spec;

    @Parameters(
            paramLabel = "PART",
            description = "Any of accuracy, coverage, differences, friedman, traces (default: all).")
    List<Part> parts = List.of(Part.values());

    @Option(names = "--data", description = "The folder of data files (default: bars-bench/data).")
    Path data = Path.of("bars-bench", "data");

    @Option(
            names = "--designs",
            split = ",",
            description = "Names of study-* files or of built-in functions, or classes that implement TestFunction.")
    List<String> designs = List.of();

    @Option(
            names = "--methods",
            split = ",",
            description = "default, names of Normal priors, or classes that implement Method.")
    List<String> methods = List.of("default");

    @Option(names = "--barsN", description = "The original program, to score beside the methods.")
    @Nullable
    Path original;

    @Option(
            names = "--replicates",
            description =
                    "Data sets, pairs or seeds (default: 30 for accuracy, 1000 for coverage, 500 pairs, 5 seeds).")
    int replicates;

    @Override
    public void run() {
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        for (Part part : parts) {
            switch (part) {
                case ACCURACY -> accuracy(out);
                case COVERAGE -> CurveStudies.coverage(out, designsOr("spike", "neuron"), replicatesOr(1000));
                case DIFFERENCES -> CurveStudies.falseDifferences(out, designsOr("neuron"), replicatesOr(500));
                case FRIEDMAN -> SurfaceStudy.run(out, data, replicatesOr(5));
                case TRACES -> MixtureStudy.run(out, data, replicatesOr(5));
            }
        }
    }

    private void accuracy(PrintWriter out) {
        Map<String, Method> chosen = new LinkedHashMap<>();
        methods.forEach(name -> chosen.put(name, Catalogue.method(name)));
        if (original != null) {
            chosen.put("barsN", Catalogue.original(new ClassicProgram(original)));
        }
        Map<String, List<Replicate>> sets = new LinkedHashMap<>();
        designsOr("smooth", "peak", "jump", "quiet", "doppler", "onset", "sine", "waves", "heavisine", "bumps", "steps")
                .forEach(name -> sets.put(name, Catalogue.design(name, data, replicatesOr(30))));
        CurveStudies.accuracy(out, sets, chosen);
    }

    private List<String> designsOr(String... usual) {
        return designs.isEmpty() ? List.of(usual) : designs;
    }

    private int replicatesOr(int usual) {
        return replicates > 0 ? replicates : usual;
    }
}
