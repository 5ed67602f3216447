package org.barsplines.cli.internal.classic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.knots.KnotStart;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.poisson.BinnedCounts;
import org.barsplines.poisson.PoissonBars;

/** A line {@code bins trials}, then lines {@code centre count}. All bins are equally wide, however they are spaced. */
final class PoissonProblem implements Problem {
    private static final int INITIAL_KNOTS = 3;

    private final double[] x;
    private final double[] counts;
    private final double exposure;
    private final CurveModel<?> model;
    private final KnotStart start;

    PoissonProblem(Table file, Tuning tuning) {
        int trials = trials(file);
        Table table = file.select(IntStream.range(1, file.size()).toArray());
        x = table.values("x");
        counts = table.values(RESPONSE);
        start = tuning.logspline
                ? KnotStart.stepwise()
                : KnotStart.evenlySpaced(tuning.initialKnots.orElse(INITIAL_KNOTS));
        try {
            BinnedCounts bins = BinnedCounts.of(x, counts);
            double[] widths = new double[x.length];
            Arrays.setAll(widths, bins::width);
            Arrays.fill(widths, Sample.of(widths).quantile(0.5));
            exposure = trials * widths[0];
            model = PoissonBars.builder()
                    .coefficientPrior(GlmPrior.BIC)
                    .coefficientDraws(tuning.draws)
                    .build()
                    .model(bins.withWidths(widths).withTrials(trials));
        } catch (InvalidInputException e) {
            throw table.locate(e);
        }
    }

    private static int trials(Table file) {
        double bins = file.values("x")[0];
        double trials = file.values(RESPONSE)[0];
        if (bins != file.size() - 1 || trials < 1 || trials != (int) trials) {
            throw file.locate(new InvalidInputException("the first line must give the number of bins, which is "
                    + (file.size() - 1) + " here, and a whole number of trials from 1, but is '"
                    + Unit.NUMBER.format(bins) + " " + Unit.NUMBER.format(trials) + "'"));
        }
        return (int) trials;
    }

    @Override
    public CurveModel<?> model() {
        return model;
    }

    @Override
    public KnotStart start() {
        return start;
    }

    @Override
    public double[] x() {
        return x;
    }

    @Override
    public double scale() {
        return exposure;
    }

    @Override
    public double logLikelihood(double[] mu) {
        double sum = 0;
        for (int i = 0; i < counts.length; i++) {
            sum += (counts[i] == 0 ? 0 : counts[i] * Math.log(Math.max(Double.MIN_VALUE, mu[i]))) - mu[i];
        }
        return sum;
    }
}
