package org.barsplines.normal.internal;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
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
import org.barsplines.core.term.internal.FreeKernel;
import org.barsplines.core.term.internal.TermState;
import org.barsplines.core.term.internal.VariancePrior;
import org.jspecify.annotations.Nullable;

/**
 * Updates the noise given a curve's residuals: first each correlation and the tails, with the rows' precisions
 * integrated out; then those precisions; then the spline of σ(x). Each kind that the data may choose is switched on
 * with parameters from its prior, and off again. An instance serves one chain.
 */
public final class NoiseSampler {
    private static final int FITTING_SWEEPS = 20;

    /** So many slices make a correlation nearly independent of its last value. */
    private static final int CHEAP_ROUNDS = 3;

    private final NormalNoise model;
    private final Noise noise;
    private final @Nullable FreeKernel spread;

    /** The width of a slice for a parameter that every row informs. */
    private final double width;

    /** The share of the warm-up's updates that left the noise varying. */
    private double varying;

    private int updates;
    private boolean adapts = true;

    public NoiseSampler(NormalNoise model) {
        this(model, model.noise);
    }

    /** A sampler of some of the model's kinds. */
    private NoiseSampler(NormalNoise model, Noise noise) {
        this.model = model;
        this.noise = noise;
        spread = model.spread != null && noise.kinds().contains(Noise.VARYING) ? model.spread.newKernel() : null;
        width = Math.min(2, 15 / Math.sqrt(model.points.size()));
    }

    public void endWarmup() {
        adapts = false;
        if (spread != null) {
            spread.endWarmup();
        }
    }

    /** The next state, from one with the scale that went with it. */
    public NoiseState update(
            NoiseState state, double sigma, double[] residuals, VariancePrior prior, RandomGenerator random) {
        Sweep sweep = new Sweep(state.draw(), residuals, prior, random);
        sweep.setVariance(sigma * sigma);
        for (NoiseKind kind : noise.kinds()) {
            if (kind instanceof Correlation) {
                sweep.toggle(kind);
                int rounds = sweep.misfit.isCheap() ? CHEAP_ROUNDS : 1;
                for (int round = 0; round < rounds; round++) {
                    sweep.slice(kind, width);
                }
            }
        }
        if (noise.kinds().contains(model.tails)) {
            sweep.toggle(model.tails);
        }
        return sweep.finish(state.spread);
    }

    /** A start in which one kind, with any that are imposed, explains all that it can of these residuals. */
    public static NoiseState fit(NormalNoise model, NoiseKind kind, double[] residuals, RandomGenerator random) {
        Noise imposed = model.noise.isForced() ? model.noise : Noise.of(kind);
        NoiseSampler sampler = new NoiseSampler(model, imposed);
        NoiseState state = model.begin(imposed.kinds());
        double[] weighted = model.points.weighted(residuals);
        double sigma = Math.sqrt(Moments.dot(weighted, weighted) / weighted.length);
        for (int sweep = 0; sweep < FITTING_SWEEPS; sweep++) {
            state = sampler.update(state, sigma, residuals, VariancePrior.NONE, random);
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
            if (noise.isForced()) {
                return;
            }
            Misfit other = changed(
                    kind,
                    on
                            ? misfit.draw.without(kind)
                            : model.with(misfit.draw, kind, Variates.normals(model.dimension(kind), random)));
            double logRatio = logDensityOf(other) - logDensityOf(misfit) + (on ? -1 : 1) * noise.logOdds();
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

        NoiseState finish(@Nullable TermState ofSpread) {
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
            TermState next = ofSpread;
            if (spread != null && model.spread != null && ofSpread != null) {
                next = model.spread.update(
                        ofSpread, squaresOverVariance(mixing), logFactor(heavy, mixing), spread, varying, random);
                varying += adapts ? ((next.shrinkage().isFlat() ? 0 : 1) - varying) / ++updates : 0;
                draw = model.spread.addTo(draw, next);
                logFactor += next.logShare();
                all = draw.has(Noise.VARYING) || misfit.draw.has(Noise.VARYING) ? model.cells.precisions(draw) : all;
            }
            for (int i = 0; i < mixing.length; i++) {
                mixing[i] *= all[i];
            }
            return new NoiseState(model, draw, next, misfit.filter, mixing, logFactor);
        }

        private double variance() {
            return misfit.fittedVariance * Math.exp(excess);
        }

        private double[] squaresOverVariance(double[] mixing) {
            double inverse = 1 / variance();
            double[] rows = roundedSquares.apply(misfit.filter).rows().get();
            for (int i = 0; i < rows.length; i++) {
                rows[i] *= mixing[i] * inverse / precisions[i];
            }
            return rows;
        }

        /** The spline's level changes σ. If it is flat, Normal tails need no rounding, and get back what that took. */
        private ToDoubleBiFunction<Boolean, Double> logFactor(boolean heavy, double[] mixing) {
            double refund = heavy ? 0 : model.roundingSquares(misfit.filter, mixing) / variance() / 2;
            return (flat, factor) -> prior.logDensity(variance() * factor) + (flat ? refund / factor : 0);
        }
    }
}
