package org.barsplines.core.curve;

import java.util.List;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;

/**
 * A curve model whose likelihoods also sample the noise, when they are refreshed, and report it in
 * {@link SplineDraw#noise}. Their scores must compare, roughly, from one state of the noise to another. Free knots can
 * take noise for signal and leave tidy residuals, so it matters where the noise starts; an instance stands for one
 * start.
 *
 * @param <F> a scored knot set
 */
public interface NoisyModel<F extends Scored<Knots>> extends CurveModel<F> {
    /** The same data with plain noise, which answers for all that the noise does not change. */
    CurveModel<F> plain();

    /** The request, with its kinds spelled out. */
    Noise noise();

    /** The model that starts from the noise of one of its draws. */
    NoisyModel<F> from(SplineDraw draw);

    /** About the log-likelihood that fitting a rhythm to a draw's residuals would gain; 0 if they show none. */
    double rhythmLeft(SplineDraw draw);

    /**
     * The rows, in the design's order, that a draw leaves outlying in runs that may be signal, if noise excuses them.
     */
    default int[] clusteredOutliers(SplineDraw draw) {
        return new int[0];
    }

    /**
     * Starts in which the noise explains more than it does in this one.
     *
     * @param suspect whether this start led to noise that is not plain, or to enough knots to hide that
     */
    List<NoisyModel<F>> rivals(boolean suspect);

    @Override
    default Design design() {
        return plain().design();
    }

    @Override
    default Link link() {
        return plain().link();
    }

    @Override
    default Spline bestSpline(F state) {
        return plain().bestSpline(state);
    }

    @Override
    default RunLength defaultLength() {
        return plain().defaultLength();
    }

    @Override
    default int finestGrid() {
        return plain().finestGrid();
    }

    @Override
    default List<String> parameterNames() {
        return plain().parameterNames();
    }

    @Override
    default List<String> warnings(F best) {
        return plain().warnings(best);
    }
}
