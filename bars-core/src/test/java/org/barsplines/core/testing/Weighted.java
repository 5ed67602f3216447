package org.barsplines.core.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Sample;

/** A posterior by importance sampling, which owes nothing to the chain that it is compared with. */
public final class Weighted<D> {
    /** With fewer effective draws, the standard errors could not be trusted. */
    private static final double FEWEST_EFFECTIVE = 300;

    private final List<D> draws;

    /** Their mean is 1. */
    private final double[] weights;

    public Weighted(Draws<D> proposed, ToDoubleFunction<D> logWeight) {
        draws = proposed.all();
        double[] logs = draws.stream().mapToDouble(logWeight).toArray();
        double top = Arrays.stream(logs).max().orElseThrow();
        double mean = Arrays.stream(logs).map(log -> Math.exp(log - top)).sum() / logs.length;
        weights = Arrays.stream(logs).map(log -> Math.exp(log - top) / mean).toArray();
        assertThat(Math.pow(logs.length, 2)
                        / Arrays.stream(weights).map(w -> w * w).sum())
                .as("effective draws")
                .isGreaterThan(FEWEST_EFFECTIVE);
    }

    public double mean(ToDoubleFunction<D> function) {
        return Arrays.stream(Fixtures.tabulate(weights.length, i -> weights[i] * function.applyAsDouble(draws.get(i))))
                        .sum()
                / weights.length;
    }

    public void assertAgrees(String what, Draws<D> chain, ToDoubleFunction<D> function) {
        assertAgrees(what, chain.sample(function), function, 0);
    }

    /** The slack is for an approximation that the chain makes on purpose. */
    public void assertAgrees(String what, Sample chain, ToDoubleFunction<D> function, double slack) {
        double mean = mean(function);
        double error = Sample.of(Fixtures.tabulate(
                        weights.length, i -> weights[i] * (function.applyAsDouble(draws.get(i)) - mean)))
                .standardError();
        assertThat(chain.mean())
                .as(what)
                .isCloseTo(mean, within(MonteCarlo.STANDARD_ERRORS * Math.hypot(error, chain.standardError()) + slack));
    }
}
