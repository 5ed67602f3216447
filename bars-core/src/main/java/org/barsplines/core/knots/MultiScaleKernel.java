package org.barsplines.core.knots;

import java.util.random.RandomGenerator;

/**
 * Steps whose size is about uniform on a logarithmic scale, so that one kernel suits a jump among a million points
 * and a slow bend among twenty. Its density costs one division, where a mixture of Betas costs log-gamma functions.
 */
final class MultiScaleKernel implements KnotKernel {
    private static final double UNIFORM_SHARE = 0.2;
    private static final double REACH = 1 / 3.0;

    private final double finest;
    private final double logRange;
    private final double height;

    MultiScaleKernel(double finest) {
        this.finest = finest;
        logRange = Math.log1p(REACH / finest);
        height = (1 - UNIFORM_SHARE) / (2 * logRange);
    }

    @Override
    public double draw(double source, RandomGenerator random) {
        return random.nextDouble() < UNIFORM_SHARE ? random.nextDouble() : source + step(random);
    }

    /** A step that is as likely to go left as right. */
    double step(RandomGenerator random) {
        double signed = 2 * random.nextDouble() - 1;
        return Math.copySign(finest * (Math.exp(Math.abs(signed) * logRange) - 1), signed);
    }

    @Override
    public double density(double target, double source) {
        double distance = Math.abs(target - source);
        return UNIFORM_SHARE + (distance < REACH ? height / (distance + finest) : 0);
    }
}
