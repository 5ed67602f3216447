package org.barsplines.core.curve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.mcmc.Fit;
import org.barsplines.core.mcmc.MoveRate;
import org.barsplines.core.mcmc.Run;
import org.barsplines.core.mcmc.RunRecord;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.NoiseFit;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Diagnostics;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Sample;

/** The result of fitting a curve model. */
public class CurveFit implements Fit {
    /** What the name of a covariate's coefficient starts with, among the {@link #scalars}. */
    public static final String COEFFICIENT = "beta_";

    private static final int WATCHED_POINTS = 15;

    /** A rarer kind of noise comes in too few visits for R-hat, and matters only through the curve. */
    private static final double WATCHED_PROBABILITY = 0.2;

    private final Design design;
    private final NoiseFit noise;
    private final Link link;
    private final CurveModel<?> model;
    private final List<Term> terms;
    private final Supplier<Domain> cycle;
    private final Map<String, String> priors;
    private final Supplier<Map<String, Sample>> scalars;
    private final Run<CurveDraw> run;
    private final List<MoveRate> moves;
    private final Spline mode;
    private final OptionalDouble weightedSize;
    private final List<String> warnings;

    CurveFit(
            Posterior<?> posterior,
            Run<CurveDraw> run,
            List<MoveRate> moves,
            Spline mode,
            OptionalDouble weightedSize,
            List<String> warnings) {
        model = posterior.model();
        priors = new LinkedHashMap<>(Map.of("knots", posterior.prior().description()));
        priors.putAll(new TreeMap<>(model.priors()));
        this.weightedSize = weightedSize;
        this.design = model.design();
        noise = new NoiseFit(
                model.noise(), run.draws().map(draw -> draw.coefficients().noise()));
        this.link = model.link();
        terms = model.terms();
        cycle = new Lazy<>(this::findWindow);
        scalars = new Lazy<>(this::findScalars);
        this.run = run;
        this.moves = moves;
        this.mode = mode;
        this.warnings = List.copyOf(warnings);
    }

    /** For a model whose fit has more to offer. */
    protected CurveFit(CurveFit fit) {
        this(fit, fit.run);
    }

    /** The same with a spline added to each draw, by its number, for an uncertainty that the chains did not sample. */
    protected CurveFit(CurveFit fit, IntFunction<Spline> added) {
        this(
                fit,
                new Run<>(
                        fit.draws()
                                .mapNumbered((draw, number) -> CurveDraw.of(
                                        draw.coefficients().plus(added.apply(number)), draw.score(), fit.model)),
                        fit.diagnostics(),
                        fit.record()));
    }

    private CurveFit(CurveFit fit, Run<CurveDraw> run) {
        design = fit.design;
        noise = fit.noise;
        link = fit.link;
        terms = fit.terms;
        model = fit.model;
        cycle = new Lazy<>(this::findWindow);
        priors = fit.priors;
        scalars = new Lazy<>(this::findScalars);
        this.run = run;
        moves = fit.moves;
        mode = fit.mode;
        weightedSize = fit.weightedSize;
        warnings = fit.warnings;
    }

    private Map<String, Sample> findScalars() {
        Map<String, Sample> all = scalars(run.draws(), model.parameterNames());
        all.put("peak_location", peak().location());
        if (!noise.isPlain()) {
            noise.asked().kinds().forEach(kind -> all.put(kind.strengthName(), noise.strength(kind)));
        }
        return all;
    }

    /** Judges what users read. The number of knots and the score mix more slowly, and matter only through that. */
    static Diagnostics diagnose(Draws<CurveDraw> draws, CurveModel<?> model) {
        Domain observed = model.design().observed();
        Map<String, Sample> watched = scalars(draws, model.parameterNames());
        double[] x = new double[WATCHED_POINTS];
        Arrays.setAll(x, i -> observed.fromUnit((i + 0.5) / WATCHED_POINTS));
        watched.keySet().removeAll(List.of("knot_count", "log_score"));
        watchNoise(draws.map(draw -> draw.coefficients().noise()), model.noise(), x, watched);
        watchAlong("curve", draws.map(draw -> draw.spline().values(x)), watched);
        for (int term = 0; term < model.terms().size(); term++) {
            int index = term;
            Domain range = model.terms().get(term).design().observed();
            double[] at = Arrays.stream(x)
                    .map(place -> range.fromUnit(observed.toUnit(place)))
                    .toArray();
            watchAlong(
                    model.terms().get(term).name(),
                    draws.map(draw -> draw.coefficients().terms().get(index).values(at)),
                    watched);
        }
        return Diagnostics.of(watched);
    }

    private static void watchNoise(Draws<NoiseDraw> draws, Noise noise, double[] x, Map<String, Sample> watched) {
        for (NoiseKind kind : noise.kinds()) {
            if (draws.sample(draw -> draw.has(kind) ? 1 : 0).mean() > WATCHED_PROBABILITY) {
                watched.put(kind.strengthName(), draws.sample(draw -> draw.strength(kind)));
                if (kind.equals(Noise.VARYING)) {
                    watchAlong("relative_sigma", draws.map(draw -> draw.relativeSigma(x)), watched);
                }
            }
        }
    }

    private static void watchAlong(String name, Draws<double[]> values, Map<String, Sample> watched) {
        for (int i = 0; i < WATCHED_POINTS; i++) {
            int point = i;
            watched.put(name + "[" + (i + 1) + "]", values.sample(along -> along[point]));
        }
    }

    private static Map<String, Sample> scalars(Draws<CurveDraw> draws, List<String> parameterNames) {
        Map<String, Sample> scalars = new LinkedHashMap<>();
        scalars.put("knot_count", draws.sample(draw -> draw.spline().knots().size()));
        scalars.put("peak_location", draws.sample(CurveDraw::peakLocation));
        scalars.put("peak_height", draws.sample(CurveDraw::peakHeight));
        for (int i = 0; i < parameterNames.size(); i++) {
            int index = i;
            scalars.put(
                    parameterNames.get(i),
                    draws.sample(draw -> draw.coefficients().parameter(index)));
        }
        scalars.put("log_score", draws.sample(CurveDraw::score));
        return scalars;
    }

    public final CurvePosterior curve() {
        return new CurvePosterior(link, run.draws().map(CurveDraw::spline));
    }

    /**
     * The curve as a {@link CurveDifference} should take it. It is {@link #curve} but where replicates set the spread.
     * Then it is narrower, since two fits to one curve smooth the same detail away.
     */
    public CurvePosterior comparable() {
        return new CurvePosterior(
                link, run.draws().map(draw -> draw.coefficients().comparable()));
    }

    /** The highest point within the {@link #window}, found exactly in each draw. */
    public final Extremum peak() {
        Domain window = window();
        return new Extremum(
                draws().sample(draw ->
                        design.isPeriodic() ? turnedInto(window, draw.peakLocation()) : draw.peakLocation()),
                draws().sample(CurveDraw::peakHeight));
    }

    private static double turnedInto(Domain period, double x) {
        return x - period.width() * Math.floor(period.toUnit(x));
    }

    /**
     * Where features are sought: the range of the data. On a circle it is the period that has the mean curve's peak in
     * its middle, so that the interval of a peak near the ends of the domain goes on past them.
     */
    public final Domain window() {
        return cycle.get();
    }

    private Domain findWindow() {
        if (!design.isPeriodic()) {
            return design.span();
        }
        Domain period = design.domain();
        double[] grid = period.grid(361);
        List<Estimate> means = curve().estimates(grid, 0.5);
        double top = grid[
                IntStream.range(0, grid.length - 1)
                        .boxed()
                        .max(Comparator.comparingDouble(i -> means.get(i).mean()))
                        .orElseThrow()];
        return new Domain(top - period.width() / 2, top + period.width() / 2);
    }

    /** The curves of a model that has several, with that in x first; otherwise none. */
    public final List<TermFit> terms() {
        return IntStream.range(0, terms.size())
                .mapToObj(term -> new TermFit(
                        terms.get(term).name(),
                        terms.get(term).design(),
                        new CurvePosterior(
                                Link.IDENTITY,
                                draws().map(draw -> draw.coefficients().terms().get(term)))))
                .toList();
    }

    /** Which kinds of noise the fit has, how sure that is, and their strengths. */
    public final NoiseFit noise() {
        return noise;
    }

    /** The model's priors in words and figures, by the name of what they are on. */
    public final Map<String, String> priors() {
        return new LinkedHashMap<>(priors);
    }

    /** A covariate's coefficient, on the link's scale. The curve is the mean where all covariates are zero. */
    public final Sample coefficient(String covariate) {
        Sample sample = scalars.get().get(COEFFICIENT + covariate);
        if (sample == null) {
            throw new InvalidInputException("the fit has no covariate '" + covariate + "'");
        }
        return sample;
    }

    public final Sample knotCount() {
        return Objects.requireNonNull(scalars.get().get("knot_count"));
    }

    /** The number of knots, the peak, the model's parameters, the score and the strengths of any noise, by name. */
    @Override
    public final Map<String, Sample> scalars() {
        return new LinkedHashMap<>(scalars.get());
    }

    /** The draws themselves; {@link Draws#sample} gives the posterior of any function of one. */
    public final Draws<CurveDraw> draws() {
        return run.draws();
    }

    /** The maximum-likelihood spline on the best-scoring knot set that a chain met, before the link is applied. */
    public final Spline mode() {
        return mode;
    }

    /** The range on which to show the curve: the domain, unless a model knows that its ends mean nothing. */
    public Domain range() {
        return design.domain();
    }

    /** What was fitted. */
    public final CurveModel<?> model() {
        return model;
    }

    public final Design design() {
        return design;
    }

    /** R-hat and effective sample sizes of the peak, the parameters, the noise, and the curve at even points. */
    @Override
    public final Diagnostics diagnostics() {
        return run.diagnostics();
    }

    /** The effective size of the importance weights, if there were any. The draws have been resampled by them. */
    public final OptionalDouble importanceEss() {
        return weightedSize;
    }

    @Override
    public final RunRecord record() {
        return run.record();
    }

    @Override
    public List<MoveRate> moves() {
        return moves;
    }

    @Override
    public final List<String> warnings() {
        return warnings;
    }
}
