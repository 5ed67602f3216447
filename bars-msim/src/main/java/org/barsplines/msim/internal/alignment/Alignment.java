package org.barsplines.msim.internal.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.barsplines.core.summary.Diagnostics;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Sample;
import org.barsplines.msim.MixturePosterior;
import org.barsplines.msim.internal.chain.Problem;
import org.barsplines.msim.internal.chain.RawDraw;

/** The draws of a run under common labels and in common frames. */
public final class Alignment {
    private static final int WATCHED_POINTS = 5;
    private static final int WATCHED_CURVES = 5;

    final Draws<RawDraw> draws;
    public final Relabelling relabelling;
    public final List<ShapeAlignment> shapes = new ArrayList<>();
    /** For each shape, the label that each draw has for it. */
    private final int[][] own;

    private final Problem problem;

    public Alignment(Draws<RawDraw> draws, Problem problem) {
        this.draws = draws;
        this.problem = problem;
        relabelling = new Relabelling(draws.all());
        own = new int[relabelling.labels[0].length][draws.all().size()];
        for (int d = 0; d < relabelling.labels.length; d++) {
            for (int label = 0; label < own.length; label++) {
                own[relabelling.labels[d][label]][d] = label;
            }
        }
        for (int[] labels : own) {
            int shape = shapes.size();
            shapes.add(new ShapeAlignment(
                    draws.all(),
                    labels,
                    problem,
                    Arrays.stream(relabelling.probabilities)
                            .mapToDouble(row -> row[shape])
                            .toArray()));
        }
    }

    /** The draws' indices, by chain. */
    private Draws<Integer> indices() {
        return Draws.of(IntStream.range(0, draws.chainCount())
                .mapToObj(chain -> IntStream.range(chain * draws.perChain(), (chain + 1) * draws.perChain())
                        .boxed()
                        .toList())
                .toList());
    }

    public MixturePosterior mixture() {
        return new MixturePosterior(
                problem.priors(),
                indices()
                        .map(d -> draws.all()
                                .get(d)
                                .shared(
                                        problem.priors(),
                                        k -> own[k][d],
                                        k -> shapes.get(k).frames.get(d))));
    }

    /** Only quantities that depend on neither labels nor frames, or that have been freed of them. */
    public Diagnostics diagnostics() {
        Map<String, Sample> watched = MixtureScalars.of(mixture());
        watched.keySet().removeIf(name -> name.startsWith("knot_count"));
        for (int k = 0; k < shapes.size(); k++) {
            ShapeAlignment shape = shapes.get(k);
            for (int j = 0; j < WATCHED_POINTS && !shape.references.isEmpty(); j++) {
                double[] at = {shape.range().fromUnit((j + 0.5) / WATCHED_POINTS)};
                watched.put("shape_" + (k + 1) + "[" + (j + 1) + "]", indices().sample(d -> shape.values(d, at)[0]));
            }
        }
        int count = Math.min(WATCHED_CURVES, problem.curves().size());
        for (int j = 0; j < count; j++) {
            int curve = j * problem.curves().size() / count;
            double[] at = {problem.starts().get(curve).m()};
            watched.put("fitted[" + (curve + 1) + "]", draws.sample(draw -> draw.fitted(curve, at)[0]));
        }
        return Diagnostics.of(watched);
    }
}
