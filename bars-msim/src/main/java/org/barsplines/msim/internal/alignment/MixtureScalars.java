package org.barsplines.msim.internal.alignment;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Sample;
import org.barsplines.msim.MixtureDraw;
import org.barsplines.msim.MixturePosterior;

/** σ, and each shape's share and number of knots, by name. */
public final class MixtureScalars {
    private MixtureScalars() {}

    public static Map<String, Sample> of(MixturePosterior mixture) {
        Draws<MixtureDraw> draws = mixture.draws();
        Map<String, Sample> scalars = new LinkedHashMap<>();
        scalars.put("sigma", draws.sample(MixtureDraw::sigma));
        IntStream.range(0, mixture.shapeCount()).forEach(k -> {
            scalars.put(
                    "share_" + (k + 1),
                    draws.sample(draw -> draw.shapes().get(k).share()));
            scalars.put(
                    "knot_count_" + (k + 1),
                    draws.sample(draw -> draw.shapes().get(k).spline().knots().size()));
        });
        return scalars;
    }
}
