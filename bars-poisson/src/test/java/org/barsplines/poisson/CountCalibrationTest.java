package org.barsplines.poisson;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.barsplines.core.noise.Noise.OVERDISPERSED;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.knots.StatedKnotPrior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.term.internal.Support;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.core.testing.StatedWalk;
import org.barsplines.core.testing.Sweeps;
import org.barsplines.core.testing.Truths;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Calibration of the sweep for counts that are plain or overdispersed. The level is drawn from a wide range, and data
 * sets with a middling mean count are kept. The prior on θ and the half event depend on the counts, so each set is
 * weighted for them.
 */
class CountCalibrationTest {
    private static final int SIZE = 30;
    private static final double[] X = tabulate(SIZE, i -> (i + 0.5) / SIZE);
    private static final double USUAL_MEAN = 8;

    /** A row with a larger mean would hardly ever leave the mean count low enough. */
    private static final double LARGEST_MEAN = 1000;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Support support = Support.of(Design.of(X, new Domain(0, 1)), Integer.MAX_VALUE);

    @Test
    void theTruthIsOneMorePosteriorDraw() {
        assertCalibrated(100, UnaryOperator.identity());
    }

    @Test
    @Tag("long")
    void soItIsInALargerStudy() {
        assertCalibrated(800, UnaryOperator.identity());
    }

    @Test
    @Tag("long")
    void aFactorOfTwoLostFromTheHastingsTermIsNoticed() {
        assertThatThrownBy(() -> assertCalibrated(150, Truths::favouringBirths)).hasMessageContaining("ln k");
    }

    private void assertCalibrated(int sets, UnaryOperator<Proposal<Knots>> change) {
        Truths truths = new Truths(MonteCarlo.repeat(sets, () -> outcome(change)));
        truths.assertMean("ln k", draw -> Math.log1p(draw.spline().knots().size()));
        truths.assertMean("P(overdispersed)", draw -> draw.noise().isPlain() ? 0 : 1);
        truths.assertMean("ln(1 + 1/θ)", draw -> Math.log1p(draw.noise().strength(OVERDISPERSED)));
        truths.assertRanks("f(0)", draw -> draw.spline().value(0));
        truths.assertRanks("f(0.4)", draw -> draw.spline().value(0.4));
        truths.assertRanks("the mean of f", draw -> Moments.mean(draw.spline().values(X)));
    }

    private Truths.Outcome outcome(UnaryOperator<Proposal<Knots>> change) {
        while (true) {
            Knots knots = StatedKnotPrior.draw(random);
            Spline shape = StatedWalk.underALink(knots, 1.0 / SIZE, random);
            Spline curve = shape.plus(random.nextDouble(-2, 9) - LogSums.logSumExp(shape.values(X)) + Math.log(SIZE));
            double normal = random.nextGaussian();
            double excess = random.nextInt(8) == 0 ? 1 / (0.01 + USUAL_MEAN / (2 * Math.exp(1.7 * normal))) : 0;
            double[] logMeans = curve.values(X);
            double[] counts = tabulate(
                    SIZE,
                    i -> count(
                            Math.exp(logMeans[i]) * (excess == 0 ? 1 : excess * Variates.gamma(1 / excess, random))));
            double mean = Moments.mean(counts);
            if (Math.abs(Math.log(mean / USUAL_MEAN)) < 0.5 && support.after(knots) != null) {
                double shifted = normal + Math.log(mean / USUAL_MEAN) / 1.7;
                double logWeight = StatedCounts.logHalfEvent(counts, logMeans, excess)
                        + (excess == 0 ? 0 : (normal * normal - shifted * shifted) / 2);
                CurveModel<Scored<Knots>> model = PoissonBars.builder()
                        .noise(Noise.among(OVERDISPERSED))
                        .build()
                        .model(BinnedCounts.of(X, counts).withExposure(Vectors.filled(SIZE, 1)));
                return new Truths.Outcome(
                        new SplineDraw(curve)
                                .withNoise(excess == 0 ? NoiseDraw.PLAIN : NoiseDraw.PLAIN.with(OVERDISPERSED, excess)),
                        new Sweeps(1500, 75, 40).byDefault(model, change, random),
                        Math.exp(logWeight));
            }
        }
    }

    /** The arrivals of a process with unit rate. */
    private double count(double mean) {
        if (mean > LARGEST_MEAN) {
            return mean;
        }
        int count = 0;
        for (double left = mean - random.nextExponential(); left > 0; left -= random.nextExponential()) {
            count++;
        }
        return count;
    }
}
