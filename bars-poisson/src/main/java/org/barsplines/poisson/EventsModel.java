package org.barsplines.poisson;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.glm.Stretch;
import org.barsplines.core.glm.internal.Keeping;
import org.barsplines.core.glm.internal.StretchModel;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.Basis;
import org.barsplines.core.term.internal.Rows;
import org.barsplines.core.term.internal.Support;
import org.jspecify.annotations.Nullable;

/** Poisson BARS on event times, with the exact likelihood of an inhomogeneous Poisson process. */
final class EventsModel extends StretchModel {
    private static final double TICKS_SPANNED = 6;
    private static final double LEAST_SHARE_SPANNED = 0.002;
    private static final int NOMINAL_POINTS = 1000;

    /** Fewer could not show a rhythm. */
    private static final double EVENTS_PER_KNOT = 4;

    private final EventTimes data;
    private final @Nullable TrialNoise trials;

    private final double tempering;

    /** The likelihood is taken to the power of one over the tempering. */
    EventsModel(
            EventTimes data, CoefficientDraws draws, GlmPrior prior, double tempering, @Nullable TrialNoise trials) {
        super(
                design(data),
                spanning(Basis.of(design(data)), leastSpan(data)),
                stretches(data, tempering),
                Link.LOG,
                prior,
                new Keeping(draws, trials));
        this.data = data;
        this.trials = trials;
        this.tempering = tempering;
    }

    private static Design design(EventTimes data) {
        double[] grid = data.window().grid(NOMINAL_POINTS);
        return data.isPeriodic() ? Design.periodic(grid, data.window()) : Design.of(grid, null);
    }

    private static double leastSpan(EventTimes data) {
        return Math.min(
                0.5,
                Math.max(
                        LEAST_SHARE_SPANNED,
                        TICKS_SPANNED * data.clockStep() / data.window().width()));
    }

    /** A basis function narrower than the clock could put a needle on a tie, whose likelihood has no bound. */
    private static Support spanning(Basis basis, double least) {
        return knots -> {
            for (int function = 0; function < basis.dimension(knots); function++) {
                if (basis.span(knots, function) < least) {
                    return false;
                }
            }
            return true;
        };
    }

    private static double logExposure(EventTimes data) {
        return Math.log(data.observedTime());
    }

    private static Stretch.Source stretches(EventTimes data, double tempering) {
        EventSums sums = new EventSums(data.untiedPositions());
        double logExposure = logExposure(data) - Math.log(tempering);
        return (from, to) -> {
            double[] moments = sums.between(from, to);
            for (int power = 0; power < 4; power++) {
                moments[power] /= tempering;
            }
            double[] pieces = data.exposure().pieces(from, to);
            for (int piece = 0; piece < pieces.length; piece += 3) {
                double middle = pieces[piece];
                double square = pieces[piece + 1] * pieces[piece + 1];
                double imagined = Poisson.PRIOR_EVENTS * 2 * pieces[piece + 1] * pieces[piece + 2];
                moments[0] += imagined;
                moments[1] += imagined * middle;
                moments[2] += imagined * (middle * middle + square / 3);
                moments[3] += imagined * middle * (middle * middle + square);
            }
            return new EventStretch(moments, pieces, logExposure);
        };
    }

    @Override
    protected NoiseDraw fixedNoise() {
        return trials == null ? NoiseDraw.PLAIN : trials.draw;
    }

    @Override
    protected int observations() {
        return data.size();
    }

    @Override
    protected RunLength loneLength() {
        return prior == GlmPrior.BIC ? new RunLength(5000, 20_000, 5) : new RunLength(300, 1600, 6, 400);
    }

    @Override
    public int finestGrid() {
        return (int) Math.min(data.size() / EVENTS_PER_KNOT, 2 / leastSpan(data));
    }

    @Override
    protected List<String> ownParameterNames() {
        return List.of(PoissonFit.TOTAL);
    }

    @Override
    protected double[] ownParameters(SplineDraw draw, Rows rows, double sigma) {
        Knots knots = draw.spline().knots();
        double[] cubics = draw.spline().cubics();
        double logExposure = logExposure(data);
        double total = 0;
        for (int j = 0; j <= knots.size(); j++) {
            total += new EventStretch(
                            new double[4], data.exposure().pieces(knots.edge(j), knots.edge(j + 1)), logExposure)
                    .expectedEvents(cubics, 4 * j);
        }
        return new double[] {total};
    }

    @Override
    public List<String> warnings(Scored<Knots> best) {
        return warnings(data.size());
    }

    static List<String> warnings(double events) {
        return events == 0
                ? List.of("there are no events, so the curve shows only how low the rate must be")
                : List.of();
    }

    @Override
    public Noise noise() {
        return TrialNoise.request(trials);
    }

    @Override
    public Map<String, String> priors() {
        Map<String, String> priors = super.priors();
        priors.put("level", "half an event is added, spread over the observed time");
        if (trials == null && tempering > 1) {
            priors.put("bursts", String.format(Locale.ROOT, "the likelihood is taken to the power 1/%.3g", tempering));
        }
        return TrialNoise.addTo(priors, trials);
    }
}
