package org.barsplines.core.curve;

import java.util.List;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;

/**
 * One data set under one kind of noise: all that {@link CurveSampler} needs in order to fit a free-knot spline.
 *
 * @param <F> a scored knot set
 */
public interface CurveModel<F extends Scored<Knots>> {
    Design design();

    Link link();

    /** Makes the likelihood for one chain. */
    Likelihood<Knots, F, SplineDraw> newLikelihood();

    /** The maximum-likelihood spline on a scored knot set. */
    Spline bestSpline(F state);

    /** A length of run that suits the cost of a step. */
    RunLength defaultLength();

    /** The most evenly spread knots that these data could support, up to which a dense start is sought. */
    default int finestGrid() {
        return design().distinctCount() / 2;
    }

    /** The names of the parameters in a {@link SplineDraw}. */
    default List<String> parameterNames() {
        return List.of();
    }

    /** What a user should know about these data, given the best-scoring knot set. */
    default List<String> warnings(F best) {
        return List.of();
    }
}
