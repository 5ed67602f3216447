package org.barsplines.cli.internal.classic;

import java.io.IOException;
import java.util.Arrays;
import org.barsplines.core.curve.Link;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Estimate;
import org.jspecify.annotations.Nullable;

/** Writes each draw to the four sampled files, and sums the draws up in the three summary files. */
final class Recorder {
    private final Problem problem;
    private final OutputFiles out;
    private final double level;
    private final Link link;
    private final Domain span;
    private final Fits atData;
    private final Fits onGrid;
    /** The peak's location, its height and the number of knots, in every draw. */
    private final double[][] scalars;

    private final double logSize;
    private int count;
    private int mode;
    private double modeBic;

    Recorder(Problem problem, Tuning tuning, OutputFiles out) {
        this.problem = problem;
        this.out = out;
        level = tuning.level;
        link = problem.model().link();
        span = problem.model().design().span();
        atData = new Fits(problem.x(), Parameter.SAMPLED_MU, Parameter.SUMMARY_MU);
        boolean gridded = out.get(Parameter.SAMPLED_GRID) != null || out.get(Parameter.SUMMARY_GRID) != null;
        onGrid = new Fits(
                gridded ? span.grid(tuning.grid) : new double[0], Parameter.SAMPLED_GRID, Parameter.SUMMARY_GRID);
        scalars = new double[3][tuning.iterations];
        logSize = Math.log(problem.x().length);
    }

    void add(int iteration, Spline spline) throws IOException {
        Knots knots = spline.knots();
        double logLikelihood = problem.logLikelihood(atData.add(spline));
        onGrid.add(spline);
        double bic = logLikelihood - (knots.size() + 1.5) * logSize;
        double peak = spline.argMax(span);
        scalars[0][count] = peak;
        scalars[1][count] = link.response(spline.value(peak));
        scalars[2][count] = knots.size();
        if (count == 0 || bic > modeBic) {
            mode = count;
            modeBic = bic;
            atData.mode = atData.latest;
            onGrid.mode = onGrid.latest;
        }
        NumberWriter params = out.get(Parameter.SAMPLED_PARAMS);
        if (params != null) {
            params.whole(iteration).line(bic, logLikelihood, peak, scalars[1][count], knots.size());
        }
        NumberWriter positions = out.get(Parameter.SAMPLED_KNOTS);
        if (positions != null) {
            double[] x = knots.toArray();
            Arrays.setAll(x, i -> spline.domain().fromUnit(x[i]));
            positions.whole(iteration).whole(x.length).line(x);
        }
        count++;
    }

    void summarise() throws IOException {
        atData.summarise();
        onGrid.summarise();
        NumberWriter params = out.get(Parameter.SUMMARY_PARAMS);
        for (int i = 0; params != null && i < scalars.length; i++) {
            double atMode = scalars[i][mode];
            Estimate estimate = Estimate.of(scalars[i], level);
            params.line(estimate.lower(), estimate.upper(), estimate.mean(), atMode);
        }
    }

    /** The values of mu at some points. */
    private final class Fits {
        private final double[] x;
        private final double[] sum;
        private final @Nullable NumberWriter sampled;
        private final @Nullable NumberWriter summary;
        private double[] latest = {};
        private double[] mode = {};

        Fits(double[] x, Parameter sampledFile, Parameter summaryFile) {
            this.x = x;
            sum = new double[x.length];
            sampled = out.get(sampledFile);
            summary = out.get(summaryFile);
        }

        double[] add(Spline spline) throws IOException {
            double[] mu = link.responses(spline, x);
            double scale = problem.scale();
            for (int i = 0; i < mu.length; i++) {
                mu[i] *= scale;
                sum[i] += mu[i];
            }
            if (sampled != null) {
                sampled.line(mu);
            }
            latest = mu;
            return mu;
        }

        void summarise() throws IOException {
            if (summary != null) {
                Arrays.setAll(sum, i -> sum[i] / count);
                summary.line(x).line(sum).line(mode);
            }
        }
    }
}
