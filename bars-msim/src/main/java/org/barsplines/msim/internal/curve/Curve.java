package org.barsplines.msim.internal.curve;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.spline.Spline;
import org.barsplines.msim.Trace;
import org.barsplines.msim.TracePriors;

/** A trace in the sampler's units and in order of x, which can be matched to any shape. */
public final class Curve {
    public final double[] x;
    public final double[] y;
    public final TracePriors priors;
    private final double mean;
    private final double squares;

    public Curve(Trace trace, TracePriors priors) {
        this.priors = priors;
        Units units = new Units(priors);
        int[] order = Sorting.order(trace.x());
        x = Arrays.stream(Sorting.permute(trace.x(), order)).map(units::scaledX).toArray();
        y = Arrays.stream(Sorting.permute(trace.y(), order)).map(units::scaledY).toArray();
        mean = Moments.mean(y);
        squares = Moments.variance(y) * (y.length - 1);
    }

    public double span() {
        return x[x.length - 1] - x[0];
    }

    /**
     * How far a peak lies outside the curve, in hundredths of its span. The prior on m falls off with this, or a flat
     * curve would pass for a tall one whose peak is out of sight.
     */
    private double beyondTheEnds(double m) {
        return 100 * Math.max(0, Math.max(x[0] - m, m - x[x.length - 1])) / span();
    }

    public Match match(Spline shape, double variance, double logC, double m) {
        return new Match(shape, variance, logC, m);
    }

    /** The curve set against a shape at given ln c and m, with a and b integrated out. */
    public final class Match {
        public final double logC;
        public final double m;
        /** The joint log density of the data, ln c and m, up to a constant that depends on the priors alone. */
        public final double logDensity;

        private final double sumG;
        private final double sumGg;
        private final double sumGy;
        private final double meanA;
        private final double sdA;
        private final double precisionB;
        private final double slopeB;
        private final double interceptB;

        private Match(Spline shape, double variance, double logC, double m) {
            this.logC = logC;
            this.m = m;
            double[] g = Shapes.values(shape, x, Math.exp(logC), m);
            double first = 0;
            double second = 0;
            double cross = 0;
            for (int i = 0; i < g.length; i++) {
                first += g[i];
                second += g[i] * g[i];
                cross += g[i] * (y[i] - mean);
            }
            sumG = first;
            sumGg = second;
            sumGy = cross;
            // Here b is measured from the curve's mean, so its prior mean is −mean; that of a is 1.
            double priorA =
                    square(priors.amplitude().mean() / priors.amplitude().sd());
            double priorB = square(priors.amplitude().mean() / priors.offset().sd());
            precisionB = g.length / variance + priorB;
            slopeB = -first / variance / precisionB;
            interceptB = -mean * priorB / precisionB;
            double precisionA = Math.max(0, second + first * slopeB) / variance + priorA;
            meanA = ((cross - first * interceptB) / variance + priorA) / precisionA;
            sdA = 1 / Math.sqrt(precisionA);
            double misfit = squares / variance
                    + priorA
                    + mean * mean * priorB
                    - precisionA * meanA * meanA
                    - precisionB * interceptB * interceptB;
            logDensity = PositiveNormal.logMass(meanA / sdA)
                    - (misfit
                                    + g.length * Math.log(variance)
                                    + Math.log(precisionA * precisionB)
                                    + square(logC / priors.logRateSd())
                                    + m * m
                                    + square(beyondTheEnds(m)))
                            / 2;
        }

        public Placement draw(RandomGenerator random) {
            double a = sdA * PositiveNormal.draw(meanA / sdA, random);
            return placement(a, random.nextGaussian() / Math.sqrt(precisionB));
        }

        public Placement expected() {
            return placement(sdA * PositiveNormal.mean(meanA / sdA), 0);
        }

        private Placement placement(double a, double noiseB) {
            return new Placement(a, mean + interceptB + slopeB * a + noiseB, logC, m);
        }

        /** The residual sum of squares of a placement at this match's ln c and m. */
        public double residualSquares(Placement placement) {
            double a = placement.a();
            double b = placement.b() - mean;
            return Math.max(0, squares - 2 * a * sumGy + a * a * sumGg + 2 * a * b * sumG + x.length * b * b);
        }
    }

    private static double square(double value) {
        return value * value;
    }
}
