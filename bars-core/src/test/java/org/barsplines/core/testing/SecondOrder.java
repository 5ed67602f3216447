package org.barsplines.core.testing;

import org.barsplines.core.noise.Correlation;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.noise.Gaps;

/** An outsider's kind of noise: a stationary AR(2), by its two partial correlations. */
public record SecondOrder() implements Correlation {
    @Override
    public String name() {
        return "second-order";
    }

    @Override
    public String strengthName() {
        return "partial_2";
    }

    @Override
    public int dimension(Gaps gaps) {
        return 2;
    }

    @Override
    public double strength(double[] parameters) {
        return Math.tanh(parameters[1] / 2);
    }

    @Override
    public Filter filter(double[] parameters, Gaps gaps) {
        double first = Math.tanh(parameters[0] / 2);
        double second = strength(parameters);
        double early = 1 / Math.sqrt(1 - first * first);
        double usual = early / Math.sqrt(1 - second * second);
        return Filter.of(
                Fixtures.tabulate(gaps.size(), i -> i == 0 ? 1 : i == 1 ? early : usual),
                Fixtures.tabulate(gaps.size(), i -> -first * (i == 1 ? early : (1 - second) * usual)),
                Fixtures.tabulate(gaps.size(), i -> -second * usual));
    }
}
