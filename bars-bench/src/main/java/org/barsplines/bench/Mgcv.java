package org.barsplines.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.barsplines.bench.study.Replicate;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Estimate;

/**
 * R's package mgcv, seen only through scripts. It chooses the smoothness by REML.
 *
 * @param rscript the command that runs R
 */
public record Mgcv(String rscript) {
    private static final int ADAPTIVE_BASIS = 40;
    private static final int LONG_DATA = 500;
    private static final int LONG_ADAPTIVE_BASIS = 100;
    private static final int PLAIN_BASIS = 20;

    /** The adaptive smoother's estimate for each data set, all from one process. */
    public List<double[]> adaptive(List<Replicate> design) throws IOException {
        return estimates(design, "ad", design.get(0).x().length < LONG_DATA ? ADAPTIVE_BASIS : LONG_ADAPTIVE_BASIS);
    }

    /** The same for a thin-plate smooth. */
    public List<double[]> plain(List<Replicate> design) throws IOException {
        return estimates(design, "tp", PLAIN_BASIS);
    }

    private List<double[]> estimates(List<Replicate> design, String basis, int size) throws IOException {
        try (Scratch scratch = new Scratch()) {
            write(scratch, design, (replicate, row) -> false);
            double[] all = run(scratch, "estimates.R", basis, size);
            List<double[]> estimates = new ArrayList<>();
            int from = 0;
            for (Replicate data : design) {
                estimates.add(Arrays.copyOfRange(all, from, from + data.x().length));
                from += data.x().length;
            }
            return estimates;
        }
    }

    /**
     * What a smooth that is told the kind of noise gives.
     *
     * @param predictions for each data set and row, the estimate and a 95% predictive interval
     * @param seconds the processor time for all of them, by R's own clock
     */
    public record Told(List<List<Estimate>> predictions, double seconds) {}

    /**
     * Fits each data set with a known kind of noise.
     *
     * @param heldBack whether a data set's row is to be predicted without being fitted
     */
    public Told told(NoiseKind kind, boolean adaptive, List<Replicate> design, BiPredicate<Integer, Integer> heldBack)
            throws IOException {
        try (Scratch scratch = new Scratch()) {
            write(scratch, design, heldBack);
            double[] all = run(scratch, "told.R", kind.name(), adaptive ? "ad" : "tp", ADAPTIVE_BASIS);
            PrimitiveIterator.OfDouble next = Arrays.stream(all).iterator();
            return new Told(
                    design.stream()
                            .map(data -> Stream.generate(
                                            () -> new Estimate(next.nextDouble(), next.nextDouble(), next.nextDouble()))
                                    .limit(data.x().length)
                                    .toList())
                            .toList(),
                    all[all.length - 1]);
        }
    }

    private static void write(Scratch scratch, List<Replicate> design, BiPredicate<Integer, Integer> heldBack)
            throws IOException {
        List<String> rows = new ArrayList<>(List.of("replicate,x,y,exposure,held"));
        for (int replicate = 0; replicate < design.size(); replicate++) {
            Replicate data = design.get(replicate);
            for (int i = 0; i < data.x().length; i++) {
                rows.add(replicate + "," + data.x()[i] + "," + data.y()[i] + "," + data.exposure() + ","
                        + (heldBack.test(replicate, i) ? 1 : 0));
            }
        }
        Files.write(scratch.file("data.csv"), rows);
    }

    /**
     * The mean processor time, by R's own clock, to bin one unit's spikes in one condition, fit the adaptive smoother,
     * and predict with standard errors.
     */
    public double secondsPerUnit(Scratch scratch, Path spikes, Domain domain, int trials) throws IOException {
        return run(scratch, "units.R", spikes, domain.lower(), domain.upper(), trials, ADAPTIVE_BASIS)[0];
    }

    private double[] run(Scratch scratch, String script, Object... arguments) throws IOException {
        try (InputStream text = Objects.requireNonNull(Mgcv.class.getResourceAsStream(script))) {
            Files.write(scratch.file(script), text.readAllBytes());
        }
        List<String> command = new ArrayList<>(List.of(rscript, script));
        Arrays.stream(arguments).map(Object::toString).forEach(command::add);
        scratch.run(command, Map.of());
        return Files.readAllLines(scratch.file("results")).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
