package org.barsplines.msim.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.summary.Sample;
import org.barsplines.msim.Assignment;
import org.barsplines.msim.MsimFit.Flag;
import org.barsplines.msim.internal.chain.RawDraw;
import org.barsplines.msim.internal.curve.Curve;
import org.barsplines.msim.internal.curve.Placement;

/** Finds the traces whose shape and coefficients should not be taken at face value. */
public final class TraceFlags {
    private static final double FAINT_SHARE = 0.2;
    private static final double POOR_FIT = 2.5;
    /** In standard deviations of a trace's own noise. */
    private static final double SPIKE = 6;

    private TraceFlags() {}

    public static List<Optional<Flag>> of(List<Curve> curves, List<RawDraw> draws, List<Assignment> assignments) {
        double[] errors = new double[curves.size()];
        double[] signals = new double[curves.size()];
        for (int i = 0; i < errors.length; i++) {
            Curve curve = curves.get(i);
            double[] fit = RawDraw.meanFit(draws, i, curve.x);
            signals[i] = Math.sqrt(Moments.variance(fit));
            errors[i] = Math.sqrt(curve.meanSquare(curve.residuals(fit, new Placement(1, 0, 0, 0))));
        }
        double usualError = Sample.of(errors).quantile(0.5);
        double usualAmplitude = Sample.of(assignments.stream()
                        .mapToDouble(assignment -> assignment.coefficients().a())
                        .toArray())
                .quantile(0.75);
        RawDraw last = draws.get(draws.size() - 1);
        return IntStream.range(0, errors.length)
                .mapToObj(i -> {
                    // Flat is small beside the other traces, and also beside the noise.
                    double a = assignments.get(i).coefficients().a();
                    if (a == 0 || (a < FAINT_SHARE * usualAmplitude && signals[i] < usualError)) {
                        return Optional.of(Flag.FLAT);
                    }
                    double tolerance = last.departures == null ? 0 : Moments.mean(curves.get(i).tolerance);
                    boolean poor = errors[i] > Math.max(POOR_FIT * usualError, Math.sqrt(tolerance))
                            || Arrays.stream(last.scores(i, curves.get(i))).anyMatch(score -> Math.abs(score) > SPIKE);
                    return poor ? Optional.of(Flag.POOR_FIT) : Optional.<Flag>empty();
                })
                .toList();
    }
}
