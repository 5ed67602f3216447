package org.barsplines.core.noise;

import org.barsplines.core.internal.Exponentials;

/**
 * First-order autoregression: neighbours a usual gap apart have correlation ρ. Across a gap of d it is ρ^(m + (1 −
 * m)d), with m learned: 0 is decay by distance, and more allows for noise that even the closest points do not share.
 * The means of ties may vary κ times as much as their own scatter suggests.
 */
final class Autoregression implements Correlation {
    private static final double LARGEST = 1 - 1e-7;

    @Override
    public String name() {
        return "correlated";
    }

    @Override
    public String strengthName() {
        return "rho";
    }

    @Override
    public int dimension(Gaps gaps) {
        return 1 + (gaps.areEven() ? 0 : 1) + (gaps.hasTies() ? 1 : 0);
    }

    /** The prior's median is 0.57, and 7% of it is negative. It avoids 0, so that data can tell it from plain noise. */
    @Override
    public double strength(double[] parameters) {
        double v = parameters[0] + 1.5;
        return LARGEST * Math.tanh(0.4 * Math.copySign(Math.sqrt(Math.abs(v)), v) * (1 + v * v / 7));
    }

    @Override
    public Filter filter(double[] parameters, Gaps gaps) {
        double rho = strength(parameters);
        double least = gaps.areEven() ? 0 : 1e-6 + 1 / (1 + Math.exp(-2 * parameters[1]));
        double variance = gaps.hasTies() ? 1 + Math.exp(2 * parameters[parameters.length - 1] - 1) : 1;
        double[] own = new double[gaps.size()];
        double[] previous = new double[gaps.size()];
        double logRho = Math.log(Math.abs(rho));
        double usual = 1 / Math.sqrt(variance * (1 - rho * rho));
        own[0] = 1 / Math.sqrt(variance);
        for (int i = 1; i < own.length; i++) {
            double gap = gaps.before(i);
            double link = gap == 1
                    ? rho
                    : Math.copySign(
                            Math.min(LARGEST, Exponentials.of(logRho * (least + Math.abs(1 - least) * gap))), rho);
            own[i] = gap == 1 ? usual : 1 / Math.sqrt(variance * (1 - link * link));
            previous[i] = -link * own[i];
        }
        return Filter.of(own, previous).withVariance(variance);
    }

    @Override
    public String toString() {
        return name();
    }
}
