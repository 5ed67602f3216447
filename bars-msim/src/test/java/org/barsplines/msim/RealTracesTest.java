package org.barsplines.msim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Estimate;
import org.barsplines.msim.ShapeCountScore.Groups;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Traces that break the paper's assumptions. */
class RealTracesTest {
    private static final int POINTS = 60;

    private final SplittableRandom random = new SplittableRandom(1);

    private static Msim.Builder quick(int fewest, int most) {
        return Msim.builder().shapes(fewest, most).chains(2).warmup(60).iterations(200);
    }

    private static double peak(double u, double skew) {
        return Math.exp(-Math.pow(u / (u < 0 ? 0.2 / skew : 0.2 * skew), 2));
    }

    /** With white noise of 0.03, and a drift whose correlation is 0.9 at a sixtieth of the trace. */
    private Trace trace(int points, double height, DoubleUnaryOperator shape, double drift) {
        double[] x = new Domain(0, 2).grid(points);
        double[] y = new double[points];
        double time = random.nextDouble(0.8, 1.1);
        double rate = Math.exp(random.nextGaussian(0, 0.1));
        double decay = Math.pow(0.9, 60.0 / points);
        double slow = random.nextGaussian();
        for (int j = 0; j < points; j++) {
            slow = decay * slow + Math.sqrt(1 - decay * decay) * random.nextGaussian();
            y[j] = 5 + height * shape.applyAsDouble(rate * (x[j] - time)) + drift * slow + 0.03 * random.nextGaussian();
        }
        return Trace.of("t", x, y);
    }

    private List<Trace> peaks(int count, IntToDoubleFunction skew, double drift) {
        return new ArrayList<>(IntStream.range(0, count)
                .mapToObj(i -> trace(POINTS, random.nextDouble(0.8, 1.4), u -> peak(u, skew.applyAsDouble(i)), drift))
                .toList());
    }

    @Test
    @Tag("long")
    void driftIsNoReasonForAnotherShapeUnlessTheNoiseIsTakenForPlain() {
        List<Trace> traces = peaks(30, i -> 1, 0.1);
        MsimFit fit = quick(1, 3).build().fit(traces);
        assertThat(fit.noise()).containsExactly(Noise.CORRELATED);
        assertThat(fit.shapeCount()).isEqualTo(1);
        assertThat(fit.modelChecks().passed()).isTrue();
        MsimFit plain = quick(1, 3).noise(Noise.plain()).build().fit(traces);
        assertThat(plain.shapeCount()).isEqualTo(3);
        assertThat(plain.warnings()).anyMatch(warning -> warning.contains("largest number"));
    }

    @Test
    void aContinuumIsOneShapeThoughTwoScoreBetter() {
        List<Trace> traces = peaks(60, i -> Math.exp((i - 30) / 45.0), 0.02);
        MsimFit fit = quick(1, 2).build().fit(traces);
        assertThat(fit.shapeCount()).isEqualTo(1);
        assertThat(fit.scores().get(1).groups()).isEqualTo(Groups.CONTINUUM);
        assertThat(fit.scores().get(1).bic()).isLessThan(fit.score().bic());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.04})
    @Tag("long")
    void failuresAndArtefactsNeitherClaimNorBendAShape(double drift) {
        List<Trace> traces = peaks(24, i -> i < 14 ? 1 : 1.8, drift);
        IntStream.range(0, 12).forEach(i -> traces.add(trace(POINTS, 0, u -> 0, drift)));
        traces.add(trace(POINTS, 3, u -> u > 0 ? 1 : 0, drift));
        traces.add(trace(POINTS, 1, u -> peak(u, 1) - (Math.abs(u + 0.5) < 0.03 ? 4 : 0), drift));
        MsimFit fit = quick(1, 4).build().fit(traces);
        assertThat(fit.shapeCount()).isEqualTo(2);
        int even = fit.assignments().get(0).shape();
        for (int i = 0; i < 36; i++) {
            assertThat(fit.flags().get(i)).isEqualTo(i < 24 ? Optional.empty() : Optional.of(MsimFit.Flag.FLAT));
        }
        assertThat(fit.assignments().subList(0, 14)).allMatch(curve -> curve.shape() == even);
        assertThat(fit.assignments().subList(14, 24)).allMatch(curve -> curve.shape() != even);
        assertThat(fit.assignments().get(30).coefficients().b()).isCloseTo(5, within(0.1));
        // The step may find a place at the far end of a shape, where it fits; the spike has none.
        assertThat(fit.flags().get(37)).isPresent();
        double[] at = new Domain(-0.7, 0.7).grid(29);
        assertThat(fit.shape(even, at, 0.95).stream()
                        .mapToDouble(Estimate::mean)
                        .toArray())
                .containsExactly(tabulate(at.length, j -> peak(at[j], 1)), within(0.08));
    }

    @Test
    void aNewTraceIsClassifiedAsTheChainsClassifyIt() {
        List<Trace> traces = peaks(40, i -> i % 2 == 0 ? 1 : 1.5, 0.08);
        MsimFit fit = quick(2, 2).iterations(1500).build().fit(traces);
        List<Integer> doubtful = IntStream.range(0, traces.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        i -> Collections.max(fit.assignments().get(i).probabilities())))
                .limit(4)
                .toList();
        assertThat(fit.assignments().get(doubtful.get(0)).probabilities().get(0))
                .isBetween(0.1, 0.9);
        for (int i : doubtful) {
            assertThat(fit.mixture().classify(traces.get(i)).probabilities().get(0))
                    .isCloseTo(fit.assignments().get(i).probabilities().get(0), within(0.1));
        }
    }

    @Test
    void aBriefEventInALongRecordKeepsItsDetailAndProgressRunsToTheEnd() {
        List<Trace> traces = IntStream.range(0, 6)
                .mapToObj(i -> trace(10_000, 1, u -> peak(50 * u, 1.5), 0))
                .toList();
        List<Double> shares = Collections.synchronizedList(new ArrayList<>());
        MsimFit fit = quick(1, 1)
                .threads(1)
                .monitor((done, total) -> shares.add((double) done / total))
                .build()
                .fit(traces);
        for (int i = 0; i < traces.size(); i++) {
            double[] y = traces.get(i).y();
            List<Estimate> fitted = fit.fitted(i, 0.95);
            double[] errors = IntStream.range(0, y.length)
                    .filter(j -> y[j] > 5.2)
                    .mapToDouble(j -> y[j] - fitted.get(j).mean())
                    .toArray();
            // The event is about as long as one even bin, and the noise alone is 0.03.
            assertThat(errors.length).isBetween(35, 80);
            assertThat(Math.sqrt(Moments.dot(errors, errors) / errors.length)).isLessThan(0.045);
        }
        assertThat(shares).isSorted().endsWith(1.0);
    }
}
