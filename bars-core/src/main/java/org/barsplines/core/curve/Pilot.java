package org.barsplines.core.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.spline.Knots;

/** A short chain that shows where one start leads, and how much of the posterior lies there. */
final class Pilot<F extends Scored<Knots>> {
    private static final int LOOKS = 16;
    private static final int STEPS_PER_PROBE = 12;

    /** A step costs in proportion to the knots. Beyond so many, a pilot gets fewer steps in place of more time. */
    private static final int DEAR_KNOTS = 150;
    /** A region this far behind in log evidence, beyond the error of that, holds too little to be sampled. */
    private static final double FAR_BEHIND = 3;

    private final Posterior<F> posterior;
    private final CurveChain<F> chain;
    private final RunSettings settings;
    private final RandomGenerator random;
    private Evidence evidence = new Evidence(Double.NEGATIVE_INFINITY, 0);
    private double gain;
    private Set<NoiseKind> kinds = Set.of();

    Pilot(Posterior<F> posterior, F start, boolean movesNoise, RunSettings settings, RandomGenerator random) {
        this.posterior = posterior;
        this.settings = settings;
        this.random = random;
        chain = new CurveChain<>(posterior, start, movesNoise);
    }

    /** Goes on for about so many iterations, and estimates the evidence from their second half. */
    Pilot<F> run(int iterations) {
        int stride = Math.max(1, iterations / (2 * LOOKS) / Math.max(1, size() / DEAR_KNOTS));
        advance(LOOKS * stride);
        double[] merits = new double[LOOKS];
        List<NoiseDraw> noise = new ArrayList<>();
        for (int look = 0; look < LOOKS; look++) {
            advance(stride);
            int probes = Math.min(1 + stride / STEPS_PER_PROBE, 1 + size());
            merits[look] = posterior.merit(state()) + posterior.model().logShareOfRest(state());
            for (int probe = 0; probe < probes; probe++) {
                merits[look] +=
                        Evidence.logRoom(chain.likelihood, posterior.prior(), state(), random) * size() / probes;
            }
            noise.add(posterior.model().noiseOf(state()));
        }
        Evidence latest = Evidence.of(merits, noise, posterior.model().noise());
        gain = Math.max(0, latest.value() - evidence.value());
        evidence = latest;
        kinds = noise.get(LOOKS - 1).kinds();
        return this;
    }

    private void advance(int iterations) {
        for (int i = 0; i < iterations; i++) {
            settings.stopIfCancelled();
            chain.advance(random);
        }
    }

    F state() {
        return chain.state();
    }

    int size() {
        return state().structure().size();
    }

    double evidence() {
        return evidence.value();
    }

    /** What its last run added to the evidence; infinite after the first. */
    double gain() {
        return gain;
    }

    /** The kinds of noise that it ended with. */
    Set<NoiseKind> kinds() {
        return kinds;
    }

    /** Whether it would be far behind another even if it gained so much. */
    boolean isFarBehind(Pilot<F> other, double hope) {
        return evidence() + hope + FAR_BEHIND + Math.hypot(evidence.error(), other.evidence.error()) < other.evidence();
    }

    @Override
    public String toString() {
        return size() + " knots with " + kinds + ": " + evidence;
    }

    /** Whether the two seem to be in one region, so that it hardly matters which of them leads. */
    boolean resembles(Pilot<F> other) {
        return kinds.equals(other.kinds) && 3 * Math.abs(size() - other.size()) <= size() + other.size() + 6;
    }
}
