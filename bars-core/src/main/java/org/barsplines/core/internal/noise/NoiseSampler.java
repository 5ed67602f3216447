package org.barsplines.core.internal.noise;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.barsplines.core.glm.Family;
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

    private static final int FITTING_SWEEPS = 60;

    /** So many slices make a correlation nearly independent of its last value. */
    private static final int CHEAP_ROUNDS = 3;

    private final NormalNoise model;
    private final SideSpline spread;
    private final Map<NoiseKind, Switching> switchings = new HashMap<>();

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

    /**
     * The next state, from a draw of the noise with the root mean square that went with it.
     *
     * @param mayPersist whether the curve's prior, as it stands, allows {@linkplain NoiseState#persists such} noise
     */
    public NoiseState update(
            NoiseDraw draw,
            double sigma,
            double[] residuals,
            VariancePrior prior,
            boolean mayPersist,
            RandomGenerator random) {
        Sweep sweep = new Sweep(draw, residuals, prior, mayPersist, random);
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

    /** A start in which one kind, with whatever else the draw has, explains all that it can of these residuals. */
    public NoiseState fit(NoiseDraw draw, NoiseKind kind, double[] residuals, RandomGenerator random) {
        Sweep sweep = new Sweep(model.begin(draw, kind), residuals, new VariancePrior(0, 0), true, random);
        for (int round = 0; round < 4; round++) {
            sweep.slice(kind, 2);
        }
        return sweep.finish();
    }

    /** A start in which σ(x) alone explains these residuals. */
    public static NoiseState fitSpread(NormalNoise model, double[] residuals, RandomGenerator random) {
        NoiseSampler alone = new NoiseSampler(model.only(Noise.VARYING));
        NoiseDraw draw = model.begin(NoiseDraw.PLAIN, Noise.VARYING);
        double[] weighted = model.points.weighted(residuals);
        double sigma = Math.sqrt(Moments.dot(weighted, weighted) / weighted.length);
        for (int sweep = 0; sweep < FITTING_SWEEPS; sweep++) {
            draw = alone.update(draw, sigma, residuals, new VariancePrior(0, 0), true, random)
                    .draw();
        }
        return model.state(draw);
    }

    private boolean isDue(NoiseKind kind, boolean on) {
        return switchings
                .computeIfAbsent(kind, any -> new Switching(model.points.size()))
                .isDue(on);
    }

    private final class Sweep {
        private final Function<@Nullable Filter, Squares> squares;
        private final double[] precisions;
        private final VariancePrior prior;
        private final boolean mayPersist;
        private final RandomGenerator random;
        private Misfit misfit;

        /** ln σ² less its fitted value, which stays put while the parameters move. */
        private double excess;

        Sweep(NoiseDraw draw, double[] residuals, VariancePrior prior, boolean mayPersist, RandomGenerator random) {
            this.prior = prior;
            this.mayPersist = mayPersist;
            this.random = random;
            precisions = model.cells.precisions(draw);
            squares = model.squares(model.points.weighted(residuals), precisions);
            Filter filter = model.points.filter(model.noise, draw);
            misfit = new Misfit(draw, filter, squares.apply(filter), prior);
        }

        void setVariance(double variance) {
            excess = Math.log(variance / misfit.fittedVariance);
        }

        private Misfit changed(NoiseKind kind, NoiseDraw draw) {
            if (kind.equals(model.tails)) {
                return misfit.withTails(draw);
            }
            Filter filter = model.points.filter(model.noise, draw);
            return new Misfit(draw, filter, squares.apply(filter), prior);
        }

        private double logDensityOf(Misfit other) {
            return !mayPersist && other.persists() ? Double.NEGATIVE_INFINITY : favoured(other);
        }

        private double favoured(Misfit other) {
            return other.logDensity(excess) + model.logFavour(other.draw);
        }

        void toggle(NoiseKind kind) {
            boolean on = misfit.draw.has(kind);
            if (model.noise.isForced() || !isDue(kind, on)) {
                return;
            }
            Misfit other = changed(
                    kind,
                    on
                            ? misfit.draw.without(kind)
                            : model.with(misfit.draw, kind, Variates.normals(model.dimension(kind), random)));
            double logRatio = logDensityOf(other) - favoured(misfit) + (on ? -1 : 1) * model.noise.logOdds();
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
            boolean maySwitch =
                    model.noise.kinds().contains(Noise.VARYING) && isDue(Noise.VARYING, draw.has(Noise.VARYING));
            if (maySwitch || draw.has(Noise.VARYING)) {
                double inverse = 1 / variance();
                double[] rows = misfit.squares.rows().get();
                for (int i = 0; i < rows.length; i++) {
                    rows[i] *= inverse / precisions[i];
                }
                SideSpline.State next = updateSpread(model.cells.family(rows), maySwitch);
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
        private SideSpline.State updateSpread(Family family, boolean maySwitch) {
            SideSpline.State state = misfit.draw
                    .logSigma()
                    .map(spline -> new SideSpline.State(
                            Cells.rescaled(spline, new Domain(0, 1), 2, 0),
                            misfit.draw.parameters(Noise.VARYING)[0],
                            0))
                    .orElse(SideSpline.State.flat(0));
            return spread.update(
                    state,
                    family,
                    spline -> prior.logDensity(variance() * model.cells.mean(spline, Exponentials::of)),
                    maySwitch,
                    random);
        }

        private NoiseDraw varying(NoiseDraw draw, SideSpline.State state) {
            double logMean = Math.log(model.cells.mean(state.spline(), Exponentials::of));
            double middle = model.cells.mean(state.spline(), value -> value);
            double strength = Math.sqrt(model.cells.mean(state.spline(), value -> Math.pow(value - middle, 2))) / 2;
            return draw.with(Noise.VARYING, strength, state.g())
                    .withLogSigma(
                            Cells.rescaled(state.spline(), model.points.design.splineDomain(), 0.5, -logMean / 2));
        }
    }
}
