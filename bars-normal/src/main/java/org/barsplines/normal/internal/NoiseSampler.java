package org.barsplines.normal.internal;

import java.util.Arrays;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.barsplines.core.glm.SideSpline;
import org.barsplines.core.internal.Exponentials;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.SliceSampler;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.noise.Correlation;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.noise.internal.StudentT;
import org.barsplines.core.spline.Domain;
import org.jspecify.annotations.Nullable;

/**
 * Updates the noise given a curve's residuals: first each correlation and the tails, with the rows' precisions
 * integrated out; then those precisions; then the spline of σ(x). Each kind that the data may choose is switched on
 * with parameters from its prior, and off again. An instance serves one chain.
 */
public final class NoiseSampler {
    /** A move of σ(x) costs about as much as a sweep does for so many rows. */
    private static final int ROWS_PER_SPREAD_STEP = 50;

    private static final int FITTING_SWEEPS = 20;

    /** So many slices make a correlation nearly independent of its last value. */
    private static final int CHEAP_ROUNDS = 3;

    private final NormalNoise model;
    private final SideSpline spread;

    /** The width of a slice for a parameter that every row informs. */
    private final double width;

    public NoiseSampler(NormalNoise model) {
        this.model = model;
        spread = new SideSpline(
                model.cells.positions,
                model.cells.resolution(),
                model.noise.logOdds(),
                Math.max(5, Math.min(100, model.points.size() / ROWS_PER_SPREAD_STEP)));
        width = Math.min(2, 15 / Math.sqrt(model.points.size()));
    }

    /** The next state, from a draw of the noise with the root mean square that went with it. */
    public NoiseState update(
            NoiseDraw draw, double sigma, double[] residuals, VariancePrior prior, RandomGenerator random) {
        Sweep sweep = new Sweep(draw, residuals, prior, random);
        sweep.setVariance(Math.pow(sigma / model.points.inflation(sweep.misfit.filter), 2));
        for (NoiseKind kind : model.noise.kinds()) {
            if (kind instanceof Correlation) {
                sweep.toggle(kind);
                int rounds = sweep.misfit.isCheap() ? CHEAP_ROUNDS : 1;
                for (int round = 0; round < rounds; round++) {
                    sweep.slice(kind, width);
                }
            }
        }
        if (model.noise.kinds().contains(model.tails)) {
            sweep.toggle(model.tails);
        }
        return sweep.finish();
    }

    /** A start in which one kind, with any that are imposed, explains all that it can of these residuals. */
    public static NoiseState fit(NormalNoise model, NoiseKind kind, double[] residuals, RandomGenerator random) {
        NoiseSampler sampler = new NoiseSampler(model.imposing(kind));
        NoiseState state = model.state(model.begin(model.first().draw(), kind));
        double[] weighted = model.points.weighted(residuals);
        double sigma = Math.sqrt(Moments.dot(weighted, weighted) / weighted.length);
        for (int sweep = 0; sweep < FITTING_SWEEPS; sweep++) {
            state = sampler.update(state.draw(), sigma, residuals, new VariancePrior(0, 0), random);
        }
        return state;
    }

    private final class Sweep {
        private final Function<@Nullable Filter, Squares> squares;
        private final Function<@Nullable Filter, Squares> roundedSquares;
        private final double[] precisions;
        private final VariancePrior prior;
        private final RandomGenerator random;
        private Misfit misfit;

        /** ln σ² less its fitted value, which stays put while the parameters move. */
        private double excess;

        Sweep(NoiseDraw draw, double[] residuals, VariancePrior prior, RandomGenerator random) {
            this.prior = prior;
            this.random = random;
            precisions = model.cells.precisions(draw);
            double[] weighted = model.points.weighted(residuals);
            squares = model.squares(weighted, precisions, false);
            roundedSquares = model.squares(weighted, precisions, true);
            misfit = misfit(draw);
        }

        private Misfit misfit(NoiseDraw draw) {
            Filter filter = model.points.filter(model.noise, draw);
            return new Misfit(
                    draw, filter, (model.needsRounding(draw) ? roundedSquares : squares).apply(filter), prior);
        }

        void setVariance(double variance) {
            excess = Math.log(variance / misfit.fittedVariance);
        }

        private Misfit changed(NoiseKind kind, NoiseDraw draw) {
            return kind.equals(model.tails) && model.needsRounding(draw) == model.needsRounding(misfit.draw)
                    ? misfit.withTails(draw)
                    : misfit(draw);
        }

        private double logDensityOf(Misfit other) {
            return other.logDensity(excess) + model.logFavour(other.draw);
        }

        void toggle(NoiseKind kind) {
            boolean on = misfit.draw.has(kind);
            if (model.noise.isForced()) {
                return;
            }
            Misfit other = changed(
                    kind,
                    on
                            ? misfit.draw.without(kind)
                            : model.with(misfit.draw, kind, Variates.normals(model.dimension(kind), random)));
            double logRatio = logDensityOf(other) - logDensityOf(misfit) + (on ? -1 : 1) * model.noise.logOdds();
            misfit = Variates.logUniform(random) < logRatio ? other : misfit;
        }

        void slice(NoiseKind kind, double stride) {
            for (int index = 0; index < misfit.draw.parameters(kind).length; index++) {
                Coordinate along = new Coordinate(kind, index);
                misfit = along.at(SliceSampler.step(along::logDensity, index == 0 ? stride : 2, random));
            }
        }

        /** One parameter's line through the current state. It remembers its last point, which a slice ends on. */
        private final class Coordinate {
            private final NoiseKind kind;
            private final int index;
            private Misfit last = misfit;
            private double lastStep;

            Coordinate(NoiseKind kind, int index) {
                this.kind = kind;
                this.index = index;
            }

            Misfit at(double step) {
                if (step != lastStep) {
                    double[] parameters = misfit.draw.parameters(kind);
                    parameters[index] += step;
                    last = changed(kind, model.with(misfit.draw, kind, parameters));
                    lastStep = step;
                }
                return last;
            }

            double logDensity(double step) {
                return logDensityOf(at(step)) - Math.pow(last.draw.parameters(kind)[index], 2) / 2;
            }
        }

        /** Updates the tails given which rows are wild, and draws every row's precision. */
        private double[] updateTails() {
            double[] rows = misfit.squares.rows().get();
            int[] wild = misfit.tails.drawWild(rows, variance(), random);
            misfit = misfit.given(wild);
            // Light tails are pinned down far less than a correlation is.
            slice(model.tails, Math.min(2, 2 * width));
            excess += SliceSampler.step(step -> misfit.logDensity(excess + step), width / 2, random);
            return misfit.tails.drawPrecisions(rows, variance(), wild, random);
        }

        NoiseState finish() {
            boolean heavy = misfit.draw.has(model.tails);
            double[] mixing = heavy ? updateTails() : new double[precisions.length];
            double logFactor = 0;
            if (heavy) {
                double[] rows = misfit.squares.rows().get();
                logFactor = misfit.tails.logDensity(rows, variance()) - LogSums.logProduct(mixing) / 2;
                Arrays.setAll(rows, i -> rows[i] * mixing[i]);
                logFactor -= StudentT.logDensity(Double.POSITIVE_INFINITY, rows, variance());
            } else {
                Arrays.fill(mixing, 1);
            }
            NoiseDraw draw = misfit.draw;
            double[] all = precisions;
            if (model.noise.kinds().contains(Noise.VARYING)) {
                SideSpline.State next = updateSpread(heavy, mixing);
                draw = next.g() == 0 ? draw.without(Noise.VARYING) : varying(draw, next);
                logFactor += next.logShare();
                all = draw.has(Noise.VARYING) || misfit.draw.has(Noise.VARYING) ? model.cells.precisions(draw) : all;
            }
            for (int i = 0; i < mixing.length; i++) {
                mixing[i] *= all[i];
            }
            return new NoiseState(model, draw, misfit.filter, mixing, logFactor);
        }

        private double variance() {
            return misfit.fittedVariance * Math.exp(excess);
        }

        /** The spline is ln(σ(x)²/σ²) under the present σ, so its level changes σ. */
        private SideSpline.State updateSpread(boolean heavy, double[] mixing) {
            double inverse = 1 / variance();
            double[] rows = roundedSquares.apply(misfit.filter).rows().get();
            for (int i = 0; i < rows.length; i++) {
                rows[i] *= mixing[i] * inverse / precisions[i];
            }
            // A flat spline with Normal tails needs no rounding, so it gets back what that took.
            double refund = heavy ? 0 : model.roundingSquares(misfit.filter, mixing) * inverse / 2;
            SideSpline.State state = misfit.draw
                    .logSigma()
                    .map(spline -> new SideSpline.State(
                            Cells.rescaled(spline, new Domain(0, 1), 2, 0),
                            Math.exp(SideSpline.LOG_G_SPREAD * misfit.draw.parameters(Noise.VARYING)[0]),
                            0))
                    .orElse(SideSpline.State.flat(0));
            return spread.update(
                    state,
                    model.cells.family(rows),
                    next -> {
                        double factor = model.cells.mean(next.spline(), Exponentials::of);
                        return prior.logDensity(variance() * factor) + (next.g() == 0 ? refund / factor : 0);
                    },
                    random);
        }

        private NoiseDraw varying(NoiseDraw draw, SideSpline.State state) {
            double logMean = Math.log(model.cells.mean(state.spline(), Exponentials::of));
            double middle = model.cells.mean(state.spline(), value -> value);
            double strength = Math.sqrt(model.cells.mean(state.spline(), value -> Math.pow(value - middle, 2))) / 2;
            return draw.with(Noise.VARYING, strength, Math.log(state.g()) / SideSpline.LOG_G_SPREAD)
                    .withLogSigma(
                            Cells.rescaled(state.spline(), model.points.design.splineDomain(), 0.5, -logMean / 2));
        }
    }
}
