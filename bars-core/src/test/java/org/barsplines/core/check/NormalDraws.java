package org.barsplines.core.check;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.barsplines.core.testing.Fixtures;
import org.hipparchus.special.Erf;

/** Predictions of independent Normal observations, with one mean and standard deviation in each draw. */
record NormalDraws(double[] y, double[] means, double[] deviations, double[] positions) implements Predictions {
    /** Draws that all know the mean to be 0 and the deviation 1, so that the scores are the observations. */
    static NormalDraws known(double[] y, int draws, double... positions) {
        return new NormalDraws(y, new double[draws], Fixtures.tabulate(draws, s -> 1), positions);
    }

    /** The posterior of the mean under a flat prior, with a deviation known to be 1. */
    static NormalDraws posterior(double[] y, int draws, SplittableRandom random) {
        double mean = Arrays.stream(y).average().orElseThrow();
        return new NormalDraws(
                y,
                Fixtures.tabulate(draws, s -> mean + random.nextGaussian() / Math.sqrt(y.length)),
                Fixtures.tabulate(draws, s -> 1),
                new double[0]);
    }

    @Override
    public int size() {
        return y.length;
    }

    @Override
    public int draws() {
        return means.length;
    }

    @Override
    public void conditionals(int draw, int[] rows, double[] logDensities, double[] probabilities) {
        for (int i = 0; i < rows.length; i++) {
            double score = (y[rows[i]] - means[draw]) / deviations[draw];
            logDensities[i] = -score * score / 2 - Math.log(deviations[draw] * Math.sqrt(2 * Math.PI));
            probabilities[i] = Double.isNaN(score) ? score : below(score);
        }
    }

    static double below(double score) {
        return Erf.erfc(-score / Math.sqrt(2)) / 2;
    }

    @Override
    public double[] scores(int draw) {
        return Fixtures.tabulate(y.length, i -> (y[i] - means[draw]) / deviations[draw]);
    }
}
