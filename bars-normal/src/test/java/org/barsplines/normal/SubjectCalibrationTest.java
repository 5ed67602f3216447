package org.barsplines.normal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.term.Terms;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.core.testing.Sweeps;
import org.barsplines.core.testing.Truths;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Calibration of a population's curve and of an arm's effect. The spreads' prior is scaled by the data, so they are
 * fixed, and the ranks must be uniform as those of a mixed model's t statistics are.
 */
class SubjectCalibrationTest {
    private static final int SUBJECTS = 10;
    private static final int ROWS = 10;
    private static final int SIZE = SUBJECTS * ROWS;
    private static final double[] ARM = tabulate(SIZE, i -> i / ROWS % 2);
    private static final Spline LINE = Spline.of(new Domain(0, 1), Knots.of(), new double[] {0, 3});

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    @Tag("long")
    void theTruthIsOneMorePosteriorDraw() {
        assertCalibrated(
                150,
                Terms.curve()
                        .subjects(IntStream.range(0, SIZE).map(i -> i / ROWS).toArray()));
    }

    @Test
    void pooledRowsAreNoticed() {
        assertThatThrownBy(() -> assertCalibrated(60, Terms.curve())).hasMessageContaining("the effect");
    }

    private void assertCalibrated(int sets, Terms terms) {
        Truths truths = new Truths(MonteCarlo.repeat(sets, () -> outcome(terms.covariate("arm", ARM))));
        truths.assertRanks("the effect", draw -> draw.parameter(1));
        truths.assertRanks("f(0.3)", draw -> draw.spline().value(0.3));
        truths.assertRanks(
                "the rise", draw -> draw.spline().value(0.9) - draw.spline().value(0.1));
        truths.assertRanks("σ", draw -> draw.parameter(0));
    }

    private Truths.Outcome outcome(Terms terms) {
        double[] x = tabulate(SIZE, i -> i % ROWS / (ROWS - 1.0));
        double[] own = tabulate(4 * SUBJECTS, i -> random.nextGaussian());
        double[] y = tabulate(SIZE, i -> {
            int at = i / ROWS * 4;
            return LINE.value(x[i])
                    + 2 * ARM[i]
                    + own[at]
                    + 2 * own[at + 1] * (x[i] - 0.5)
                    + 0.6 * own[at + 2] * Math.cos(2 * Math.PI * x[i])
                    + 0.4 * own[at + 3] * Math.cos(3 * Math.PI * x[i])
                    + 0.3 * random.nextGaussian();
        });
        CurveModel<Scored<Knots>> model = NormalBars.builder()
                .noise(Noise.plain())
                .build()
                .model(Observations.of(x, y).withTerms(terms));
        return new Truths.Outcome(
                new SplineDraw(LINE, 0.3, 2),
                new Sweeps(600, 39, 60).byDefault(model, UnaryOperator.identity(), random),
                1);
    }
}
