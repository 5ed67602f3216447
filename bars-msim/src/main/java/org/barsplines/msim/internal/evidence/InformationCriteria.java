package org.barsplines.msim.internal.evidence;

import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Moments;
import org.barsplines.msim.MixtureDraw;
import org.barsplines.msim.MixturePosterior;
import org.barsplines.msim.ShapeCountScore;
import org.barsplines.msim.internal.chain.Problem;
import org.hipparchus.special.Erf;

/** BIC and FLIC, by which numbers of shapes are compared. */
public final class InformationCriteria {
    private static final int DRAWS_PER_CHAIN = 3;

    private InformationCriteria() {}

    public static ShapeCountScore score(MixturePosterior mixture, Problem problem, List<double[]> meanFits) {
        double bic = IntStream.range(0, mixture.draws().chainCount())
                .mapToDouble(chain -> bic(mixture.draws().chain(chain), problem))
                .min()
                .orElseThrow();
        return new ShapeCountScore(mixture.shapeCount(), bic, flic(mixture.shapeCount(), problem, meanFits));
    }

    /** A draw's log-likelihood is on average half the number of parameters below the maximum. */
    private static double bic(List<MixtureDraw> chain, Problem problem) {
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
                                    .mapToDouble(curve -> Evidence.logTotal(Evidence.byShape(curve, draw), draw))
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
