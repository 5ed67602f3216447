package org.barsplines.msim.internal.evidence;

import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Moments;
import org.barsplines.msim.internal.chain.Problem;
import org.barsplines.msim.internal.chain.RawDraw;
import org.hipparchus.special.Erf;

/** BIC and FLIC, by which numbers of shapes are compared. */
public final class InformationCriteria {
    /** Each curve's integral is a little off. Summed over very many curves, that alone would pay for a shape. */
    private static final double SLACK = 0.15;

    private static final int FEW_CURVES = 100;

    private InformationCriteria() {}

    /** Takes the draws' mean log-likelihood, which is half the number of parameters below the maximum. */
    public static double bic(double logLikelihood, List<RawDraw> draws, Problem problem) {
        // Each shape has its coefficients and its share; one share is implied, and σ takes its place.
        double parameters = draws.stream()
                        .flatMap(draw -> draw.shapes.stream())
                        .mapToDouble(shape -> shape.knots().size() + 3)
                        .sum()
                / draws.size();
        double slack = draws.get(0).shapes.size()
                * SLACK
                * Math.max(0, problem.curves().size() - FEW_CURVES);
        return parameters * (Math.log(problem.points()) - 1) + slack - 2 * logLikelihood;
    }

    public static double flic(List<RawDraw> draws, Problem problem) {
        int curves = problem.curves().size();
        double squares = 0;
        double withinShare = 0;
        for (int i = 0; i < curves; i++) {
            double[] y = problem.curves().get(i).y;
            double[] fit = RawDraw.meanFit(draws, i, problem.curves().get(i).x);
            double own = IntStream.range(0, y.length)
                    .mapToDouble(j -> Math.pow(y[j] - fit[j], 2))
                    .sum();
            squares += own;
            withinShare += own / Math.max(own, Moments.variance(y) * (y.length - 1)) / curves;
        }
        int points = problem.points();
        double logRoot = Math.log(points) / 2;
        double exponent = 1 - Erf.erfc(Math.pow(logRoot, withinShare) / Math.sqrt(2)) / Erf.erfc(1 / Math.sqrt(2));
        double logVariance = Math.log(squares / points)
                + 2 * Math.log(problem.priors().amplitude().mean());
        int parameters = 2 * draws.get(0).shapes.size() + 4 * curves;
        return points * (Math.log(2 * Math.PI) + logVariance + 1) + 2 * Math.pow(logRoot, exponent) * parameters;
    }
}
