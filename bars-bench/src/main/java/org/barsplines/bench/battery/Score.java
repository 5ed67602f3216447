package org.barsplines.bench.battery;

import java.lang.management.ManagementFactory;
import java.util.List;
import org.barsplines.bench.study.Accuracy;
import org.barsplines.core.summary.Estimate;

/**
 * How one fit of one set did. NaN stands for what the method does not report.
 *
 * @param converged 1 or 0
 * @param seconds processor time
 */
record Score(Accuracy accuracy, double converged, double seconds) {
    static final Score FAILED = new Score(new Accuracy(0, Double.NaN, Double.NaN), Double.NaN, Double.NaN);

    /** Scores a fit that this thread makes from now on. */
    static final class Stopwatch {
        private final long started = now();

        private static long now() {
            return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        }

        Score stop(double[] targets, List<Estimate> estimates, boolean converged) {
            return stop(targets, estimates, converged ? 1 : 0);
        }

        Score stop(double[] targets, List<Estimate> estimates) {
            return stop(targets, estimates, Double.NaN);
        }

        double seconds() {
            return (now() - started) / 1e9;
        }

        private Score stop(double[] targets, List<Estimate> estimates, double converged) {
            double seconds = seconds();
            Score score = new Score(Accuracy.of(targets, estimates), converged, seconds);
            if (score.failed()) {
                throw new ArithmeticException("an estimate is not finite");
            }
            return score;
        }
    }

    boolean failed() {
        return !Double.isFinite(accuracy.squaredError());
    }
}
