package org.barsplines.core.curve;

import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Sample;

/**
 * An estimate of the log posterior mass of the region that a chain is in: its mean log likelihood, less the divergence
 * of its draws from their prior. It is rough, since it takes each knot and each parameter of the noise alone, so it
 * serves only to tell regions that are far apart.
 *
 * @param value the estimate, up to a constant that all regions share
 * @param error its Monte Carlo error
 */
record Evidence(double value, double error) {
    private static final int PROBES = 5;
    private static final double PROBE_RATIO = 2.5;

    /** From some states' merits with the {@link #logRoom} of their knots, and their noise. */
    static Evidence of(double[] merits, List<NoiseDraw> draws, Noise noise) {
        Sample sample = Sample.of(merits);
        double ofNoise = noise.kinds().stream()
                .mapToDouble(kind -> divergence(kind, draws, noise))
                .sum();
        return new Evidence(sample.mean() - ofNoise, sample.standardDeviation() / Math.sqrt(merits.length));
    }

    /** Of whether a kind is present, and of a Normal law fitted to each of its parameters from the standard one. */
    private static double divergence(NoiseKind kind, List<NoiseDraw> draws, Noise noise) {
        List<double[]> on = draws.stream()
                .filter(draw -> draw.has(kind))
                .map(draw -> draw.parameters(kind))
                .toList();
        double share = on.size() / (double) draws.size();
        double sum = 0;
        for (int i = 0; on.size() > 1 && i < on.get(0).length; i++) {
            int index = i;
            Sample values = Sample.of(
                    on.stream().mapToDouble(parameters -> parameters[index]).toArray());
            double spread = Math.max(values.standardDeviation(), 1.0 / draws.size());
            sum += (values.mean() * values.mean() + spread * spread - 1) / 2 - Math.log(spread);
        }
        for (double[] parameters : on) {
            sum -= noise.isForced() ? 0 : noise.logOdds(kind, parameters) / on.size();
        }
        return share * sum + (share % 1 == 0 ? 0 : share * Math.log(share) + (1 - share) * Math.log(1 - share));
    }

    /** The log of the share of its prior that the data leave to one knot between its neighbours, by quadrature. */
    static <F extends Scored<Knots>> double logRoom(
            Likelihood<Knots, F, ?> likelihood, Prior<Knots> prior, F state, RandomGenerator random) {
        Knots knots = state.structure();
        if (knots.size() == 0) {
            return 0;
        }
        int i = random.nextInt(knots.size());
        double usual = prior.logDensity(knots);
        double allowed = 0;
        double fitting = 0;
        for (int probe = 0; probe < 2 * PROBES; probe++) {
            // Stretches that shrink towards the knot, on each side; the last reaches it.
            int level = probe / 2;
            double outer = (knots.edge(i + 2 * (probe % 2)) - knots.get(i)) / Math.pow(PROBE_RATIO, level);
            double width = level == PROBES - 1 ? outer : outer * (1 - 1 / PROBE_RATIO);
            Knots moved = knots.replace(i, i + 1, knots.get(i) + outer - width / 2);
            double mass = moved == null ? 0 : Math.abs(width) * Math.exp(prior.logDensity(moved) - usual);
            F scored = moved == null ? null : likelihood.score(moved, state, Double.NEGATIVE_INFINITY);
            allowed += mass;
            fitting += scored == null ? 0 : mass * Math.exp(scored.score() - state.score());
        }
        // The bounds are what the quadrature can resolve, and what a state that has not settled might claim.
        return Math.log(
                Math.max(Math.pow(PROBE_RATIO, -PROBES), Math.min(Math.E, allowed > 0 ? fitting / allowed : 0)));
    }
}
