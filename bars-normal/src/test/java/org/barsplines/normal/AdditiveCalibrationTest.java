package org.barsplines.normal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.knots.StatedKnotPrior;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.term.Terms;
import org.barsplines.core.term.internal.Support;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.core.testing.StatedWalk;
import org.barsplines.core.testing.Sweeps;
import org.barsplines.core.testing.Truths;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Calibration of two curves and a covariate. The levels, σ and the effect have flat priors, under which any fixed
 * values will do. So have the slopes, but their density of 1/2π decides how often a curve is flat. They are therefore
 * drawn from a wide range, and only data sets with a weak signal are kept, whose posterior does not reach its ends.
 */
class AdditiveCalibrationTest {
    private static final int PLACES = 24;

    /** Two rows at each place show σ, and so how strong the signal is. */
    private static final int SIZE = 2 * PLACES;

    private static final double LARGEST_RISE = 20;
    private static final double[] X = tabulate(SIZE, i -> i % PLACES / (PLACES - 1.0));
    private static final double[] U = tabulate(SIZE, i -> X[7 * i % PLACES]);
    private static final double[] Z = tabulate(SIZE, i -> Math.cos(7 * i * i) + X[i]);
    private static final Terms TERMS = Terms.curve().smooth("u", U).covariate("z", Z);

    private final SplittableRandom random = new SplittableRandom(1);
    private final Support support = Support.of(Design.of(X, null), SIZE - 4);
    private final RealMatrix withoutCurves = residualMaker(Stream.of(Vectors.filled(SIZE, 1)));
    private final RealMatrix withCurves = residualMaker(IntStream.range(0, PLACES)
            .mapToObj(place -> tabulate(SIZE, i -> i % PLACES == place ? 1 : 0)));

    private static RealMatrix residualMaker(Stream<double[]> columns) {
        RealMatrix rows = MatrixUtils.createRealMatrix(
                Stream.concat(columns, Stream.of(Z)).toArray(double[][]::new));
        return MatrixUtils.createRealIdentityMatrix(SIZE)
                .subtract(rows.transposeMultiply(
                        MatrixUtils.inverse(rows.multiplyTransposed(rows)).multiply(rows)));
    }

    @Test
    void theTruthIsOneMorePosteriorDraw() {
        assertCalibrated(100, 0.25);
    }

    @Test
    @Tag("long")
    void soItIsInALargerStudy() {
        assertCalibrated(600, 0.25);
    }

    @Test
    @Tag("long")
    void wrongOddsOfAFlatCurveAreNoticed() {
        assertThatThrownBy(() -> assertCalibrated(150, 0.03)).hasMessageContaining("P(flat)");
    }

    private void assertCalibrated(int sets, double flat) {
        Truths truths = new Truths(MonteCarlo.repeat(sets, () -> outcome(flat)));
        for (int term : new int[] {0, 1}) {
            truths.assertMean(
                    "P(flat) of curve " + term, draw -> draw.terms().get(term).isFlat() ? 1 : 0);
            truths.assertMean(
                    "ln k of curve " + term,
                    draw -> Math.log1p(draw.terms().get(term).knots().size()));
        }
        truths.assertRanks("σ", draw -> draw.parameter(0));
        truths.assertRanks("the effect", draw -> draw.parameter(1));
        truths.assertRanks("f(0)", draw -> draw.spline().value(0));
        truths.assertRanks(
                "the sum of the curves",
                draw -> draw.spline().value(0.4) + draw.terms().get(1).value(0.9));
    }

    private Truths.Outcome outcome(double flat) {
        while (true) {
            List<Spline> curves = List.of(fromPrior(flat), fromPrior(flat));
            double[] y = tabulate(
                    SIZE,
                    i -> curves.get(0).value(X[i]) + curves.get(1).value(U[i]) + 2 * Z[i] + random.nextGaussian());
            if (Moments.dot(y, withoutCurves.operate(y)) < 6 * Moments.dot(y, withCurves.operate(y))) {
                CurveModel<Scored<Knots>> model = NormalBars.builder()
                        .noise(Noise.plain())
                        .build()
                        .model(Observations.of(X, y).withTerms(TERMS));
                return new Truths.Outcome(
                        new SplineDraw(curves.get(0), 1, 2).withTerms(curves),
                        new Sweeps(1000, 75, 40).byDefault(model, UnaryOperator.identity(), random),
                        1);
            }
        }
    }

    /** A curve with a mean of 0. A flat prior on the slope is one on the rise from end to end. */
    private Spline fromPrior(double flat) {
        if (random.nextDouble(flat + (1 - flat) * LARGEST_RISE / Math.PI) < flat) {
            return Spline.of(new Domain(0, 1), Knots.of(), new double[2]);
        }
        Knots knots = Stream.generate(() -> StatedKnotPrior.draw(random))
                .filter(each -> support.allows(each) && support.after(each) != null)
                .findFirst()
                .orElseThrow();
        Spline walk = StatedWalk.free(knots, StatedWalk.drawG(SIZE, random), 1.0 / PLACES, random);
        Spline curve = StatedWalk.tilted(walk, random.nextDouble(-LARGEST_RISE, LARGEST_RISE) - walk.value(1));
        return curve.plus(-Moments.mean(curve.values(X)));
    }
}
