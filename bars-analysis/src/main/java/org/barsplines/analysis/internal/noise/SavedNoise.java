package org.barsplines.analysis.internal.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.barsplines.analysis.internal.curve.SavedCurve;
import org.barsplines.analysis.model.PredictiveNoise;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.NoiseFit;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.data.Node;
import org.hipparchus.distribution.continuous.GammaDistribution;

/**
 * What predictions need of the noise beyond its size, draw by draw. Correlation plays no part in them, since they are
 * for a new series.
 */
public final class SavedNoise {
    private static final String FIELD = "noise";
    private static final String OWN_TAILS = "ownTails";
    private static final List<Figure> FIGURES = List.of(
            Figure.strength("inverseNu", Noise.HEAVY_TAILED),
            new Figure("outlierShare", 1, NoiseDraw::outlierShare, NoiseDraw::withOutlierShare),
            Figure.strength("inverseTheta", Noise.OVERDISPERSED));

    /** A number that each draw has, from 0 to a limit. */
    private record Figure(
            String name, double limit, ToDoubleFunction<NoiseDraw> get, BiFunction<NoiseDraw, Double, NoiseDraw> set) {
        static Figure strength(String name, NoiseKind kind) {
            return new Figure(
                    name, Double.MAX_VALUE, draw -> draw.strength(kind), (draw, value) -> draw.with(kind, value));
        }
    }

    private final List<NoiseDraw> draws;

    private final Optional<OwnTails> ownTails;

    private SavedNoise(List<NoiseDraw> draws, Optional<OwnTails> ownTails) {
        this.ownTails = ownTails;
        this.draws = draws;
    }

    public static SavedNoise of(NoiseFit fit) {
        return new SavedNoise(fit.draws().all(), OwnTails.of(fit.draws().all()));
    }

    /** Plain noise for so many draws. */
    public static SavedNoise plain(int draws) {
        return new SavedNoise(Collections.nCopies(draws, NoiseDraw.PLAIN), Optional.empty());
    }

    /** Adds the field to a saved fit, unless the noise is plain. */
    public void addTo(Map<String, Object> saved) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (Figure figure : FIGURES) {
            if (draws.stream().mapToDouble(figure.get()).anyMatch(value -> value > 0)) {
                fields.put(
                        figure.name(), draws.stream().mapToDouble(figure.get()).toArray());
            }
        }
        if (draws.stream().anyMatch(draw -> draw.has(Noise.VARYING))) {
            fields.put(
                    "logSigma",
                    draws.stream()
                            .map(draw -> draw.logSigma().map(SavedCurve::write).orElse(Map.of()))
                            .toList());
        }
        draws.stream()
                .flatMap(draw -> draw.logSigma().stream())
                .findFirst()
                .ifPresent(spline -> fields.put("logSigmaDomain", SavedCurve.ends(spline.domain())));
        ownTails.ifPresent(tails -> fields.put(OWN_TAILS, tails.json()));
        if (!fields.isEmpty()) {
            saved.put(FIELD, fields);
        }
    }

    /** The noise of a saved fit with so many draws. */
    public static SavedNoise read(Node fit, int count) {
        List<NoiseDraw> draws = new ArrayList<>(plain(count).draws);
        Node noise = fit.get(FIELD);
        if (!noise.isPresent()) {
            return new SavedNoise(draws, Optional.empty());
        }
        for (Figure figure : FIGURES) {
            double[] values = noise.get(figure.name()).isPresent()
                    ? noise.get(figure.name()).numbers(count)
                    : new double[0];
            for (int i = 0; i < values.length; i++) {
                if (!(values[i] >= 0 && values[i] < figure.limit())) {
                    throw new InvalidInputException(figure.name() + " cannot be " + values[i]);
                }
                draws.set(i, values[i] == 0 ? draws.get(i) : figure.set().apply(draws.get(i), values[i]));
            }
        }
        if (noise.get("logSigma").isPresent()) {
            List<Node> splines = noise.get("logSigma").items();
            if (splines.size() != count) {
                throw new InvalidInputException("logSigma must have " + count + " draws, but has " + splines.size());
            }
            Domain domain = SavedCurve.domain(
                    noise.get("logSigmaDomain").isPresent() ? noise.get("logSigmaDomain") : fit.get("splineDomain"));
            for (int i = 0; i < count; i++) {
                if (splines.get(i).get("knots").isPresent()) {
                    draws.set(i, draws.get(i).withLogSigma(SavedCurve.spline(splines.get(i), domain)));
                }
            }
        }
        return new SavedNoise(draws, OwnTails.read(noise.get(OWN_TAILS), count));
    }

    /** The predictive interval of each row of measurements, given σ for each draw and each row's factor on it. */
    public List<Estimate> measurements(
            PredictiveNoise noise, double[] x, Pointwise.Values means, double[] sigma, double[] spread, double level) {
        double[] errors = new double[noise.size()];
        Arrays.setAll(errors, variate -> sigma[noise.draw(variate)] * error(noise, variate, noise.draw(variate)));
        return noise.intervals(
                x.length,
                (variate, from, to) -> {
                    double[] values = means.of(noise.draw(variate), from, to);
                    double[] relative = draws.get(noise.draw(variate)).relativeSigma(Arrays.copyOfRange(x, from, to));
                    Arrays.setAll(values, i -> values[i] + errors[variate] * spread[from + i] * relative[i]);
                    return values;
                },
                level);
    }

    private double error(PredictiveNoise noise, int variate, int index) {
        NoiseDraw draw = draws.get(index);
        return ownTails.filter(tails -> tails.appliesTo(index))
                .map(tails -> tails.quantile(noise.normal(variate)))
                .orElseGet(() ->
                        draw.has(Noise.HEAVY_TAILED) ? draw.quantile(noise.uniform(variate)) : noise.normal(variate));
    }

    /** A random error of a measurement at x under one draw, in units of its σ. */
    public double error(int draw, double x, RandomGenerator random) {
        PredictiveNoise noise = new PredictiveNoise(1, 1);
        return draws.get(draw).relativeSigma(new double[] {x})[0] * error(noise, random.nextInt(noise.size()), draw);
    }

    /** A random count of this mean under one draw. */
    public double count(int draw, double mean, RandomGenerator random) {
        PredictiveNoise noise = new PredictiveNoise(1, 1);
        return noise.poisson(random.nextInt(noise.size()), mean * gain(draw, random.nextDouble()));
    }

    /** A negative binomial count is Poisson around a Gamma multiple of its mean. */
    private double gain(int draw, double uniform) {
        double inverseTheta = draws.get(draw).strength(Noise.OVERDISPERSED);
        return inverseTheta == 0
                ? 1
                : new GammaDistribution(1 / inverseTheta, inverseTheta, 1e-5).inverseCumulativeProbability(uniform);
    }

    /** The predictive interval of each row of whole counts. */
    public List<Estimate> counts(PredictiveNoise noise, Pointwise.Values rates, double[] exposures, double level) {
        double[] gains = new double[noise.size()];
        // The variates are in random order, so another one is independent of this.
        Arrays.setAll(gains, variate -> gain(noise.draw(variate), noise.uniform((variate + 1) % gains.length)));
        return noise
                .intervals(
                        exposures.length,
                        (variate, from, to) -> {
                            double[] values = rates.of(noise.draw(variate), from, to);
                            Arrays.setAll(
                                    values,
                                    i -> noise.poisson(variate, gains[variate] * values[i] * exposures[from + i]));
                            return values;
                        },
                        level)
                .stream()
                .map(interval ->
                        new Estimate(interval.mean(), Math.floor(interval.lower()), Math.ceil(interval.upper())))
                .toList();
    }

    /** σ at each x. */
    public List<Estimate> sigmas(double[] x, double[] sigma, double level) {
        return Pointwise.estimates(
                draws.size(),
                x.length,
                (draw, from, to) -> {
                    double[] values = draws.get(draw).relativeSigma(Arrays.copyOfRange(x, from, to));
                    Arrays.setAll(values, i -> sigma[draw] * values[i]);
                    return values;
                },
                level);
    }
}
