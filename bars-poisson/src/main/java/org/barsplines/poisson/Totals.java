package org.barsplines.poisson;

import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.spline.Spline;

/** What the models for counts and for events share about the total number of events. */
final class Totals {
    private Totals() {}

    /** Given the curve's shape the total is Gamma(N + ½), which allows exact draws one more Gibbs step for free. */
    static SplineDraw complete(Spline spline, double total, double events, boolean redraw, RandomGenerator random) {
        if (!redraw || total == 0) {
            return new SplineDraw(spline, total);
        }
        double drawn = Variates.gamma(events + CountsModel.PRIOR_EVENTS, random);
        return new SplineDraw(spline.plus(Math.log(drawn / total)), drawn);
    }

    static List<String> warnings(double events) {
        return events == 0
                ? List.of("there are no events, so the curve shows only how low the rate must be")
                : List.of();
    }
}
