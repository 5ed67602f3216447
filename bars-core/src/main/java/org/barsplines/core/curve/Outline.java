package org.barsplines.core.curve;

import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;

/** One draw of a curve by its ends and turning points in a window, between which it only rises or only falls. */
final class Outline {
    private static final int MOST_STEPS = 60;

    /** Newton's next step would be about the square of this. */
    private static final double LAST_STEP = 1e-9;

    final double[] x;

    /** On the response scale. */
    final double[] y;

    /** Whether the window is a whole circle. */
    final boolean isRound;

    private final Spline spline;
    private final Link link;

    Outline(Spline spline, Link link, Domain window) {
        this.spline = spline;
        this.link = link;
        isRound =
                spline.isPeriodic() && window.width() > 0.999 * spline.domain().width();
        double[] turns = spline.turningPoints(window);
        x = new double[turns.length + 2];
        x[0] = window.lower();
        System.arraycopy(turns, 0, x, 1, turns.length);
        x[turns.length + 1] = window.upper();
        y = link.responses(spline, x);
    }

    int last() {
        return x.length - 1;
    }

    /** The first of the points from one index to another at which the curve times a sign is highest. */
    int extreme(int sign, int from, int to) {
        int best = from;
        for (int i = from + 1; i <= to; i++) {
            best = sign * y[i] > sign * y[best] ? i : best;
        }
        return best;
    }

    /** Where the curve first has a value, going one way from one of the points; NaN if it never does. */
    double passing(double value, int start, int way) {
        for (int i = start; i + way >= 0 && i + way <= last(); i += way) {
            if (y[i] != y[i + way] && (y[i] >= value) != (y[i + way] > value)) {
                int left = Math.min(i, i + way);
                return root(link.inverse(value), x[left], x[left + 1], y[left] < y[left + 1] ? 1 : -1);
            }
        }
        return Double.NaN;
    }

    /** Newton's method, kept in bounds by bisection. The sign is that of the slope. */
    private double root(double height, double from, double to, int sign) {
        double left = from;
        double right = to;
        double at = (from + to) / 2;
        for (int i = 0; i < MOST_STEPS && left < right; i++) {
            double excess = spline.value(at) - height;
            double next = at - excess / spline.slope(at);
            if (Math.abs(next - at) <= LAST_STEP * (to - from)) {
                return Math.max(left, Math.min(right, next));
            }
            left = sign * excess > 0 ? left : at;
            right = sign * excess > 0 ? at : right;
            at = next > left && next < right ? next : (left + right) / 2;
        }
        return at;
    }
}
