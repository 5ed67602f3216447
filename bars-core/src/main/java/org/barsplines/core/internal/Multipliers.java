package org.barsplines.core.internal;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * The weights of a multiplier bootstrap of some subjects. They follow from the subjects' names, so that one who is in
 * two fits is paired with itself. Immutable.
 */
public final class Multipliers {
    /** A curve for comparisons has twice so many draws, since a difference pairs draws that are half a sample apart. */
    public static final int RESAMPLES = 1000;

    private final List<double[]> weights;
    private final double[] scales;

    /**
     * The spread of so few is itself uncertain, so the weights are those of Student's t with these degrees of freedom.
     */
    public Multipliers(List<String> names, double degrees) {
        weights = names.stream()
                .map(name -> Variates.normals(RESAMPLES, new SplittableRandom(name.hashCode())))
                .toList();
        scales = DoubleStream.generate(Variates.gammas(
                        degrees / 2, new SplittableRandom(Set.copyOf(names).hashCode())))
                .limit(RESAMPLES)
                .map(half -> Math.sqrt(degrees / 2 / half))
                .toArray();
    }

    /** A subject's weight in a resample, whose number goes round. */
    public double of(int subject, int resample) {
        return scales[resample % RESAMPLES] * weights.get(subject)[resample % RESAMPLES];
    }
}
