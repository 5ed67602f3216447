package org.barsplines.cli.internal.classic;

import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.knots.KnotStart;

/** One data file under one of the two models, in the original's units. */
interface Problem {
    /** The part of the second column; the library's name for counts, so that their faults find their lines. */
    String RESPONSE = "counts";

    CurveModel<?> model();

    KnotStart start();

    /** In the order of the file. */
    double[] x();

    /** The factor from the library's curve to the original's mu. */
    double scale();

    /** Without constants, given mu at each x. */
    double logLikelihood(double[] mu);
}
