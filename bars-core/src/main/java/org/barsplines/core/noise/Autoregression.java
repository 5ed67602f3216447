package org.barsplines.core.noise;

import org.barsplines.core.internal.Exponentials;

/**
 * Autoregression of order one or two. Neighbours a usual gap apart have correlation ρ. Across a gap of d it is
 * ρ^(m + (1 − m)d), with m learned: 0 is decay by distance, and more allows for noise that even the closest points do
 * not share. Points two usual gaps apart may have a partial correlation besides. The means of ties may vary κ times as
 * much as their own scatter suggests.
 */
final class Autoregression implements Correlation {
    private static final double LARGEST = 1 - 1e-7;

    /** With a stronger partial correlation the noise could ring, and pass for a rhythm. */
    private static final double LARGEST_PARTIAL = 0.3;

    /** A parameter within this of 0, as half of its prior is, gives the first order. */
    private static final double FIRST_ORDER = 0.6745;

    /** It raises the prior probability to 0.3. */
    private static final double LOG_FAVOUR =
            Math.log(3 / 7.0 * (1 - Noise.PRIOR_PROBABILITY) / Noise.PRIOR_PROBABILITY);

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
        return 2 + (gaps.areEven() ? 0 : 1) + (showsScatter(gaps) ? 1 : 0);
    }

    /** A few chance ties say too little of their own scatter to set κ apart from σ. */
    private static boolean showsScatter(Gaps gaps) {
        return gaps.replicates() >= Noise.FEWEST_POINTS;
    }

    /** The prior's median is 0.57, and 7% of it is negative. It avoids 0, so that data can tell it from plain noise. */
    @Override
    public double strength(double[] parameters) {
        double v = parameters[0] + 1.5;
        return LARGEST * Math.tanh(0.4 * Math.copySign(Math.sqrt(Math.abs(v)), v) * (1 + v * v / 7));
    }

    /**
     * Knots can mimic correlation, so the evidence against it is seldom firm where it is present, and to miss it
     * halves the coverage. Where it is absent the evidence is nearly always overwhelming, so the favour costs little.
     */
    @Override
    public double logFavour(double[] parameters) {
        return LOG_FAVOUR;
    }

    @Override
    public Filter filter(double[] parameters, Gaps gaps) {
        double least = gaps.areEven() ? 0 : 1e-6 + 1 / (1 + Math.exp(-2 * parameters[2]));
        double variance = showsScatter(gaps) ? 1 + Math.exp(2 * parameters[parameters.length - 1] - 1) : 1;
        double[][] first = firstOrder(strength(parameters), least, variance, gaps);
        double beyond = Math.abs(parameters[1]) - FIRST_ORDER;
        double partial = Math.copySign(LARGEST_PARTIAL * Math.tanh(0.8 * beyond), parameters[1]);
        return Filter.of(beyond > 0 ? secondOrder(first[0], first[1], partial, gaps) : first)
                .continuedTo(gaps.size())
                .withVariance(variance);
    }

    private static double[][] firstOrder(double rho, double least, double variance, Gaps gaps) {
        // On an even grid, every point after the third has that one's weights.
        double[] own = new double[gaps.areEven() ? Math.min(3, gaps.size()) : gaps.size()];
        double[] previous = new double[own.length];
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
        return new double[][] {own, previous};
    }

    /** Levinson's step, in place: from each innovation it takes a share of what the point before leaves backwards. */
    private static double[][] secondOrder(double[] own, double[] previous, double partial, Gaps gaps) {
        double[] earlier = new double[own.length];
        double gain = 1 / Math.sqrt(1 - partial * partial);
        for (int i = 2; i < own.length; i++) {
            if (gaps.before(i) == 1 && gaps.before(i - 1) == 1) {
                earlier[i] = -gain * partial * own[i];
                own[i] *= gain;
                previous[i] *= gain * (1 - partial);
            }
        }
        return new double[][] {own, previous, earlier};
    }

    @Override
    public String toString() {
        return name();
    }
}
