package org.barsplines.analysis.internal.events;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.curve.CurveOutcome;
import org.barsplines.analysis.internal.noise.NoiseOption;
import org.barsplines.analysis.model.Job;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.Json;
import org.barsplines.poisson.BinnedCounts;
import org.barsplines.poisson.EventTimes;
import org.barsplines.report.Figure;

/** What the results of {@code bars events} hold, whether they are of one unit or of a population. */
abstract class RateOutcome extends CurveOutcome {
    /** The onset is sought among so many bins. */
    private static final int FINE_BINS = 1000;

    protected final EventTimes events;
    protected final Context context;
    protected final BinnedCounts histogram;

    /**
     * What was asked and assumed.
     *
     * @param options fields of the settings in summary.json
     */
    record Context(
            Job job,
            CurveOptions curve,
            NoiseOption noise,
            Optional<Domain> baseline,
            List<String> assumptions,
            Map<String, Object> options) {}

    RateOutcome(CurveFit fit, EventTimes events, Context context) {
        super(fit, context.job, context.curve);
        this.events = events;
        this.context = context;
        histogram = binned(Math.max(10, Math.min(150, Math.rint(2 * Math.sqrt(events.size())))));
    }

    /** In whole ticks, or neighbouring bins would hold different numbers of them. */
    private BinnedCounts binned(double bins) {
        double width = events.window().width() / bins;
        double step = events.clockStep();
        return events.binned(step > 0 ? step * Math.max(1, Math.rint(width / step)) : width);
    }

    /** The counts that an onset is read from. */
    protected final BinnedCounts fineBins() {
        return binned(FINE_BINS);
    }

    @Override
    protected final String curveLabel() {
        return "events per " + (events.trials() > 1 ? "trial per " : "") + unitOfX();
    }

    @Override
    protected final void addData(Figure figure) {
        // As an outline, since a short last bin would make all bars as narrow as it is.
        int corners = 4 * histogram.size();
        figure.band(
                "histogram",
                Figure.GREY,
                Figure.column(
                        corners, i -> histogram.centre(i / 4) + (i % 4 < 2 ? -0.5 : 0.5) * histogram.width(i / 4)),
                new double[corners],
                Figure.column(corners, i -> i % 4 % 3 == 0 ? 0 : histogram.count(i / 4) / histogram.exposure(i / 4)));
    }

    @Override
    public Map<String, Object> settings() {
        Map<String, Object> settings = super.settings();
        settings.putAll(
                Json.object("trials", events.trials(), "clock", events.clockStep(), "noise", context.noise.text()));
        settings.putAll(context.options);
        return settings;
    }

    @Override
    public Map<String, Object> summary() {
        Map<String, Object> summary = Json.object(
                "events",
                events.size(),
                "eventsOutside",
                events.outside(),
                "trials",
                events.trials(),
                "observedTime",
                events.observedTime());
        summary.putAll(super.summary());
        return summary;
    }

    @Override
    public Map<String, Object> headline() {
        Map<String, Object> headline = super.headline();
        headline.putAll(Json.object("events", events.size(), "trials", events.trials()));
        return headline;
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(context.assumptions);
        if (events.outside() > 0) {
            warnings.add("left out " + events.outside() + " of " + (events.size() + events.outside())
                    + " events that lie outside the domain"
                    + (events.observedTime() < events.trials() * events.window().width() * (1 - 1e-9)
                            ? " or their trial"
                            : ""));
        }
        warnings.addAll(super.warnings());
        return warnings;
    }
}
