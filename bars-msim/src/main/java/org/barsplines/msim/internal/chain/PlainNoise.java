package org.barsplines.msim.internal.chain;

import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Variates;
import org.barsplines.msim.Departures;
import org.barsplines.msim.internal.curve.Covariance;
import org.barsplines.msim.internal.curve.Matcher;
import org.jspecify.annotations.Nullable;

/** The paper's noise: independent, with one σ² for all curves, whose prior is inverse gamma. */
final class PlainNoise implements NoiseSampler {
    static final double START = 0.01;
    /** Keeps σ above 10⁻⁵ of the typical amplitude, below which the sums of squares are all rounding. */
    private static final double LEAST_VARIANCE = 1e-10;

    private final double priorShape;
    private final double priorScale;
    private double variance;

    PlainNoise(double priorShape, double priorScale, double variance) {
        this.priorShape = priorShape;
        this.priorScale = priorScale;
        this.variance = variance;
    }

    /** With π(σ) ∝ 1/σ. */
    static PlainNoise vague(int points) {
        return new PlainNoise(0, LEAST_VARIANCE * points / 2, START);
    }

    @Override
    public void update(List<Member> members, boolean warmup, RandomGenerator random) {
        double squares = 0;
        int points = 0;
        for (Member member : members) {
            double[] residuals = member.residuals();
            for (int j = 0; j < residuals.length; j++) {
                squares += member.curve.counts[j] * residuals[j] * residuals[j];
            }
            points += residuals.length;
        }
        variance = (priorScale + squares / 2) / Variates.gamma(priorShape + points / 2.0, random);
        members.forEach(member -> member.matcher = new Matcher(Covariance.plain(member.curve, variance), 0));
    }

    @Override
    public double variance(List<Member> members) {
        return variance;
    }

    @Override
    public @Nullable Departures departures() {
        return null;
    }

    @Override
    public NoiseSampler copy() {
        return new PlainNoise(priorShape, priorScale, variance);
    }
}
