package org.barsplines.tbass.internal.chain;

import java.util.OptionalDouble;
import org.barsplines.core.noise.ScaleMixture;
import org.barsplines.tbass.internal.basis.SetPrior;
import org.jspecify.annotations.Nullable;

/** The model's settings, with the defaults that depend on the data filled in. {@link Tbass.Builder} explains most.
 *
 * @param movesPerSweep 0 to let the warm-up choose
 * @param errors null for Student's t with the given or a learned ν
 */
public record Settings(
        OptionalDouble nu,
        int maxBases,
        int minSupport,
        OptionalDouble coefficientVariance,
        double noiseShape,
        double noiseRate,
        double countShape,
        double countRate,
        int movesPerSweep,
        boolean informed,
        @Nullable ScaleMixture errors,
        SetPrior sets,
        int warmup) {}
