package org.barsplines.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.StringJoiner;
import java.util.function.BiPredicate;
import org.barsplines.bench.study.Fold;
import org.barsplines.bench.study.Replicate;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Estimate;

/**
 * R's package mgcv, seen only through scripts. It chooses the smoothness by REML.
 *
 * @param rscript the command that runs R
 */
public record Mgcv(String rscript) {
    /** The name of Normal or Poisson noise. The other names are those of the kinds. */
    public static final String PLAIN = "plain";

    private static final int BASIS = 40;
    private static final int LONG_DATA = 500;
    private static final int LARGE_BASIS = 100;
    private static final int SMALL_BASIS = 20;

    /**
     * A smooth that is told the model.
     *
     * @param model a kind of noise, or one of the other models in smooth.R
     * @param size the most basis functions; there are always fewer than distinct x
     */
    public record Smooth(String model, boolean adaptive, int size) {
        /** For a real curve, of which nothing is known. */
        public static final Smooth LARGE = new Smooth(PLAIN, false, LARGE_BASIS);

        /** The adaptive or thin-plate smooth of the usual size for such data. */
        public static Smooth usual(String noise, boolean adaptive, Replicate data) {
            int ofPlainNoise = !adaptive ? SMALL_BASIS : data.x().length < LONG_DATA ? BASIS : LARGE_BASIS;
            return new Smooth(noise, adaptive, noise.equals(PLAIN) ? ofPlainNoise : BASIS);
        }
    }

    /**
     * The results at each row of one data set, all NaN if mgcv could not fit it.
     *
     * @param curve the estimates with their 95% intervals
     * @param predictions the same with 95% predictive intervals, whose ends are NaN unless the model is a kind of noise
     * @param seconds the processor time, by R's own clock
     */
    public record Fit(List<Estimate> curve, List<Estimate> predictions, double seconds) {}

    /** Fits each data set, all in one process. */
    public List<Fit> fit(Smooth smooth, List<Replicate> design) throws IOException {
        return fit(smooth, design, noColumns(design));
    }

    /** The same with each set's further inputs by name. All sets must have the same names, in the same order. */
    public List<Fit> fit(Smooth smooth, List<Replicate> design, List<Map<String, double[]>> columns)
            throws IOException {
        return fit(smooth, design, columns, (replicate, row) -> false);
    }

    private static List<Map<String, double[]>> noColumns(List<?> sets) {
        return Collections.nCopies(sets.size(), Map.of());
    }

    /** Fits each fold without the rows that it holds back, and predicts all rows. */
    public List<Fit> fitFolds(Smooth smooth, List<Fold> folds) throws IOException {
        return fit(
                smooth,
                folds.stream().map(Fold::data).toList(),
                noColumns(folds),
                (fold, row) -> folds.get(fold).holdsBack(row));
    }

    private List<Fit> fit(
            Smooth smooth,
            List<Replicate> design,
            List<Map<String, double[]>> columns,
            BiPredicate<Integer, Integer> heldBack)
            throws IOException {
        try (Scratch scratch = new Scratch()) {
            write(scratch, design, columns, heldBack);
            double[] all = run(scratch, "smooth.R", smooth.model, smooth.adaptive ? "ad" : "tp", smooth.size);
            PrimitiveIterator.OfDouble next = Arrays.stream(all).iterator();
            return design.stream().map(data -> read(next, data.x().length)).toList();
        }
    }

    private static Fit read(PrimitiveIterator.OfDouble next, int rows) {
        double seconds = next.nextDouble();
        List<Estimate> curve = new ArrayList<>();
        List<Estimate> predictions = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            double mean = next.nextDouble();
            curve.add(new Estimate(mean, next.nextDouble(), next.nextDouble()));
            predictions.add(new Estimate(mean, next.nextDouble(), next.nextDouble()));
        }
        return new Fit(curve, predictions, seconds);
    }

    private static void write(
            Scratch scratch,
            List<Replicate> design,
            List<Map<String, double[]>> columns,
            BiPredicate<Integer, Integer> heldBack)
            throws IOException {
        StringJoiner header = new StringJoiner(",").add("replicate,x,y,exposure,held");
        columns.stream().limit(1).forEach(first -> first.keySet().forEach(header::add));
        List<String> rows = new ArrayList<>(List.of(header.toString()));
        for (int replicate = 0; replicate < design.size(); replicate++) {
            Replicate data = design.get(replicate);
            for (int i = 0; i < data.x().length; i++) {
                StringBuilder row = new StringBuilder(replicate + "," + data.x()[i] + "," + data.y()[i] + ","
                        + data.exposure() + "," + (heldBack.test(replicate, i) ? 1 : 0));
                for (double[] column : columns.get(replicate).values()) {
                    row.append(',').append(column[i]);
                }
                rows.add(row.toString());
            }
        }
        Files.write(scratch.file("data.csv"), rows);
    }

    /**
     * The mean processor time, by R's own clock, to bin one unit's spikes in one condition, fit the adaptive smoother,
     * and predict with standard errors.
     */
    public double secondsPerUnit(Scratch scratch, Path spikes, Domain domain, int trials) throws IOException {
        return run(scratch, "units.R", spikes, domain.lower(), domain.upper(), trials, BASIS)[0];
    }

    /** The same for a fit of mean and spread to the first two columns of a file. */
    public double secondsForMeanAndSpread(Scratch scratch, Path file) throws IOException {
        return run(scratch, "small.R", file)[0];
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
