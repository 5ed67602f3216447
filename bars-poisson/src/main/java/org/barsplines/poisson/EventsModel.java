package org.barsplines.poisson;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.GlmModel;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.glm.GlmState;
import org.barsplines.core.glm.Replication;
import org.barsplines.core.glm.Stretch;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.jspecify.annotations.Nullable;

/** Poisson BARS on event times, with the exact likelihood of an inhomogeneous Poisson process. */
final class EventsModel extends GlmModel {
    private static final double TICKS_SPANNED = 6;
    private static final double LEAST_SHARE_SPANNED = 0.002;
    private static final int NOMINAL_POINTS = 1000;
    /** Fewer could not show a rhythm. */
    private static final double EVENTS_PER_KNOT = 4;

    private final GlmPrior prior;
    private final int events;
    private final double leastSpan;
    private final double logExposure;
    private final boolean redrawTotal;
    private final @Nullable TrialNoise trials;

    EventsModel(EventTimes data, CoefficientDraws draws, GlmPrior prior, @Nullable TrialNoise trials) {
        // The design's points only tell the starts and the proposals how finely the window can be resolved.
        super(
                Design.of(data.window().grid(NOMINAL_POINTS), null),
                stretches(data, trials == null ? 1 : trials.variation.tempering()),
                data.size(),
                Link.LOG,
                draws,
                prior);
        this.prior = prior;
        events = data.size();
        leastSpan = Math.min(
                0.5,
                Math.max(
                        LEAST_SHARE_SPANNED,
                        TICKS_SPANNED * data.clockStep() / data.window().width()));
        logExposure = logExposure(data);
        redrawTotal = trials == null && draws.equals(CoefficientDraws.exact());
        this.trials = trials;
    }

    private static double logExposure(EventTimes data) {
        return Math.log(data.trials() * data.window().width());
    }

    private static Supplier<Stretch.Source> stretches(EventTimes data, double tempering) {
        EventSums sums = new EventSums(data.untiedPositions());
        double logExposure = logExposure(data) - Math.log(tempering);
        Stretch.Source source = (from, to) -> {
            double[] moments = sums.between(from, to);
            for (int power = 0; power < 4; power++) {
                moments[power] /= tempering;
            }
            double width = to - from;
            moments[0] += CountsModel.PRIOR_EVENTS * width;
            moments[2] += CountsModel.PRIOR_EVENTS * width * width * width / 12;
            return new EventStretch(moments, width / 2, logExposure);
        };
        return () -> source;
    }

    /** A basis function narrower than the clock could put a needle on a tie, whose likelihood has no bound. */
    @Override
    protected boolean admits(Knots knots) {
        for (int function = 0; function < knots.size() + 2; function++) {
            if (knots.edge(function + 2) - knots.edge(function - 2) < leastSpan) {
                return false;
            }
        }
        return true;
    }

    @Override
    protected SplineDraw complete(Spline spline, NoiseDraw noise, RandomGenerator random) {
        Knots knots = spline.knots();
        double[] cubics = spline.cubics();
        double total = 0;
        for (int j = 0; j <= knots.size(); j++) {
            total += new EventStretch(new double[4], (knots.edge(j + 1) - knots.edge(j)) / 2, logExposure)
                    .expectedEvents(cubics, 4 * j);
        }
        SplineDraw draw = Totals.complete(spline, total, events, redrawTotal, random);
        return trials == null ? draw : draw.withNoise(trials.draw);
    }

    @Override
    protected @Nullable Replication replication() {
        return trials;
    }

    @Override
    public RunLength defaultLength() {
        return prior == GlmPrior.BIC ? new RunLength(5000, 20_000, 5) : new RunLength(300, 1600, 7);
    }

    @Override
    public int finestGrid() {
        return (int) Math.min(events / EVENTS_PER_KNOT, 2 / leastSpan);
    }

    @Override
    public List<String> parameterNames() {
        return List.of(PoissonFit.TOTAL);
    }

    @Override
    public List<String> warnings(GlmState best) {
        return Totals.warnings(events);
    }

    @Override
    public Noise noise() {
        return TrialNoise.request(trials);
    }

    @Override
    public Map<String, String> priors() {
        return CountsModel.withRatePriors(super.priors(), trials);
    }
}
