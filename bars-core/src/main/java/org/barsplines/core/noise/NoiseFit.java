package org.barsplines.core.noise;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Sample;

/** What a fit found about the noise. */
public final class NoiseFit {
    /** Chains whose shares of a kind differ by more have not mixed. */
    private static final double APART = 0.5;

    private final Noise asked;
    private final Draws<NoiseDraw> draws;

    /** For samplers: the request with its kinds spelled out, and the noise of each of the fit's draws. */
    public NoiseFit(Noise asked, Draws<NoiseDraw> draws) {
        this.asked = asked;
        this.draws = draws;
    }

    /** The kinds that were weighed or imposed. */
    public Noise asked() {
        return asked;
    }

    /** The kinds that are more likely present than not. */
    public List<NoiseKind> chosen() {
        return asked.kinds().stream().filter(kind -> probability(kind) > 0.5).toList();
    }

    /** The share of the draws that have a kind. That is its posterior probability, unless it is {@link #undecided}. */
    public double probability(NoiseKind kind) {
        return draws.sample(draw -> draw.has(kind) ? 1 : 0).mean();
    }

    /** The posterior probability of exactly the {@link #chosen} kinds. */
    public double probabilityOfChoice() {
        List<NoiseKind> chosen = chosen();
        return draws.sample(draw ->
                        asked.kinds().stream().allMatch(kind -> draw.has(kind) == chosen.contains(kind)) ? 1 : 0)
                .mean();
    }

    /**
     * The kinds that one chain nearly always had and another nearly never. The chains could not cross between those
     * explanations, so the draws hold both, but not in their posterior proportions.
     */
    public List<NoiseKind> undecided() {
        return asked.kinds().stream()
                .filter(kind -> {
                    DoubleSummaryStatistics shares = IntStream.range(0, draws.chainCount())
                            .mapToDouble(chain -> draws.chain(chain).stream()
                                            .filter(draw -> draw.has(kind))
                                            .count()
                                    / (double) draws.perChain())
                            .summaryStatistics();
                    return shares.getMax() - shares.getMin() > APART;
                })
                .toList();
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
