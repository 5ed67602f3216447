package org.barsplines.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.NoisyModel;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.internal.noise.NoiseSampler;
import org.barsplines.core.internal.noise.NoiseState;
import org.barsplines.core.internal.noise.NormalNoise;
import org.barsplines.core.internal.noise.OutlierClusters;
import org.barsplines.core.internal.noise.Periodogram;
import org.barsplines.core.internal.noise.Points;
import org.barsplines.core.internal.noise.VariancePrior;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.noise.Correlation;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.spline.Knots;

/** Normal BARS with noise that may vary, have heavy tails or be correlated, from one start of that noise. */
final class NoisyNormalModel implements NoisyModel<NormalState> {
    /** A start treats points that stand out by more than so many σ as wild. */
    private static final double WILD = 3;

    private static final double STARTING_NU = 4;

    /** One outlier alone makes three large second differences. */
    private static final int FEWEST_IN_BURST = 5;

    private static final int WIGGLY_KNOTS = 12;

    /** A σ(x) that varies more is not the work of a few short stretches. */
    private static final double BRIEF_SPREAD = 0.45;

    /** A faster rhythm would need a knot at nearly every point. */
    private static final int POINTS_PER_CYCLE = 4;

    private final NormalModel model;
    private final NormalNoise noise;
    private final Roughness roughness;
    private final Weighing start;

    private NoisyNormalModel(NormalModel model, NormalNoise noise, Roughness roughness, NoiseState start) {
        this.model = model;
        this.noise = noise;
        this.roughness = roughness;
        this.start = new Weighing(model, start);
    }

    /** The start that leaves all it can to the curve. */
    static NoisyNormalModel of(NormalModel model, Noise request) {
        Points points = model.points();
        Roughness roughness = new Roughness(model.columns[0], points);
        NormalNoise noise = new NormalNoise(request, points, roughness.rounding(model.response.step(model.positions)));

        NoiseDraw first = NoiseDraw.PLAIN;
        for (NoiseKind kind : request.isForced() ? request.kinds() : List.<NoiseKind>of()) {
            first = noise.begin(first, kind);
        }
        return new NoisyNormalModel(model, noise, roughness, noise.state(first));
    }

    private NoisyNormalModel from(NoiseState state) {
        return new NoisyNormalModel(model, noise, roughness, state);
    }

    @Override
    public NoisyModel<NormalState> from(SplineDraw draw) {
        Residuals residuals = new Residuals(model, draw);
        return from(new NoiseSampler(noise)
                .update(
                        draw.noise(),
                        residuals.sigma,
                        residuals.all(),
                        new VariancePrior(0, 0),
                        true,
                        new SplittableRandom(0)));
    }

    @Override
    public double rhythmLeft(SplineDraw draw) {
        return Periodogram.strongestLine(design(), residuals(draw), POINTS_PER_CYCLE);
    }

    /** A wiggly curve may run on into an oscillation that is as rough as noise, which σ(x) then excuses. */
    @Override
    public int[] clusteredOutliers(SplineDraw draw) {
        boolean mayOscillate = draw.spline().knots().size() >= WIGGLY_KNOTS
                && draw.noise().has(Noise.VARYING)
                && draw.noise().strength(Noise.VARYING) < BRIEF_SPREAD;
        return mayOscillate ? OutlierClusters.members(residuals(draw)) : OutlierClusters.smoothMembers(residuals(draw));
    }

    private double[] residuals(SplineDraw draw) {
        double[] residuals = new Residuals(model, draw).all();
        double[] weights = model.response.weights;
        Arrays.setAll(residuals, i -> weights == null ? residuals[i] : Math.sqrt(weights[i]) * residuals[i]);
        return residuals;
    }

    /**
     * Lone wild points as outliers; a rough stretch as a larger σ; all that departs from a line as correlated noise.
     */
    @Override
    public List<NoisyModel<NormalState>> rivals(boolean suspect) {
        List<NoisyModel<NormalState>> rivals = new ArrayList<>();
        double[] spikes = noise().kinds().contains(noise.tails) ? roughness.spikes() : new double[0];
        double beyondChance = Math.sqrt(2 * Math.log(design().size())) + 1;
        NoiseDraw tails = start.noise;
        if (Arrays.stream(spikes).anyMatch(spike -> spike > beyondChance)) {
            tails = noise.begin(tails, noise.tails);
            double[] precisions = Arrays.stream(spikes)
                    .map(spike -> spike > WILD ? (STARTING_NU + 1) / (STARTING_NU + spike * spike) : 1)
                    .toArray();
            rivals.add(from(noise.state(tails, precisions, STARTING_NU / 2 * LogSums.logProduct(precisions))));
        }
        if (suspect && noise().kinds().contains(Noise.VARYING) && !noise().isForced() && start.noise.isPlain()) {
            double[] bends = roughness.bends();
            if (OutlierClusters.members(bends).length >= FEWEST_IN_BURST) {
                rivals.add(from(NoiseSampler.fitSpread(noise, bends, new SplittableRandom(0))));
            }
        }
        for (NoiseKind kind : noise().kinds()) {
            if (suspect && kind instanceof Correlation) {
                rivals.add(from(new NoiseSampler(noise).fit(tails, kind, model.columns[0], new SplittableRandom(0))));
            }
        }
        return rivals;
    }

    /** Sweeps make each step dearer, so there are fewer extensions. The trials did part of the warm-up. */
    @Override
    public RunLength defaultLength() {
        RunLength usual = model.defaultLength();
        return new RunLength(usual.warmup() / 2, usual.iterations(), usual.doublings() - 2);
    }

    @Override
    public Noise noise() {
        return noise.noise();
    }

    @Override
    public Likelihood<Knots, NormalState, SplineDraw> newLikelihood() {
        return new NoisyLikelihood(model, noise, start);
    }

    @Override
    public CurveModel<NormalState> plain() {
        return model;
    }
}
