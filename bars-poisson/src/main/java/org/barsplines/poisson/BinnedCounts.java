package org.barsplines.poisson;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.core.glm.internal.FamilyModel;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Counts of events in bins, with the exposure of each: trials × bin width, or a quantity of the caller's. Rows may
 * come in any order, and may share a centre. Immutable.
 */
public final class BinnedCounts {

    private final double[] centres;
    private final double[] counts;
    private final BinWidths widths;
    private final double trials;
    private final Terms terms;
    private final double @Nullable [] exposures;

    private BinnedCounts(
            double[] centres,
            double[] counts,
            BinWidths widths,
            double trials,
            double @Nullable [] exposures,
            Terms terms) {
        this.terms = terms;
        this.centres = centres;
        this.counts = counts;
        this.widths = widths;
        this.trials = trials;
        this.exposures = exposures;
    }

    /** Counts over one trial, in bins whose widths are inferred from their centres. */
    public static BinnedCounts of(double[] centres, double[] counts) {
        Checks.sameLength("counts", counts, centres.length);
        double[] x = Checks.allFinite("x", centres);
        double[] y = Checks.allFinite("counts", counts);
        FamilyModel.check(new Poisson(), "counts", y, y);
        return new BinnedCounts(x, y, BinWidths.infer(x), 1, null, Terms.curve());
    }

    public static BinnedCounts of(double[] centres, int[] counts) {
        return of(centres, Arrays.stream(counts).asDoubleStream().toArray());
    }

    /** Each count sums so many trials; the rate is then per trial and unit of x. Replaces any exposure. */
    public BinnedCounts withTrials(int count) {
        return new BinnedCounts(centres, counts, widths, Checks.atLeast("trials", count, 1), null, terms);
    }

    /** The width of each row's bin, in place of the inferred one. */
    public BinnedCounts withWidths(double[] binWidths) {
        Checks.sameLength("widths", binWidths, centres.length);
        return new BinnedCounts(
                centres,
                counts,
                new BinWidths(Checks.allPositive("widths", binWidths), null),
                trials,
                exposures,
                terms);
    }

    /** Each row's exposure, in place of trials × width; the rate is then per unit of exposure. */
    public BinnedCounts withExposure(double[] exposure) {
        Checks.sameLength("exposure", exposure, centres.length);
        return new BinnedCounts(centres, counts, widths, 1, Checks.allPositive("exposure", exposure), terms);
    }

    /** Replaces the terms of the log rate, which are one free curve at first. */
    public BinnedCounts withTerms(Terms others) {
        return new BinnedCounts(centres, counts, widths, trials, exposures, others);
    }

    Terms terms() {
        return terms;
    }

    double[] centres() {
        return centres;
    }

    double[] counts() {
        return counts;
    }

    double[] exposures() {
        return IntStream.range(0, size()).mapToDouble(this::exposure).toArray();
    }

    /** That of the centres, which reaches to the outer edges of the outer bins. */
    Design design(@Nullable Domain domain) {
        DoubleSummaryStatistics range = Arrays.stream(centres).summaryStatistics();
        return Design.of(centres, widestAt(range.getMin()) / 2, widestAt(range.getMax()) / 2, domain);
    }

    private double widestAt(double centre) {
        return IntStream.range(0, size())
                .filter(row -> centres[row] == centre)
                .mapToDouble(this::width)
                .max()
                .orElseThrow();
    }

    public int size() {
        return centres.length;
    }

    public double centre(int row) {
        return centres[row];
    }

    public double count(int row) {
        return counts[row];
    }

    public double width(int row) {
        return widths.of(row);
    }

    /** The factor that turns the rate into this row's expected count. */
    public double exposure(int row) {
        return exposures == null ? trials * (isBinned() ? widths.of(row) : 1) : exposures[row];
    }

    /** False if no widths were given and x is scattered as if at random. Each trial of a row then has exposure 1. */
    public boolean isBinned() {
        return !widths.scattered();
    }

    /** What had to be assumed about the widths, if they matter. */
    List<String> assumptions() {
        String assumption = widths.assumption();
        return exposures != null || assumption == null ? List.of() : List.of(assumption);
    }
}
