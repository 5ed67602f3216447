package org.barsplines.core.noise;

import java.util.List;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Sample;

/** What a fit found about the noise. */
public final class NoiseFit {
    private final Noise asked;
    private final Draws<NoiseDraw> draws;
    private final Draws<NoiseDraw> evidence;

    /**
     * For samplers.
     *
     * @param asked the request, with its kinds spelled out
     * @param draws the noise of each of the fit's draws
     * @param evidence the same, or a trial's draws if that found the noise plain
     */
    public NoiseFit(Noise asked, Draws<NoiseDraw> draws, Draws<NoiseDraw> evidence) {
        this.asked = asked;
        this.draws = draws;
        this.evidence = evidence;
    }

    /** The kinds that were weighed or imposed. */
    public Noise asked() {
        return asked;
    }

    /** The kinds that are more likely present than not. */
    public List<NoiseKind> chosen() {
        return asked.kinds().stream().filter(kind -> probability(kind) > 0.5).toList();
    }

    /** The posterior probability of a kind. If no draw has any, it comes from a short trial and is rough. */
    public double probability(NoiseKind kind) {
        return evidence.sample(draw -> draw.has(kind) ? 1 : 0).mean();
    }

    /** The posterior probability of exactly the {@link #chosen} kinds. */
    public double probabilityOfChoice() {
        List<NoiseKind> chosen = chosen();
        return evidence.sample(draw ->
                        asked.kinds().stream().allMatch(kind -> draw.has(kind) == chosen.contains(kind)) ? 1 : 0)
                .mean();
    }

    /** Whether every draw has plain noise. */
    public boolean isPlain() {
        return draws.all().stream().allMatch(NoiseDraw::isPlain);
    }

    /** The noise of each of the fit's draws, in their order. */
    public Draws<NoiseDraw> draws() {
        return draws;
    }

    /** A kind's strength, which is 0 in the draws that lack it. */
    public Sample strength(NoiseKind kind) {
        return draws.sample(draw -> draw.strength(kind));
    }
}
