package org.barsplines.analysis.internal.events;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.curve.CurveOutcome;
import org.barsplines.analysis.internal.curve.ResponseAccount;
import org.barsplines.analysis.internal.poisson.RateOptions;
import org.barsplines.analysis.model.Job;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.Json;
import org.barsplines.poisson.BinnedCounts;
import org.barsplines.poisson.EventTimes;
import org.barsplines.poisson.PoissonBars;
import org.barsplines.poisson.PoissonFit;
import org.barsplines.poisson.Rotations;
import org.barsplines.report.Figure;
import org.barsplines.report.Observations;
import org.barsplines.report.Wording;

/** The results of {@code bars events}. */
final class EventsOutcome extends CurveOutcome {
    private static final int RASTER_MARKS = 10_000;

    private final EventTimes events;
    private final List<String> assumptions;
    private final Map<String, Object> options;
    private final BinnedCounts histogram;
    private final PoissonFit fit;
    private final TrialAccount trials;
    private final String noise;
    private final Optional<ResponseAccount> response;

    EventsOutcome(
            PoissonFit fit,
            Job job,
            CurveOptions curveOptions,
            RateOptions rate,
            EventTimes events,
            List<String> assumptions,
            Map<String, Object> options) {
        super(fit, job, curveOptions);
        this.events = events;
        this.assumptions = assumptions;
        this.options = options;
        this.fit = fit;
        noise = rate.noise().text();
        trials = new TrialAccount(
                fit.trialVariation(), events, !rate.noise().kinds().isEmpty());
        response = rate.baseline(x().unit())
                .map(window -> new ResponseAccount(
                        fit,
                        window,
                        trials.variation()
                                .filter(any -> events.trials() >= PoissonBars.FEWEST_TRIALS)
                                .map(any -> Rotations.test(
                                        events, window, job.settings().seed())),
                        job));
        double width = events.window().width() / Math.max(10, Math.min(150, Math.rint(2 * Math.sqrt(events.size()))));
        // Whole ticks, or neighbouring bars would hold different numbers of them.
        double step = events.clockStep();
        histogram = events.binned(step > 0 ? step * Math.max(1, Math.rint(width / step)) : width);
    }

    @Override
    public String title() {
        return "Rate of " + Wording.count(events.size(), "event") + " in " + Wording.count(events.trials(), "trial")
                + " against " + x().name();
    }

    @Override
    protected Optional<ResponseAccount> response() {
        return response;
    }

    @Override
    public Optional<String> remark() {
        return Optional.of(
                trials.sentence() + super.remark().map(remark -> "\n" + remark).orElse(""));
    }

    @Override
    protected String curveLabel() {
        return "events per " + (events.trials() > 1 ? "trial per " : "") + unitOfX();
    }

    @Override
    public Optional<Observations> observations() {
        return Optional.of(Observations.events(
                x().values(), table().has("trial") ? table().column("trial") : null, events.trials(), events.window()));
    }

    @Override
    protected void addData(Figure figure) {
        // As an outline, since a short last bin would make all bars as narrow as it is.
        int corners = 2 * histogram.size();
        figure.band(
                "histogram",
                Figure.GREY,
                Figure.column(corners, i -> histogram.centre(i / 2) + (i % 2 - 0.5) * histogram.width(i / 2)),
                new double[corners],
                Figure.column(corners, i -> histogram.count(i / 2) / histogram.exposure(i / 2)));
    }

    @Override
    protected List<Figure> checks() {
        double[] centres = Figure.column(histogram.size(), histogram::centre);
        // Simpson's rule over each bar.
        List<Estimate> rates = fit.curve()
                .estimates(
                        Figure.column(
                                3 * centres.length,
                                i -> centres[Math.floorDiv(i, 3)] + (i % 3 - 1) * histogram.width(i / 3) / 2),
                        0.5);
        return List.of(
                raster(),
                residuals(
                        "deviance residual of a bar",
                        centres,
                        bin -> devianceResidual(
                                histogram.count(bin),
                                histogram.exposure(bin)
                                        * (rates.get(3 * bin).mean()
                                                + 4 * rates.get(3 * bin + 1).mean()
                                                + rates.get(3 * bin + 2).mean())
                                        / 6)));
    }

    private Figure raster() {
        double[] trial = table().has("trial") ? table().values("trial") : new double[table().size()];
        double[] present = Arrays.stream(trial).distinct().sorted().toArray();
        int[] inside = IntStream.range(0, trial.length)
                .filter(row -> events.window().contains(x().values()[row]))
                .toArray();
        int step = 1 + inside.length / RASTER_MARKS;
        int[] shown = IntStream.range(0, inside.length)
                .filter(i -> i % step == 0)
                .map(i -> inside[i])
                .toArray();
        double[] level = Arrays.stream(shown)
                .mapToDouble(row -> 1 + Arrays.binarySearch(present, trial[row]))
                .toArray();
        Figure figure = new Figure("Raster", x().name(), x().unit(), "trial")
                .wide()
                .trace("", Figure.GREY, events.window().grid(2), new double[] {0.5, 0.5})
                .strokes(
                        "",
                        Figure.GREY,
                        Arrays.stream(shown)
                                .mapToDouble(row -> x().values()[row])
                                .toArray(),
                        Figure.column(level.length, i -> level[i] - 0.4),
                        Figure.column(level.length, i -> level[i] + 0.4));
        return step > 1 ? figure.caption("One event in " + step + " is drawn.") : figure;
    }

    @Override
    public Optional<ModelChecks> modelChecks() {
        return Optional.of(fit.modelChecks());
    }

    @Override
    public Optional<String> remedy(Check failed) {
        if (trials.variation().isPresent()) {
            return Optional.of("the rate drifts from trial to trial, so conditions that were not interleaved may"
                    + " differ by that alone");
        }
        boolean clumped = failed.figure() > (failed.name().equals(Check.DISPERSION) ? 1 : 0);
        return Optional.of(
                clumped
                        ? "events come in bursts or trials differ in rate, so the intervals may be too narrow"
                                + (events.trials() > 1
                                        ? "; try --noise trials"
                                                + (events.knowsTrials() ? "" : " with a column of trials")
                                        : "")
                        : "events are more regular than chance, so the intervals may be wider than they need be");
    }

    private static double devianceResidual(double count, double mean) {
        double half = (count == 0 ? 0 : count * Math.log(count / mean)) - count + mean;
        return Math.copySign(Math.sqrt(2 * Math.max(0, half)), count - mean);
    }

    @Override
    public Map<String, Object> settings() {
        Map<String, Object> settings = super.settings();
        settings.putAll(Json.object("trials", events.trials(), "clock", events.clockStep(), "noise", noise));
        settings.putAll(options);
        return settings;
    }

    @Override
    public Map<String, Object> summary() {
        Map<String, Object> summary =
                Json.object("events", events.size(), "eventsOutside", events.outside(), "trials", events.trials());
        summary.putAll(super.summary());
        summary.put("noise", trials.summary());
        return summary;
    }

    @Override
    public Map<String, Object> headline() {
        Map<String, Object> headline = super.headline();
        headline.putAll(Json.object("events", events.size(), "trials", events.trials()));
        headline.putAll(trials.headline());
        return headline;
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(assumptions.stream(), super.warnings().stream()).toList();
    }
}
