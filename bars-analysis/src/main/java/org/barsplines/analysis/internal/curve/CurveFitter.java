package org.barsplines.analysis.internal.curve;

import java.util.List;
import java.util.stream.Stream;
import org.barsplines.analysis.model.Fitter;
import org.barsplines.analysis.model.Settings;

/** A fitter of a curve, and any terms beside it, to the rows of a table. */
public abstract class CurveFitter implements Fitter {
    protected final CurveOptions curve;
    protected final TermOptions terms;

    protected CurveFitter(Settings settings) {
        curve = new CurveOptions(settings);
        terms = new TermOptions(settings);
    }

    @Override
    public final List<String> sheetNames() {
        return Stream.concat(
                        terms.sheetNames().stream(),
                        Stream.of(NoisyOutcome.LOG_LIK).filter(any -> curve.wantsLogLik()))
                .toList();
    }

    @Override
    public final boolean canCompare() {
        return true;
    }
}
