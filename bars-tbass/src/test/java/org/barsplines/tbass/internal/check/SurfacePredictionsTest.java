package org.barsplines.tbass.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.List;
import java.util.SplittableRandom;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.noise.internal.StudentScores;
import org.barsplines.tbass.Factor;
import org.barsplines.tbass.Inputs;
import org.barsplines.tbass.Surface;
import org.barsplines.tbass.Tbass;
import org.hipparchus.distribution.RealDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SurfacePredictionsTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] x = random.doubles(300).toArray();

    @ParameterizedTest
    @ValueSource(doubles = {1, 2.5, 10, 300, Double.POSITIVE_INFINITY})
    void theTableGivesStudentsT(double nu) {
        RealDistribution exact = Double.isFinite(nu) ? new TDistribution(nu) : new NormalDistribution();
        StudentScores table = new StudentScores(nu);
        for (double score = -5; score < 5; score += 0.07) {
            double probability = new NormalDistribution().cumulativeProbability(score);
            double t = exact.inverseCumulativeProbability(probability);
            assertThat(table.score(t)).isCloseTo(score, within(0.002));
            assertThat(table.probability(t)).isCloseTo(probability, within(0.001));
            assertThat(table.logDensity(t)).isCloseTo(exact.logDensity(t), within(1e-4));
        }
    }

    @Test
    void rowsComeInOrderOfTheirFittedValue() {
        Surface line = new Surface(1, List.of(new Surface.Term(2, List.of(new Factor.Hinge(0, 0, 1)))), 0.5, 4);
        SurfacePredictions predictions =
                new SurfacePredictions(List.of(line), new double[][] {{3, 1, 2}}, new double[] {8, 3, 4.5});
        assertThat(predictions.positions()).containsExactly(3, 5, 7);
        double[] logDensities = new double[2];
        predictions.conditionals(0, new int[] {1, 2}, logDensities, new double[2]);
        TDistribution t = new TDistribution(4);
        assertThat(logDensities)
                .containsExactly(new double[] {Math.log(2 * t.density(-1)), Math.log(2 * t.density(2))}, within(1e-12));
        StudentScores table = new StudentScores(4);
        assertThat(predictions.scores(0)).containsExactly(0, table.score(-1), table.score(2));
    }

    private ModelChecks check(Tbass.Builder model, double[] y) {
        return model.chains(1)
                .warmup(3000)
                .iterations(6000)
                .thin(20)
                .build()
                .fit(Inputs.builder().continuous("x", x).build(), y)
                .modelChecks();
    }

    @Test
    void heavyTailsFailOnlyTheNormalModelAndLowerItsScore() {
        TDistribution noise = new TDistribution(2);
        double[] y = tabulate(x.length, i -> 5 * x[i] + 0.1 * noise.inverseCumulativeProbability(random.nextDouble()));
        ModelChecks student = check(Tbass.builder(), y);
        ModelChecks normal = check(Tbass.builder().nu(Double.POSITIVE_INFINITY), y);
        assertThat(student.passed()).isTrue();
        assertThat(normal.checks())
                .filteredOn(Check::failed)
                .extracting(Check::name)
                .contains(Check.TAILS);
        assertThat(student.loo().orElseThrow().elpd())
                .isGreaterThan(normal.loo().orElseThrow().elpd());
    }

    @Test
    void noiseThatGrowsWithTheFitFailsOnSpread() {
        double[] y = tabulate(x.length, i -> (1 + 5 * x[i]) * (1 + 0.05 * random.nextGaussian()));
        assertThat(check(Tbass.builder(), y).checks())
                .filteredOn(Check::failed)
                .extracting(Check::name)
                .contains(Check.SPREAD);
    }
}
