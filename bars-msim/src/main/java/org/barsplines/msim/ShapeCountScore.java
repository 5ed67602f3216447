package org.barsplines.msim;

import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Moments;
import org.hipparchus.special.Erf;

/**
 * How well one number of shapes does. Lower is better, and only differences mean anything.
 *
 * @param shapeCount the number of shapes
 * @param bic BIC, with every trace's shape and coefficients integrated out; this makes the choice
 * @param flic a reconstruction of the paper's FLIC, for comparison
 */
public record ShapeCountScore(int shapeCount, double bic, double flic) {
    private static final int DRAWS_PER_CHAIN = 3;

    static ShapeCountScore of(MixturePosterior mixture, Problem problem, List<double[]> meanFits) {
        double bic = IntStream.range(0, mixture.draws().chainCount())
                .mapToDouble(chain -> bic(mixture, mixture.draws().chain(chain), problem))
                .min()
                .orElseThrow();
        return new ShapeCountScore(mixture.shapeCount(), bic, flic(mixture.shapeCount(), problem, meanFits));
    }

    /** A draw's log-likelihood is on average half the number of parameters below the maximum. */
    private static double bic(MixturePosterior mixture, List<MixtureDraw> chain, Problem problem) {
        double sum = 0;
        for (int d = 0; d < DRAWS_PER_CHAIN; d++) {
            MixtureDraw draw = chain.get((2 * d + 1) * chain.size() / (2 * DRAWS_PER_CHAIN));
            // Each shape has its coefficients and its share; one share is implied, and σ takes its place.
            int parameters = draw.shapes().stream()
                    .mapToInt(shape -> shape.spline().knots().size() + 3)
                    .sum();
            sum += parameters * (Math.log(problem.points()) - 1)
                    - 2
                            * problem.curves().stream()
                                    .mapToDouble(
                                            curve -> MixturePosterior.logEvidence(mixture.integrate(curve, draw), draw))
                                    .sum();
        }
        return sum / DRAWS_PER_CHAIN;
    }

    private static double flic(int shapes, Problem problem, List<double[]> meanFits) {
        double squares = 0;
        double withinShare = 0;
        for (int i = 0; i < meanFits.size(); i++) {
            double[] y = problem.curves().get(i).y;
            double[] fit = meanFits.get(i);
            double own = IntStream.range(0, y.length)
                    .mapToDouble(j -> Math.pow(y[j] - fit[j], 2))
                    .sum();
            squares += own;
            withinShare += own / Math.max(own, Moments.variance(y) * (y.length - 1)) / meanFits.size();
        }
        int points = problem.points();
        double logRoot = Math.log(points) / 2;
        double exponent = 1 - Erf.erfc(Math.pow(logRoot, withinShare) / Math.sqrt(2)) / Erf.erfc(1 / Math.sqrt(2));
        double logVariance = Math.log(squares / points)
                + 2 * Math.log(problem.priors().amplitude().mean());
        int parameters = 2 * shapes + 4 * meanFits.size();
        return points * (Math.log(2 * Math.PI) + logVariance + 1) + 2 * Math.pow(logRoot, exponent) * parameters;
    }
}
