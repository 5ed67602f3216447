package org.barsplines.bench.study;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.mcmc.RunBuilder;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.summary.Estimate;
import org.barsplines.normal.NormalBars;
import org.barsplines.normal.Observations;
import org.barsplines.poisson.BinnedCounts;
import org.barsplines.poisson.PoissonBars;

/**
 * One data set with the curve behind it.
 *
 * @param x the points, in increasing order
 * @param y the observations
 * @param truth the true mean or rate at each point
 * @param exposure that of each count; 0 if the noise is Normal
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and not worth copying.
public record Replicate(double[] x, double[] y, double[] truth, double exposure) {
    /** The data sets of a study in a folder. */
    public static List<Replicate> stored(String study, Path folder) {
        Design design = Catalogue.design(study, folder);
        if (design.stored() == 0) {
            throw new InvalidInputException(folder + " has no file for the study " + study);
        }
        return design.replicates(design.stored());
    }

    public boolean isCounts() {
        return exposure > 0;
    }

    public BinnedCounts counts() {
        return BinnedCounts.of(x, y)
                .withExposure(Arrays.stream(x).map(any -> exposure).toArray());
    }

    /** The fit of the model that suits it, with defaults, on one thread. */
    CurveFit fit() {
        return fit(Noise.auto());
    }

    /** The same with any noise. */
    public CurveFit fit(Noise noise) {
        return fit(noise, builder -> builder.threads(1));
    }

    CurveFit fit(Noise noise, Consumer<RunBuilder<?>> settings) {
        PoissonBars.Builder poisson = PoissonBars.builder().noise(noise);
        NormalBars.Builder normal = NormalBars.builder().noise(noise);
        settings.accept(isCounts() ? poisson : normal);
        return isCounts() ? poisson.build().fit(counts()) : normal.build().fit(Observations.of(x, y));
    }

    double squaredError(List<Estimate> estimates) {
        return Accuracy.of(truth, estimates).squaredError();
    }

    double squaredError(double[] fitted) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> Math.pow(fitted[i] - truth[i], 2))
                .average()
                .orElseThrow();
    }
}
