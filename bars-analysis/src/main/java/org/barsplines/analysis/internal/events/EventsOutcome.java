package org.barsplines.analysis.internal.events;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.barsplines.analysis.internal.curve.ResponseAccount;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.Sheet;
import org.barsplines.poisson.EventTimes;
import org.barsplines.poisson.PoissonBars;
import org.barsplines.poisson.PoissonFit;
import org.barsplines.poisson.Rotations;
import org.barsplines.report.Figure;
import org.barsplines.report.Observations;
import org.barsplines.report.Wording;

/** The results of {@code bars events} for one unit. */
final class EventsOutcome extends RateOutcome {
    static final String SHEET = "events.csv";

    /** With events in less than this share of the trials, the curve describes the exceptions. */
    private static final double FEW_ACTIVE = 0.25;

    private final boolean listsEvents;
    private final PoissonFit fit;
    private final TrialAccount trials;
    private final Optional<ResponseAccount> response;

    EventsOutcome(PoissonFit fit, EventTimes events, Context context, boolean listsEvents) {
        super(fit, events, context);
        this.listsEvents = listsEvents;
        this.fit = fit;
        trials = new TrialAccount(
                fit.trialVariation(),
                fit.tempering(),
                events,
                !context.noise().kinds().isEmpty());
        response = context.baseline()
                .map(window -> new ResponseAccount(
                        fit,
                        window,
                        replicates()
                                .map(any -> Rotations.test(
                                        events, window, context.job().settings().seed())),
                        new ResponseAccount.Counts(this::fineBins, fit.tempering()),
                        context.job()));
    }

    /** The events, if their trials are replicates that a test can shuffle. */
    Optional<EventTimes> replicates() {
        return trials.variation()
                .filter(any -> events.trials() >= PoissonBars.FEWEST_TRIALS)
                .map(any -> events);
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
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(super.warnings());
        long active = events.trains().stream().filter(train -> train.length > 0).count();
        if (events.knowsTrials() && active > 0 && active < FEW_ACTIVE * events.trials()) {
            warnings.add("most trials are silent: all events are in " + active + " of the " + events.trials());
        }
        return warnings;
    }

    @Override
    public Optional<String> remark() {
        return Optional.of(
                trials.sentence() + super.remark().map(remark -> "\n" + remark).orElse(""));
    }

    @Override
    public Optional<Observations> observations() {
        return Optional.of(Observations.events(RasterFigure.trains(events), RasterFigure.gaps(events)));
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
                RasterFigure.of(events, x()),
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
    public Map<String, Sheet> sheets() {
        Map<String, Sheet> sheets = super.sheets();
        if (listsEvents) {
            List<double[]> trains = RasterFigure.trains(events);
            sheets.put(
                    SHEET,
                    Sheet.join(IntStream.range(0, trains.size())
                            .mapToObj(trial -> rows(trial + 1, trains.get(trial)))
                            .toList()));
        }
        return sheets;
    }

    /** A silent trial has one row, without a time. */
    private Sheet rows(int trial, double[] times) {
        return Sheet.builder(Math.max(1, times.length))
                .add("trial", row -> trial)
                .add(
                        "time",
                        row -> times.length == 0
                                ? (Object) Double.NaN
                                : x().unit().finer().cell(times[row]))
                .build();
    }

    @Override
    public Map<String, Object> summary() {
        Map<String, Object> summary = super.summary();
        summary.put("noise", trials.summary());
        return summary;
    }

    @Override
    public Map<String, Object> headline() {
        Map<String, Object> headline = super.headline();

        headline.putAll(trials.headline());
        return headline;
    }
}
