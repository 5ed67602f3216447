package org.barsplines.bench.study;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.barsplines.bench.ClassicProgram;
import org.barsplines.bench.Mgcv;
import org.barsplines.core.noise.Noise;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bench study}. */
@Command(name = "study", description = "Measure accuracy and calibration.")
public final class Studies implements Runnable {
    private static final List<String> MGCV = List.of("mgcv", "mgcv-plain");
    private static final String ALL_DESIGNS =
            "smooth,peak,jump,quiet,doppler,onset,weak-wave,weak-counts,sine,waves,heavisine,bumps,steps";

    /** The studies. */
    enum Part {
        ACCURACY,
        COVERAGE,
        DIFFERENCES,
        FRIEDMAN,
        TRACES,
        NOISE,
        REAL,
        TRIALS,
        UNITS,
        ONSETS,
        TABLES,
        QUANTILES
    }

    @Spec
    @Nullable
    CommandSpec spec;

    @Parameters(
            paramLabel = "PART",
            description = "Any of accuracy, coverage, differences, friedman, traces,"
                    + " noise, real, trials, units, onsets, tables, quantiles (default: all).")
    List<Part> parts = List.of(Part.values());

    @Mixin
    TrialStudy trialStudy = new TrialStudy();

    @Mixin
    SpikeFile spikes = new SpikeFile();

    @Option(names = "--data", description = "The folder of data files (default: bars-bench/data).")
    Path data = Path.of("bars-bench", "data");

    @Option(
            names = "--real",
            description =
                    "For real: the folder of motorcycle.csv, lidar.csv and ehec-weekly.csv (default: examples/data).")
    Path real = Path.of("examples", "data");

    @Option(
            names = "--tables",
            description = "For tables: the folder of yacht.csv, energy.csv, concrete.csv and their -splits.csv.")
    @Nullable
    Path tables;

    @Option(
            names = "--traces",
            split = ",",
            description =
                    "For traces: files with the columns curve, x, y and perhaps label, in place of the simulated sets.")
    List<Path> traces = List.of();

    @Option(
            names = "--designs",
            split = ",",
            description =
                    "Names of study-* files, weak-wave, weak-counts, built-in functions, or classes that implement"
                            + " TestFunction. For noise: the names in its table.")
    List<String> designs = List.of();

    @Option(
            names = "--methods",
            split = ",",
            description = "default, plain, names of Normal priors, mgcv, mgcv-plain, or classes that implement Method.")
    List<String> methods = List.of("default");

    @Option(names = "--barsN", description = "The original program, to score beside the methods.")
    @Nullable
    Path original;

    @Option(
            names = "--Rscript",
            description = "An Rscript that has mgcv, or BASS for tables. Unless --methods names one, both its smooths"
                    + " are scored.")
    @Nullable
    String rscript;

    @Option(
            names = "--replicates",
            description = "Data sets, pairs or seeds (default: those stored, or else 30 for accuracy and"
                    + " 1000 for coverage; 500 pairs; 5 seeds; 20 for noise; for trials 200 pairs, or 1 split;"
                    + " 40 populations or deals of units; 200 onsets).")
    int replicates;

    @Option(
            names = "--levels",
            split = ",",
            description = "For coverage: the intervals' probabilities (default: 0.95).")
    List<Double> levels = List.of(Scores.LEVEL);

    @Override
    public void run() {
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        for (Part part : parts) {
            switch (part) {
                case ACCURACY -> accuracy(out);
                case COVERAGE ->
                    CurveStudies.coverage(
                            out, designsOr("spike", "neuron"), design -> replicatesOr(design, 1000), levels);
                case DIFFERENCES -> CurveStudies.falseDifferences(out, designsOr("neuron"), replicatesOr(500));
                case FRIEDMAN -> SurfaceStudy.run(out, data, replicatesOr(5));
                case QUANTILES -> QuantileStudy.run(out, replicatesOr(10));
                case TABLES -> tables(out);
                case TRACES -> traces(out);
                case TRIALS -> trialStudy.run(out, spikes, replicates);
                case UNITS -> UnitStudy.run(out, spikes, replicatesOr(40));
                case ONSETS -> OnsetStudy.run(out, replicatesOr(200));
                case NOISE, REAL -> noise(out, part);
            }
        }
    }

    private void traces(PrintWriter out) {
        if (traces.isEmpty()) {
            MixtureStudy.run(out, data, replicatesOr(5));
        } else {
            SortingStudy.run(out, traces, replicatesOr(5));
        }
    }

    private void tables(PrintWriter out) {
        if (tables == null) {
            out.println("The study of tables needs their folder as --tables.");
            return;
        }
        try {
            TableStudy.run(out, tables, designs, replicatesOr(20), rscript);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private void noise(PrintWriter out, Part part) {
        Mgcv peer = rscript == null ? null : new Mgcv(rscript);
        try {
            if (part == Part.REAL) {
                HoldOutStudy.run(out, real, peer);
            } else {
                NoiseStudy.run(out, noisyDesigns(), peer);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    /** The stored data sets if there are enough, and otherwise fresh ones. */
    private Map<NoisyDesign, List<Replicate>> noisyDesigns() {
        int count = replicatesOr(20);
        Map<NoisyDesign, List<Replicate>> found = new LinkedHashMap<>();
        for (NoisyDesign design : designs.isEmpty()
                ? List.of(NoisyDesign.values())
                : designs.stream().map(Catalogue::noisy).toList()) {
            Path file = data.resolve(design.label() + ".csv");
            List<Replicate> stored = Files.exists(file)
                    ? FileDesign.read(file, design.kind().equals(Noise.OVERDISPERSED) ? 1 : 0)
                    : List.of();
            found.put(
                    design,
                    count <= stored.size()
                            ? stored.subList(0, count)
                            : FunctionDesign.simulate(design::simulate, count));
        }
        return found;
    }

    private void accuracy(PrintWriter out) {
        Mgcv mgcv = new Mgcv(Objects.requireNonNullElse(rscript, "Rscript"));
        Map<String, Contender> chosen = new LinkedHashMap<>();
        methods.forEach(name -> chosen.put(name, Catalogue.contender(name, mgcv)));
        if (original != null) {
            chosen.put("barsN", Contender.of(Catalogue.original(new ClassicProgram(original))));
        }
        if (rscript != null && Collections.disjoint(methods, MGCV)) {
            MGCV.forEach(name -> chosen.put(name, Catalogue.contender(name, mgcv)));
        }
        Map<String, List<Replicate>> sets = new LinkedHashMap<>();
        designsOr(ALL_DESIGNS.split(","))
                .forEach((name, design) -> sets.put(name, design.replicates(replicatesOr(design, 30))));
        CurveStudies.accuracy(out, sets, chosen);
    }

    private Map<String, Design> designsOr(String... usual) {
        Map<String, Design> found = new LinkedHashMap<>();
        (designs.isEmpty() ? List.of(usual) : designs).forEach(name -> found.put(name, Catalogue.design(name, data)));
        return found;
    }

    private int replicatesOr(Design design, int unlessStored) {
        return replicatesOr(design.stored() > 0 ? design.stored() : unlessStored);
    }

    private int replicatesOr(int usual) {
        return replicates > 0 ? replicates : usual;
    }
}
