package org.barsplines.analysis.internal.run;

import java.util.Arrays;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;

/** Plots how far the leave-one-out probabilities are from uniform. */
final class CalibrationFigure {
    private static final int STEPS = 200;

    /** The standard errors within which 95% of chance departures lie. */
    private static final double BAND = 1.96;

    private CalibrationFigure() {}

    static Figure of(double[] pits) {
        double[] sorted = pits.clone();
        Arrays.sort(sorted);
        double[] claimed = Figure.column(STEPS + 1, i -> (double) i / STEPS);
        double[] excess = new double[claimed.length];
        int below = 0;
        for (int i = 1; i < claimed.length; i++) {
            while (below < sorted.length && sorted[below] <= claimed[i]) {
                below++;
            }
            excess[i] = (double) below / sorted.length - claimed[i];
        }
        double[] chance =
                Figure.column(claimed.length, i -> BAND * Math.sqrt(claimed[i] * (1 - claimed[i]) / sorted.length));
        return new Figure("Leave-one-out calibration", "predicted probability", Unit.NUMBER, "observed less predicted")
                .band(
                        "chance, 95% at each point",
                        Figure.GREY, claimed, Figure.column(chance.length, i -> -chance[i]), chance)
                .line("this fit", 0, claimed, excess)
                .caption("The share of rows below each quantile of their own prediction, less the share expected."
                        + " A dip and then a hump means that most predictions are too wide; the reverse, too narrow.");
    }
}
