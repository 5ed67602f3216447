package org.barsplines.core.term.internal;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.BandMatrix;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.Basis;
import org.barsplines.core.spline.internal.SplineBasis;
import org.jspecify.annotations.Nullable;

/**
 * Coefficients that take a random walk from a level with a flat prior, perhaps about a sloping line.
 *
 * <p>The steps d = Dβ have the tridiagonal precision K. If the line x rises by r in them and its slope has precision λ,
 * integrating out the slope leaves P = D′KD − vv′, with v = D′Kr/√(r′Kr + λ). On a circle the steps add up to zero.
 */
final class Walk implements Penalty {
    /** Steps stiffen where a basis function spans fewer points than this, since the data cannot see what it does. */
    private static final double FEWEST_POINTS = 5;

    /** Under a flat prior the slope has the density 1/2π. That matters only beside a term that may be flat. */
    private static final double FLAT_SLOPE_PRECISION = 1 / (2 * Math.PI);

    private final Basis basis;
    private final Knots knots;
    private final int order;
    private final double[] precisions;
    private final double correlation;
    private final double slopePrecision;

    /** Kr, and r′Kr + λ; null and infinite without a slope. */
    private final double @Nullable [] pull;

    private final double norm;

    /**
     * The walk on these knots.
     *
     * @param precisions of each step alone
     * @param correlation of each step with the next
     * @param slopePrecision λ; infinite for no slope
     */
    Walk(Basis basis, Knots knots, double[] precisions, double correlation, double slopePrecision) {
        this.basis = basis;
        this.knots = knots;
        this.precisions = precisions;
        this.correlation = correlation;
        this.slopePrecision = slopePrecision;
        order = basis.dimension(knots);
        double[] rises = Double.isFinite(slopePrecision) ? rises() : null;
        pull = rises == null ? null : weigh(rises);
        norm = slopePrecision + (rises == null || pull == null ? 0 : Moments.dot(rises, pull));
    }

    /**
     * Each step has the precision √h·(1 + (5·resolution/h)⁴)/g. There h is the harmonic mean of what its two basis
     * functions span, each plus the resolution, which is the share of the domain that one point stands for.
     */
    static double[] precisions(Basis basis, Knots knots, double g, double resolution) {
        int order = basis.dimension(knots);
        double[] precisions = new double[basis == Basis.PERIODIC ? order : order - 1];
        double inverse = 1 / g;
        double before = basis.span(knots, 0) + resolution;
        for (int i = 0; i < precisions.length; i++) {
            double after = basis.span(knots, i + 1) + resolution;
            double perMean = (before + after) / (2 * before * after);
            double crowding = FEWEST_POINTS * resolution * perMean;
            crowding *= crowding;
            precisions[i] = inverse * (1 + crowding * crowding) / Math.sqrt(perMean);
            before = after;
        }
        return precisions;
    }

    @Override
    public Basis basis() {
        return basis;
    }

    @Override
    public Knots knots() {
        return knots;
    }

    private int end(int step) {
        return step + 1 < order ? step + 1 : 0;
    }

    private double[] rises() {
        return steps(SplineBasis.line(knots, 0, 1));
    }

    /** Dβ. */
    private double[] steps(double[] coefficients) {
        double[] steps = new double[precisions.length];
        for (int i = 0; i < steps.length; i++) {
            steps[i] = coefficients[end(i)] - coefficients[i];
        }
        return steps;
    }

    /** D′u times a factor. */
    private double[] spread(double[] ofSteps, double factor) {
        double[] vector = new double[order];
        for (int i = 0; i < ofSteps.length; i++) {
            vector[i] -= factor * ofSteps[i];
            vector[end(i)] += factor * ofSteps[i];
        }
        return vector;
    }

    /** K's diagonal. */
    private double own(int step) {
        int neighbours = (step > 0 ? 1 : 0) + (step + 1 < precisions.length ? 1 : 0);
        double square = correlation * correlation;
        return correlation == 0 ? precisions[step] : precisions[step] * (1 + (neighbours - 1) * square) / (1 - square);
    }

    /** K's element between a step and the one before. */
    private double shared(int step) {
        return -correlation * Math.sqrt(precisions[step - 1] * precisions[step]) / (1 - correlation * correlation);
    }

    /** Kd. */
    private double[] weigh(double[] steps) {
        double[] weighed = new double[steps.length];
        for (int i = 0; i < steps.length; i++) {
            weighed[i] = own(i) * steps[i];
            if (correlation != 0 && i > 0) {
                double shared = shared(i);
                weighed[i] += shared * steps[i - 1];
                weighed[i - 1] += shared * steps[i];
            }
        }
        return weighed;
    }

    @Override
    public void addTo(BandMatrix band) {
        for (int i = 0; order > 1 && i < precisions.length; i++) {
            double own = own(i);
            band.add(i, i, own);
            band.add(i, end(i), -own);
            band.add(end(i), end(i), own);
            if (correlation != 0 && i > 0) {
                double shared = shared(i);
                band.add(i - 1, i, shared);
                band.add(i - 1, i + 1, -shared);
                band.add(i, i, -2 * shared);
                band.add(i, i + 1, shared);
            }
        }
    }

    @Override
    public List<double[]> freed() {
        return pull == null ? List.of() : List.of(spread(pull, 1 / Math.sqrt(norm)));
    }

    @Override
    public double logDeterminant() {
        double log = LogSums.logProduct(precisions);
        if (basis == Basis.PERIODIC) {
            return log
                    + Math.log(Arrays.stream(precisions)
                            .map(precision -> 1 / precision)
                            .sum());
        }
        return log
                - (correlation == 0 ? 0 : (precisions.length - 1) * Math.log(1 - correlation * correlation))
                + (pull == null ? 0 : Math.log((slopePrecision == 0 ? FLAT_SLOPE_PRECISION : slopePrecision) / norm));
    }

    /** Takes the best slope off some steps, and returns it. */
    private double level(double[] steps, double more) {
        double slope = pull == null ? 0 : (Moments.dot(pull, steps) + more) / norm;
        if (pull != null) {
            Vectors.add(steps, -slope, rises());
        }
        return slope;
    }

    @Override
    public double[] times(double[] coefficients) {
        double[] steps = steps(coefficients);
        level(steps, 0);
        return spread(weigh(steps), 1);
    }

    @Override
    public double squares(double[] coefficients) {
        double[] steps = steps(coefficients);
        double slope = level(steps, 0);
        return Moments.dot(steps, weigh(steps)) + (pull == null ? 0 : slopePrecision * slope * slope);
    }

    @Override
    public double[] noise(RandomGenerator random) {
        double[] steps = new double[precisions.length];
        double standard = random.nextGaussian();
        for (int i = 0; i < steps.length; i++) {
            steps[i] = standard / Math.sqrt(precisions[i]);
            standard = correlation * standard + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
        }
        level(steps, pull == null ? 0 : Math.sqrt(slopePrecision) * random.nextGaussian());
        return spread(weigh(steps), 1);
    }
}
