package org.barsplines.msim;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Sample;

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

    Map<String, Sample> scalars() {
        Map<String, Sample> scalars = new LinkedHashMap<>();
        scalars.put("sigma", draws.sample(MixtureDraw::sigma));
        IntStream.range(0, shapeCount()).forEach(k -> {
            scalars.put(
                    "share_" + (k + 1),
                    draws.sample(draw -> draw.shapes().get(k).share()));
            scalars.put(
                    "knot_count_" + (k + 1),
                    draws.sample(draw -> draw.shapes().get(k).spline().knots().size()));
        });
        return scalars;
    }

    /** Integrates over a new trace's coefficients under each shape, and averages over evenly spaced draws. */
    public Assignment classify(Trace trace) {
        Curve curve = new Curve(trace, priors);
        int used = Math.min(DRAWS_USED, draws.all().size());
        double[] probabilities = new double[shapeCount()];
        double[] weights = new double[shapeCount()];
        Placement[] sums = new Placement[shapeCount()];
        Arrays.fill(sums, Placement.ZERO);
        for (int d = 0; d < used; d++) {
            MixtureDraw draw = draws.all().get((int) ((long) d * draws.all().size() / used));
            List<Placer.Integral> integrals = integrate(curve, draw);
            double total = logEvidence(integrals, draw);
            for (int k = 0; k < sums.length; k++) {
                MixtureDraw.Shape shape = draw.shapes().get(k);
                double probability = shape.share() * Math.exp(integrals.get(k).logEvidence() - total);
                probabilities[k] += probability / used;
                Frame frame = shape.frame();
                if (frame != null) {
                    weights[k] += probability;
                    sums[k] = sums[k].plus(
                            probability, frame.align(integrals.get(k).mean()));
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
                priors.inDataUnits(Placement.ZERO.plus(1 / weights[best], sums[best])));
    }

    List<Placer.Integral> integrate(Curve curve, MixtureDraw draw) {
        double variance = Math.pow(draw.sigma() / priors.amplitude().mean(), 2);
        return draw.shapes().stream()
                .map(shape -> new Placer(curve, shape.spline(), variance))
                .map(placer -> placer.integrate(placer.climb(placer.scan())))
                .toList();
    }

    /** The log density of a curve with its shape and coefficients integrated out, up to a constant. */
    static double logEvidence(List<Placer.Integral> integrals, MixtureDraw draw) {
        return LogSums.logSumExp(IntStream.range(0, integrals.size())
                .mapToDouble(k -> Math.log(draw.shapes().get(k).share())
                        + integrals.get(k).logEvidence())
                .toArray());
    }
}
