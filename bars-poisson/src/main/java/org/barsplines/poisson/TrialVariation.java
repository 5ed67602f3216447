package org.barsplines.poisson;

import java.util.Arrays;

/**
 * How the trials of a recording differ, beyond what Poisson trials with one rate would.
 *
 * @param trials their number
 * @param dispersion Pearson's, of the counts in stretches of each trial, given the totals of trials and of stretches.
 *     It is 1 for Poisson trials, more for bursts, and less for regular firing.
 * @param fano the variance of the trials' total counts over their mean
 */
public record TrialVariation(int trials, double dispersion, double fano) {
    private static final int STRETCHES = 8;

    /** The stretches hold equal shares of the pooled events, and are fewer if those are few. */
    static TrialVariation of(EventTimes events) {
        int size = events.size();
        int stretches = Math.max(1, Math.min(STRETCHES, size / 5));
        int[][] counts = new int[events.trials()][stretches];
        double[] ofTrials = new double[events.trials()];
        double[] ofStretches = new double[stretches];
        for (int event = 0, stretch = 0; event < size; event++) {
            // Ties stay together, since they are in order of trial.
            stretch = event > 0 && events.time(event) == events.time(event - 1)
                    ? stretch
                    : (int) ((long) event * stretches / size);
            counts[events.trialOf(event)][stretch]++;
            ofTrials[events.trialOf(event)]++;
            ofStretches[stretch]++;
        }
        double pearson = 0;
        double squares = 0;
        double mean = size / (double) ofTrials.length;
        for (int trial = 0; trial < ofTrials.length; trial++) {
            squares += Math.pow(ofTrials[trial] - mean, 2);
            for (int stretch = 0; stretch < stretches; stretch++) {
                double expected = ofTrials[trial] * ofStretches[stretch] / size;
                pearson += expected > 0 ? Math.pow(counts[trial][stretch] - expected, 2) / expected : 0;
            }
        }
        double degrees = Math.max(0, occupied(ofTrials) - 1) * Math.max(0, occupied(ofStretches) - 1);
        return new TrialVariation(
                ofTrials.length,
                degrees > 0 ? pearson / degrees : 1,
                size > 0 ? squares / (ofTrials.length - 1) / mean : 1);
    }

    private static double occupied(double[] totals) {
        return (double) Arrays.stream(totals).filter(total -> total > 0).count();
    }

    /** The likelihood is taken to the power of one over this. */
    public double tempering() {
        return Math.max(1, dispersion);
    }
}
