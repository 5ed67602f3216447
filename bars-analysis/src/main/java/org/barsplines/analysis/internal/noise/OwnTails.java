package org.barsplines.analysis.internal.noise;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.data.Json;
import org.barsplines.data.Node;
import org.hipparchus.special.Erf;

/** A user's law of tails as a table of its quantiles, so that a saved model predicts without the user's code. */
final class OwnTails {
    /** The table is at the standard Normal's quantiles 0, STEP, 2·STEP and so on. */
    private static final double STEP = 0.02;

    private static final int POINTS = 251;

    private final double[] quantiles;
    /** For each draw, 1 if it has this law. */
    private final double[] present;

    private OwnTails(double[] quantiles, double[] present) {
        this.quantiles = quantiles;
        this.present = present;
    }

    static Optional<OwnTails> of(List<NoiseDraw> draws) {
        return draws.stream()
                .filter(NoiseDraw::hasOwnTails)
                .findFirst()
                .map(law -> new OwnTails(
                        IntStream.range(0, POINTS)
                                .mapToDouble(i -> law.quantile(1 - Erf.erfc(i * STEP / Math.sqrt(2)) / 2))
                                .toArray(),
                        draws.stream()
                                .mapToDouble(draw -> draw.hasOwnTails() ? 1 : 0)
                                .toArray()));
    }

    static Optional<OwnTails> read(Node saved, int draws) {
        return Optional.of(saved)
                .filter(Node::isPresent)
                .map(node -> new OwnTails(
                        node.get("quantiles").numbers(POINTS),
                        node.get("present").numbers(draws)));
    }

    Map<String, Object> json() {
        return Json.object("quantiles", quantiles, "present", present);
    }

    boolean appliesTo(int draw) {
        return present[draw] > 0;
    }

    /** The quantile at the probability below a standard Normal value. */
    double quantile(double normal) {
        double place = Math.abs(normal) / STEP;
        int below = Math.min(POINTS - 2, (int) place);
        return Math.copySign(quantiles[below] + (place - below) * (quantiles[below + 1] - quantiles[below]), normal);
    }
}
