package org.barsplines.normal.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.testing.Fixtures.doubles;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.internal.TailLaw;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.spline.internal.Basis;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.term.internal.Marginal;
import org.barsplines.core.term.internal.Penalty;
import org.barsplines.core.term.internal.Points;
import org.barsplines.core.term.internal.Precision;
import org.barsplines.core.term.internal.Regression;
import org.barsplines.core.term.internal.Ridge;
import org.barsplines.core.term.internal.SplineTerm;
import org.barsplines.core.term.internal.WalkPrior;
import org.barsplines.core.testing.Dense;
import org.barsplines.core.testing.MonteCarlo;
import org.barsplines.core.testing.SecondOrder;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The equations and the conditional densities under a filter, against dense algebra. */
class FilteredAlgebraTest {
    private static final int SIZE = 150;
    private static final double QUADRATURE_ERROR = 0.01;
    private static final SecondOrder SECOND_ORDER = new SecondOrder();

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] weights = random.doubles(SIZE, 0.2, 3).toArray();
    private final double[] y = Variates.normals(SIZE, random);

    private double[] positions(boolean tied) {
        double[] x = random.doubles(SIZE)
                .map(at -> tied ? Math.rint(90 * at) / 90 : at)
                .sorted()
                .toArray();
        x[0] = 0;
        x[SIZE - 1] = 1;
        return x;
    }

    private NormalNoise model(double[] x) {
        return new NormalNoise(
                Noise.among(Noise.CORRELATED, SECOND_ORDER),
                new Points(Design.of(x, null), weights),
                Design.of(x, null),
                0);
    }

    private static NoiseDraw withLags(NormalNoise model, int lags) {
        NoiseDraw first = lags % 2 == 1 ? model.begin(List.of(Noise.CORRELATED)).draw() : NoiseDraw.PLAIN;
        return lags >= 2 ? model.with(first, SECOND_ORDER, 1.2, -0.9) : first;
    }

    @ParameterizedTest
    @CsvSource({"0,true", "1,false", "1,true", "2,false", "2,true", "3,true"})
    void equationsAgreeAfreshAndAfterEachMove(int lags, boolean tied) {
        double[] x = positions(tied);
        NormalNoise model = model(x);
        assertEquationsAgree(x, model, withLags(model, lags));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1.5})
    void equationsAgreeOnAnEvenGrid(double secondOrder) {
        double[] x = new Domain(0, 1).grid(SIZE);
        Arrays.fill(weights, 1.3);
        NormalNoise model = model(x);
        assertEquationsAgree(x, model, model.with(NoiseDraw.PLAIN, Noise.CORRELATED, 0.4, secondOrder));
    }

    @ParameterizedTest
    @CsvSource({"0.4,0,true", "0.4,1.5,true", "3,-1,true", "0.4,1.5,false"})
    void equationsAgreeWhereTheRowsAreAlike(double first, double second, boolean equallyPrecise) {
        double[] x = new Domain(0, 1).grid(SIZE);
        Arrays.fill(weights, 1);
        NormalNoise model = model(x);
        assertEquationsAgree(
                x,
                model,
                model.with(NoiseDraw.PLAIN, Noise.CORRELATED, first, second),
                tabulate(SIZE, i -> equallyPrecise || i < SIZE - 1 ? 1 : 2));
    }

    @Test
    void laggedProductsGiveTheMeanSquareAsOneFilterFollowsAnother() {
        NormalNoise model = new NormalNoise(
                Noise.of(Noise.CORRELATED),
                new Points(Design.of(new Domain(0, 1).grid(SIZE), null), weights),
                Design.of(new Domain(0, 1).grid(SIZE), null),
                0.1);
        Function<Filter, Squares> squares =
                model.squares(y, random.doubles(SIZE, 0.1, 4).toArray(), true);
        for (double[] parameters : new double[][] {{0.4, 0}, {-2, 1.5}, {1, 0.1}, {1, -2}}) {
            Squares found = squares.apply(
                    model.points.filter(model.noise, model.with(NoiseDraw.PLAIN, Noise.CORRELATED, parameters)));
            assertThat(found.cheap()).isTrue();
            assertThat(found.mean()).isCloseTo(Moments.mean(found.rows().get()), within(1e-10));
        }
    }

    private void assertEquationsAgree(double[] x, NormalNoise model, NoiseDraw draw) {
        // Rows of one tie differ in precision, as they do under heavy tails.
        assertEquationsAgree(x, model, draw, random.doubles(SIZE, 0.1, 4).toArray());
    }

    private void assertEquationsAgree(double[] x, NormalNoise model, NoiseDraw draw, double[] precisions) {
        Filter filter = model.points.filter(model.noise, draw);
        double[][] columns = {y, tabulate(SIZE, i -> Math.cos(i) + x[i])};
        RealMatrix whitening = Dense.whitening(x, weights, filter);
        RealMatrix q = whitening.transposeMultiply(
                MatrixUtils.createRealDiagonalMatrix(precisions).multiply(whitening));
        Precision precision = Precision.of(model.points, filter, precisions);
        assertThat(precision.times(y)).containsExactly(q.operate(y), within(1e-8));
        // A term on any other design than the noise's own takes the dense equations.
        Regression along = precision.seenBy(term(model.points.design), columns);
        Regression across = precision.seenBy(term(Design.of(x, null)), columns);
        Marginal earlier = null;
        // The close knots leave intervals without points, so that a row's lags cross several.
        for (Knots knots : List.of(
                Knots.of(),
                Knots.of(0.5),
                Knots.of(0.1, 0.2, 0.3, 0.5, 0.6, 0.7, 0.8, 0.9),
                Knots.of(0.1, 0.2, 0.3, 0.5, 0.6, 0.7, 0.8, 0.93),
                Knots.of(0.1, 0.2, 0.3, 0.5, 0.5001, 0.5002, 0.6, 0.7, 0.8, 0.93),
                Knots.of(1e-4, 0.2, 0.3, 0.5, 0.5002, 0.6, 0.7, 0.8, 0.93))) {
            Penalty penalty = new Ridge(Basis.NATURAL, knots, 1);
            earlier = along.fit(penalty, earlier, Double.NEGATIVE_INFINITY);
            for (Marginal fit : List.of(
                    earlier,
                    along.fit(penalty, null, Double.NEGATIVE_INFINITY),
                    across.fit(penalty, null, Double.NEGATIVE_INFINITY))) {
                assertAgrees(fit, Dense.basis(knots, x), q, columns[1]);
            }
        }
    }

    private static SplineTerm term(Design design) {
        return new SplineTerm("x", design, knots -> true, WalkPrior.UNDER_A_LINK, 0, 0.01);
    }

    /** The spline's coefficients are standard Normal a priori, and the covariate's is flat. */
    private void assertAgrees(Marginal fit, RealMatrix basis, RealMatrix q, double[] covariate) {
        int order = basis.getColumnDimension();
        RealMatrix design = MatrixUtils.createRealMatrix(SIZE, order + 1);
        design.setSubMatrix(basis.getData(), 0, 0);
        design.setColumn(order, covariate);
        RealMatrix weighted = design.transposeMultiply(q);
        RealMatrix system = weighted.multiply(design)
                .add(MatrixUtils.createRealDiagonalMatrix(tabulate(order + 1, j -> j < order ? 1 : 0)));
        double[] projection = weighted.operate(y);
        double[] mode = MatrixUtils.inverse(system).operate(projection);
        double misfit = Moments.dot(y, q.operate(y)) - Moments.dot(projection, mode);
        assertThat(fit.mode().spline()).containsExactly(Arrays.copyOf(mode, order), within(1e-8));
        assertThat(fit.mode().linear()[0]).isCloseTo(mode[order], within(1e-8));
        assertThat(fit.logEvidence())
                .isCloseTo(-(Math.log(new LUDecomposition(system).getDeterminant()) + misfit) / 2, within(1e-8));
        RealMatrix root = MatrixUtils.createRealMatrix(
                Arrays.stream(MatrixUtils.createRealIdentityMatrix(order).getData())
                        .map(fit.information()::correlate)
                        .toArray(double[][]::new));
        assertThat(root.transposeMultiply(root)
                        .subtract(MatrixUtils.inverse(system.getSubMatrix(0, order - 1, 0, order - 1)))
                        .getFrobeniusNorm())
                .isLessThan(1e-10);
    }

    @ParameterizedTest
    @CsvSource({"0,true", "1,false", "1,true", "2,false", "3,true"})
    void aRowGivenAllOthersIsTheNormalConditional(int lags, boolean tied) {
        double[] x = positions(tied);
        NormalNoise model = model(x);
        NoiseDraw draw = withLags(model, lags)
                .withLogSigma(Spline.of(new Domain(0, 1), Knots.of(0.4), new double[] {-0.5, 0.6, 0.1}));
        Filter filter = model.points.filter(model.noise, draw);
        double[] relative = draw.relativeSigma(x);
        RealMatrix standardising = MatrixUtils.createRealDiagonalMatrix(tabulate(SIZE, i -> 1 / (1.7 * relative[i])))
                .multiply(Dense.whitening(x, weights, filter));
        RealMatrix q = standardising.transposeMultiply(standardising);
        double[] pulls = q.operate(y);
        DrawnNoise noise = new DrawnNoise(model, draw, 1.7 * model.points.inflation(filter));
        assertThat(noise.scores(y)).containsExactly(standardising.operate(y), within(1e-8));
        for (int[] rows : List.of(IntStream.range(0, SIZE).toArray(), new int[] {40, 41, 47}, new int[] {SIZE - 1})) {
            double[] logDensities = new double[rows.length];
            double[] probabilities = new double[rows.length];
            noise.conditionals(rows, some -> Sorting.permute(y, some), logDensities, probabilities, random);
            for (int i = 0; i < rows.length; i++) {
                double precision = q.getEntry(rows[i], rows[i]);
                NormalDistribution law =
                        new NormalDistribution(y[rows[i]] - pulls[rows[i]] / precision, 1 / Math.sqrt(precision));
                assertThat(logDensities[i]).isCloseTo(law.logDensity(y[rows[i]]), within(1e-7));
                assertThat(probabilities[i]).isCloseTo(law.cumulativeProbability(y[rows[i]]), within(2e-5));
            }
        }
    }

    /** Leave-one-out averages the reciprocal of the density, and over any drawn precisions that must be right. */
    @ParameterizedTest
    @CsvSource({"1,false,0.2", "1,false,0.02", "3,false,0.4", "1,true,0.2"})
    void aRowAmongCorrelatedTailsHasTheLawThatSummingOverAGridGives(int lags, boolean tied, double inverseNu) {
        double[] x = tied ? tabulate(SIZE, i -> 2 * i / 3 / 99.0) : new Domain(0, 1).grid(SIZE);
        NormalNoise model = new NormalNoise(
                Noise.of(Noise.CORRELATED, SECOND_ORDER, Noise.HEAVY_TAILED),
                new Points(Design.of(x, null), weights),
                Design.of(x, null),
                0);
        NoiseDraw draw =
                withLags(model, lags).with(Noise.HEAVY_TAILED, inverseNu).withOutlierShare(0.05);
        Filter filter = model.points.filter(model.noise, draw);
        RealMatrix whitening = Dense.whitening(x, weights, filter);
        TailLaw tails = TailLaw.of(draw);
        // A wild value gives its own law, and its neighbours', summits that are far apart.
        double[] values = tabulate(SIZE, i -> y[i] / 2 + (i == 72 && !tied ? 25 : 0));
        double[] innovations = whitening.operate(values);
        DrawnNoise noise = new DrawnNoise(model, draw, model.points.inflation(filter));
        for (int row = 68; row < 77; row++) {
            double[] masses = new double[2];
            for (double shift = -199.99; shift < 200; shift += 0.02) {
                double log = 0;
                for (int i = row - 1; i <= row + 4; i++) {
                    log += tails.logDensity(innovations[i] + shift * whitening.getEntry(i, row))
                            - tails.logDensity(innovations[i]);
                }
                masses[shift < 0 ? 0 : 1] += 0.02 * Math.exp(log);
            }
            double reciprocal = masses[0] + masses[1];
            int[] rows = {row};
            Draws<double[]> drawn = MonteCarlo.repeat(tied ? 5000 : 20, () -> {
                double[] log = new double[1];
                double[] below = new double[1];
                noise.conditionals(rows, some -> Sorting.permute(values, some), log, below, random);
                double ratio = Math.exp(-log[0]) / reciprocal;
                return new double[] {ratio, ratio * below[0]};
            });
            assertNear("1/density", drawn.sample(both -> both[0]), 1, tied);
            assertNear("probability", drawn.sample(both -> both[1]), masses[0] / reciprocal, tied);
        }
    }

    private static void assertNear(String what, Sample sample, double expected, boolean isRandom) {
        double chance = isRandom ? MonteCarlo.STANDARD_ERRORS * sample.standardError() : 0;
        assertThat(sample.mean()).as(what).isCloseTo(expected, within(QUADRATURE_ERROR + chance));
    }
}
