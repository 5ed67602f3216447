package org.barsplines.msim;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.summary.Draws;
import org.barsplines.msim.internal.alignment.Frames;
import org.barsplines.msim.internal.curve.Curve;
import org.barsplines.msim.internal.curve.Placement;
import org.barsplines.msim.internal.curve.Units;
import org.barsplines.msim.internal.evidence.Evidence;

/**
 * What has been learned of the shapes, which is all that a new trace needs.
 *
 * @param priors the priors on a trace's coefficients
 * @param draws the draws
 */
public record MixturePosterior(TracePriors priors, Draws<MixtureDraw> draws) {
    private static final int DRAWS_USED = 48;

    public MixturePosterior {
        int count = draws.all().get(0).shapes().size();
        Checks.require(
                count > 0 && draws.all().stream().allMatch(draw -> draw.shapes().size() == count),
                "all draws must have the same, positive number of shapes");
    }

    public int shapeCount() {
        return draws.all().get(0).shapes().size();
    }

    /** Integrates over a new trace's coefficients under each shape, and averages over evenly spaced draws. */
    public Assignment classify(Trace trace) {
        Departures departures = draws.all().get(0).departures();
        Curve curve = departures == null ? Curve.of(trace, priors) : Curve.of(trace, priors, departures.resolution());
        int used = Math.min(DRAWS_USED, draws.all().size());
        double[] probabilities = new double[shapeCount()];
        double[] weights = new double[shapeCount()];
        Placement[] sums = new Placement[shapeCount()];
        Arrays.fill(sums, Placement.ZERO);
        for (int d = 0; d < used; d++) {
            MixtureDraw draw = draws.all().get((int) ((long) d * draws.all().size() / used));
            Evidence evidence = Evidence.of(curve, draw);
            for (int k = 0; k < sums.length; k++) {
                MixtureDraw.Shape shape = draw.shapes().get(k);
                double probability = evidence.probability(k);
                probabilities[k] += probability / used;
                Frame frame = shape.frame();
                if (frame != null) {
                    weights[k] += probability;
                    sums[k] = sums[k].plus(probability, Frames.align(frame, evidence.mean(k)));
                }
            }
        }
        int best = IntStream.range(0, sums.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> probabilities[k]))
                .orElseThrow();
        return new Assignment(
                trace.name(),
                Arrays.stream(probabilities)
                        .map(probability -> Math.min(1, probability))
                        .boxed()
                        .toList(),
                new Units(priors).inDataUnits(Placement.ZERO.plus(1 / weights[best], sums[best])));
    }
}
