package org.barsplines.core.curve;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.barsplines.core.spline.Design;
import org.barsplines.core.summary.Draws;

/** Points out a run of outliers like signal that the noise has excused, which no check would then notice. */
final class ExcusedRun {
    private static final int LOOKS = 9;

    private ExcusedRun() {}

    /** Correlated noise is smooth by itself, so it gets no warning. */
    static Optional<String> warning(NoisyModel<?> model, Draws<CurveDraw> draws) {
        List<int[]> found = IntStream.range(0, LOOKS)
                .mapToObj(look ->
                        draws.all().get(look * draws.all().size() / LOOKS).coefficients())
                .filter(draw -> !draw.noise().isPlain() && !draw.noise().isCorrelated())
                .map(model::clusteredOutliers)
                .filter(rows -> rows.length > 0)
                .toList();
        if (2 * found.size() < LOOKS) {
            return Optional.empty();
        }
        Design design = model.design();
        double x = design.splineDomain().fromUnit(design.positions()[found.get(0)[1]]);
        return Optional.of(String.format(
                Locale.ROOT,
                "a run of outlying points, %.0f%% of the way along x, was taken for noise; it may be a narrow"
                        + " feature, which plain noise would follow",
                100 * design.observed().toUnit(x)));
    }
}
