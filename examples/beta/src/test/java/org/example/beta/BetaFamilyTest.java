package org.example.beta;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.barsplines.contracts.SeedContract;
import org.barsplines.core.curve.Link;
import org.barsplines.core.glm.FamilyBars;
import org.barsplines.core.glm.FamilyFit;
import org.barsplines.core.glm.Law;
import org.barsplines.core.glm.Responses;
import org.barsplines.core.spline.Domain;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.junit.jupiter.api.Test;

class BetaFamilyTest {
    private static final BetaFamily FAMILY = new BetaFamily();

    private static BetaDistribution distribution(double mean) {
        return new BetaDistribution(40 * mean, 40 * (1 - mean));
    }

    private static Responses wave(int rows) {
        SplittableRandom random = new SplittableRandom(1);
        double[] x = new Domain(0, 1).grid(rows);
        return Responses.of(
                x,
                Arrays.stream(x)
                        .map(at -> distribution(0.5 + 0.4 * Math.sin(7 * at))
                                .inverseCumulativeProbability(random.nextDouble()))
                        .toArray());
    }

    @Test
    void theLawIsTheBetaDistribution() {
        Law law = FAMILY.law(40);
        BetaDistribution expected = distribution(Link.LOGIT.response(-1));
        double[] derivatives = new double[2];
        double rise = law.logKernel(0.2, 1, -0.9999, derivatives) - law.logKernel(0.2, 1, -1.0001, derivatives);
        assertEquals(expected.logDensity(0.2), law.logKernel(0.2, 1, -1, derivatives) + law.logConstant(0.2, 1), 1e-9);
        assertEquals(rise / 0.0002, derivatives[0], 1e-5);
        assertEquals(expected.cumulativeProbability(0.2), law.probability(0.2, 1, -1, 1), 1e-9);
    }

    @Test
    void findsThePeakAndThePrecision() {
        FamilyFit fit = FamilyBars.builder(FAMILY).iterations(1000).build().fit(wave(100));
        assertEquals(0.9, fit.curve().at(Math.PI / 14).mean(), 0.05);
        assertEquals(40, fit.dispersion().mean(), 3 * fit.dispersion().standardDeviation());
        assertTrue(fit.modelChecks().passed());
    }

    @Test
    void theSameSeedGivesTheSameFit() {
        SeedContract.assertReproducible(settings ->
                FamilyBars.builder(FAMILY).settings(settings).build().fit(wave(20)));
    }
}
