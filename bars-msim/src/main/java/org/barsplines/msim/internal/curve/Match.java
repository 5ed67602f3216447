package org.barsplines.msim.internal.curve;

import java.util.random.RandomGenerator;
import org.barsplines.msim.TracePriors;

/** A curve set against a shape at given ln c and m, with a and b integrated out. */
public final class Match {
    public final double logC;
    public final double m;
    /** The shape at the curve's points. */
    public final double[] values;
    /** The joint log density of the data, ln c and m, up to a constant that depends on the priors alone. */
    public final double logDensity;
    /** The log density of the data alone if the curve is flat, up to the same constant. */
    public final double logIfFlat;

    public final double flatProbability;

    private final double meanA;
    private final double sdA;
    private final double precisionB;
    private final double slopeB;
    private final double meanB;

    Match(Matcher matcher, double[] values, double logC, double m) {
        this.logC = logC;
        this.m = m;
        this.values = values;
        Covariance noise = matcher.covariance();
        double gOne = 0;
        double gg = 0;
        double gy = 0;
        double predicted = 0;
        for (int j = 0; j < values.length; j++) {
            double error = values[j] - predicted;
            gOne += error * noise.weightedOne[j];
            gy += error * noise.weightedY[j];
            gg += error * error * noise.precision[j];
            predicted = noise.carry[j] * predicted + noise.gain[j] * values[j];
        }
        // Here b is measured from the curve's mean, so its prior mean is −mean; that of a is 1.
        double mean = noise.curve.mean;
        TracePriors priors = noise.curve.priors;
        double rootPriorA = priors.amplitude().mean() / priors.amplitude().sd();
        double priorA = square(rootPriorA);
        double priorB = square(priors.amplitude().mean() / priors.offset().sd());
        precisionB = noise.oneOne + priorB;
        slopeB = -gOne / precisionB;
        double interceptB = (noise.yOne - mean * priorB) / precisionB;
        meanB = mean + interceptB;
        double precisionA = Math.max(0, gg + gOne * slopeB) + priorA;
        meanA = (gy - gOne * interceptB + priorA) / precisionA;
        sdA = 1 / Math.sqrt(precisionA);
        logIfFlat = -(noise.yy
                        + mean * mean * priorB
                        - precisionB * interceptB * interceptB
                        + noise.logDeterminant
                        + Math.log(precisionB))
                / 2;
        double logGain = (precisionA * meanA * meanA - priorA) / 2
                + PositiveNormal.logMass(meanA / sdA)
                + Math.log(rootPriorA * sdA * (1 - matcher.flatShare()) / noise.curve.amplitudeMass);
        double flatOdds = matcher.flatShare() == 0 || logGain > 40 ? 0 : matcher.flatShare() * Math.exp(-logGain);
        flatProbability = 1 - 1 / (1 + flatOdds);
        logDensity = logIfFlat
                + noise.curve.logWarpPrior(logC, m)
                + (flatOdds == 0 ? logGain : Math.log(matcher.flatShare() + Math.exp(logGain)));
    }

    public Placement draw(RandomGenerator random) {
        boolean flat = flatProbability > 0 && random.nextDouble() < flatProbability;
        double a = flat ? 0 : sdA * PositiveNormal.draw(meanA / sdA, random);
        return placement(a, random.nextGaussian() / Math.sqrt(precisionB));
    }

    public Placement expected() {
        return placement((1 - flatProbability) * sdA * PositiveNormal.mean(meanA / sdA), 0);
    }

    /** The mean placement if the curve is flat. */
    public Placement ifFlat() {
        return placement(0, 0);
    }

    /** How many standard errors a is above zero. */
    public double clarity() {
        return meanA / sdA;
    }

    private Placement placement(double a, double noiseB) {
        return new Placement(a, meanB + slopeB * a + noiseB, logC, m);
    }

    private static double square(double value) {
        return value * value;
    }
}
