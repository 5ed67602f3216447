package org.barsplines.analysis.internal.curve;

import java.util.List;
import org.barsplines.analysis.model.Fitter;

/** A fitter of one curve to the rows of a table. */
public interface CurveFitter extends Fitter {
    @Override
    default List<String> sheetNames() {
        return List.of("fitted.csv", "curve.csv");
    }

    @Override
    default boolean canCompare() {
        return true;
    }
}
