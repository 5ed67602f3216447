package org.barsplines.core.glm.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.barsplines.core.glm.Law;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.noise.Correlation;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.term.internal.NoiseBlock;
import org.barsplines.core.term.internal.Rows;
import org.barsplines.core.term.internal.RunningMean;
import org.barsplines.core.term.internal.StandInRows;
import org.barsplines.core.term.internal.VariancePrior;

/**
 * Updates a family's dispersion and any correlation, given the predictor. Their parameters are standard Normal a
 * priori. Each kind that the data may choose is switched on with parameters from its prior, and off again.
 */
final class FamilyNoise implements NoiseBlock {
    /** So many steps of each parameter leave little of its last value. */
    private static final int STEPS = 3;

    /** The step over which a score's slope is taken. */
    private static final double NUDGE = 1e-4;

    private final RunningMean usual = new RunningMean();
    private final FamilyModel model;
    private final Noise noise;

    /** About the posterior spread of a parameter that every row informs. */
    private final double stride;

    FamilyNoise(FamilyModel model, Noise noise) {
        this.model = model;
        this.noise = noise;
        stride = 3 / Math.sqrt(model.y.length);
    }

    /** The rows at one predictor under one dispersion, as if they were independent. */
    private final class Margins {
        final double[] parameter;
        final FamilyRows rows;
        final double logLikelihood;
        final Supplier<double[]> scores;

        Margins(double[] parameter, double[] predictor) {
            this.parameter = parameter;
            rows = model.rows(parameter);
            logLikelihood = rows.logLikelihood(predictor);
            scores = new Lazy<>(() -> model.scores(model.law(parameter), predictor));
        }
    }

    private record Trial(NoiseDraw draw, Margins margins, double logLikelihood) {}

    /** Independent rows that name these kinds, at the middle of their priors. */
    Rows begin(List<NoiseKind> kinds) {
        NoiseDraw draw = NoiseDraw.PLAIN;
        for (NoiseKind kind : kinds) {
            draw = with(draw, kind, new double[dimension(kind)]);
        }
        return model.rows(model.hasOwnDispersion() ? new double[1] : draw.parameters(Noise.OVERDISPERSED))
                .named(draw);
    }

    private int dimension(NoiseKind kind) {
        return kind instanceof Correlation correlation ? correlation.dimension(model.points().gaps) : 1;
    }

    private NoiseDraw with(NoiseDraw draw, NoiseKind kind, double[] parameters) {
        double strength = kind instanceof Correlation correlation
                ? correlation.strength(parameters)
                : model.dispersion(parameters);
        return draw.with(kind, strength, parameters);
    }

    @Override
    public Rows update(Rows rows, double[] predictor, double sigma, VariancePrior prior, RandomGenerator random) {
        double[] own = rows.parameters();
        Trial now = trial(
                rows.noise(),
                new Margins(own.length > 0 ? own : rows.noise().parameters(Noise.OVERDISPERSED), predictor));
        for (int step = 0; step < STEPS * own.length; step++) {
            double[] from = now.margins.parameter;
            double[] to = step(from, 0, random);
            now = choose(now, trial(now.draw, new Margins(to, predictor)), logPrior(to) - logPrior(from), random);
        }
        for (NoiseKind kind : noise.kinds()) {
            if (noise.isNested() && !noise.isForced() && kind instanceof Correlation) {
                now = toggleBoth(now, kind, predictor, random);
            }
            boolean isBound = noise.isNested()
                    && (kind instanceof Correlation ? !now.draw.has(Noise.OVERDISPERSED) : now.draw.isCorrelated());
            if (!noise.isForced() && !isBound) {
                boolean on = now.draw.has(kind);
                double[] parameters = on ? now.draw.parameters(kind) : Variates.normals(dimension(kind), random);
                Trial other = changed(now, kind, on ? new double[0] : parameters, on, predictor);
                now = choose(now, other, (on ? -1 : 1) * noise.logOdds(kind, parameters), random);
            }
            for (int step = 0; step < STEPS * now.draw.parameters(kind).length; step++) {
                double[] from = now.draw.parameters(kind);
                double[] to = step(from, step % from.length, random);
                double logOdds = logPrior(to) - logPrior(from) + favour(kind, to) - favour(kind, from);
                now = choose(now, changed(now, kind, to, false, predictor), logOdds, random);
            }
        }
        return rows(now, predictor, usual.after(() -> predictor));
    }

    /** Between plain and correlated counts at once, since mere overdispersion may suit the residuals of neither. */
    private Trial toggleBoth(Trial now, NoiseKind kind, double[] predictor, RandomGenerator random) {
        if (now.draw.kinds().equals(Set.of(Noise.OVERDISPERSED, kind))) {
            double logOdds =
                    favour(kind, now.draw.parameters(kind)) + favour(Noise.OVERDISPERSED, now.margins.parameter);
            return choose(now, trial(NoiseDraw.PLAIN, new Margins(new double[0], predictor)), -logOdds, random);
        }
        if (!now.draw.isPlain()) {
            return now;
        }
        double[] dispersion = Variates.normals(1, random);
        double[] own = Variates.normals(dimension(kind), random);
        Trial both = trial(
                with(with(now.draw, Noise.OVERDISPERSED, dispersion), kind, own), new Margins(dispersion, predictor));
        return choose(now, both, favour(kind, own) + favour(Noise.OVERDISPERSED, dispersion), random);
    }

    private Rows rows(Trial now, double[] predictor, double[] about) {
        Copula copula = model.copula(now.draw);
        if (copula == null) {
            return now.margins.rows.named(now.draw);
        }
        Margins margins = now.margins;
        Law law = model.law(margins.parameter);
        double[] gradient = new double[about.length];
        margins.rows.evaluate(about, gradient, new double[about.length]);
        double[] scores = model.scores(law, about);
        double[] nudged = model.scores(law, Vectors.shift(about.clone(), NUDGE));
        double[] pull = copula.pull(scores);
        Arrays.setAll(gradient, row -> gradient[row] + (scores[row] - pull[row]) * (nudged[row] - scores[row]) / NUDGE);
        return new StandInRows(
                about,
                gradient,
                copula.precision(model.information(law, about)),
                (other, starts) -> Vectors.add(
                        margins.rows.logKernels(other, starts),
                        1,
                        Vectors.sums(copula.logKernels(model.scores(law, other)), starts)),
                new StandInRows.Present(predictor, now.logLikelihood, now.draw, margins.rows.parameters()));
    }

    @Override
    public void endWarmup() {
        usual.freeze();
    }

    private Trial changed(Trial now, NoiseKind kind, double[] parameters, boolean off, double[] predictor) {
        return trial(
                off ? now.draw.without(kind) : with(now.draw, kind, parameters),
                kind instanceof Correlation ? now.margins : new Margins(parameters, predictor));
    }

    private Trial trial(NoiseDraw draw, Margins margins) {
        Copula copula = model.copula(draw);
        if (copula == null) {
            return new Trial(draw, margins, margins.logLikelihood);
        }
        // What its neighbours leave of a count must scatter as the plain law does, or ρ would mimic underdispersion.
        double left = noise.isNested() ? copula.innovationVariance() * model.inflation(margins.parameter) : 1;
        return new Trial(
                draw,
                margins,
                margins.logLikelihood
                        + copula.logDensity(margins.scores.get())
                        + model.y.length * Math.log(Math.min(1, left)));
    }

    private double favour(NoiseKind kind, double[] parameters) {
        return noise.isForced() ? 0 : noise.logOdds(kind, parameters);
    }

    private double[] step(double[] from, int index, RandomGenerator random) {
        double[] to = from.clone();
        to[index] += (index > 0 || random.nextInt(4) == 0 ? 1 : stride) * random.nextGaussian();
        return to;
    }

    private static double logPrior(double[] parameters) {
        return -Moments.dot(parameters, parameters) / 2;
    }

    private static Trial choose(Trial now, Trial other, double logOdds, RandomGenerator random) {
        return Variates.logUniform(random) < other.logLikelihood - now.logLikelihood + logOdds ? other : now;
    }
}
