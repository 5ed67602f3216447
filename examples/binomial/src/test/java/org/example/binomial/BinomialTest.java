package org.example.binomial;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.barsplines.contracts.LikelihoodContract;
import org.barsplines.contracts.ProposalContract;
import org.barsplines.contracts.SeedContract;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.CurveSampler;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.junit.jupiter.api.Test;

class BinomialTest {
    private static CurveModel<?> model(double[] x, double[] y, double trials) {
        double[] n = Arrays.stream(x).map(any -> trials).toArray();
        return new Binomial().model(Design.of(x, null), Map.of("y", y, "trials", n)::get);
    }

    private static CurveModel<?> wave() {
        SplittableRandom random = new SplittableRandom(1);
        double[] x = new Domain(0, 1).grid(60);
        double[] y = Arrays.stream(x)
                .map(at -> new Binomial().simulate(0.5 + 0.4 * Math.sin(7 * at), name -> 40, random))
                .toArray();
        return model(x, y, 40);
    }

    @Test
    void keepsTheContracts() {
        LikelihoodContract.assertScoresAgree(wave(), 1e-4);
        SeedContract.assertReproducible(
                settings -> CurveSampler.builder().settings(settings).build().fit(wave()));
    }

    @Test
    void findsThePeak() {
        CurveFit fit = CurveSampler.builder().iterations(4000).build().fit(wave());
        assertEquals(0.9, fit.curve().at(Math.PI / 14).mean(), 0.05);
    }

    /** A line through two points leaves each free, so each has a Beta posterior: its counts and a quarter of each. */
    @Test
    void agreesWithTheBetaPosterior() {
        CurveFit fit = CurveSampler.builder()
                .knots(SizePrior.uniform(0, 0))
                .iterations(5000)
                .thin(1)
                .build()
                .fit(model(new double[] {0, 1}, new double[] {2, 7}, 10));
        ProposalContract.assertMean("p(0)", fit.curve().at(0), 2.25 / 10.5);
        ProposalContract.assertMean("p(1)", fit.curve().at(1), 7.25 / 10.5);
    }
}
