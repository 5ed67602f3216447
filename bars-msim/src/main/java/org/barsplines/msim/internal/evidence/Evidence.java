package org.barsplines.msim.internal.evidence;

import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.core.internal.LogSums;
import org.barsplines.msim.MixtureDraw;
import org.barsplines.msim.internal.curve.Curve;
import org.barsplines.msim.internal.warp.Placer;

/** How probable a curve is under one draw of the mixture. */
public final class Evidence {
    private Evidence() {}

    /** The integral over a curve's coefficients under each shape. */
    public static List<Placer.Integral> byShape(Curve curve, MixtureDraw draw) {
        double variance = Math.pow(draw.sigma() / curve.priors.amplitude().mean(), 2);
        return draw.shapes().stream()
                .map(shape -> new Placer(curve, shape.spline(), variance))
                .map(placer -> placer.integrate(placer.climb(placer.scan())))
                .toList();
    }

    /** The log density of a curve with its shape and coefficients integrated out, up to a constant. */
    public static double logTotal(List<Placer.Integral> integrals, MixtureDraw draw) {
        return LogSums.logSumExp(IntStream.range(0, integrals.size())
                .mapToDouble(k -> Math.log(draw.shapes().get(k).share())
                        + integrals.get(k).logEvidence())
                .toArray());
    }
}
