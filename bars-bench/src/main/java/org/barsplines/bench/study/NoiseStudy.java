package org.barsplines.bench.study;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.barsplines.bench.Markdown;
import org.barsplines.bench.Mgcv;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseKind;
import org.jspecify.annotations.Nullable;

/** Error and coverage under noise that the fit is not told of, beside plain noise and beside mgcv, which is told. */
final class NoiseStudy {
    /** Plain fits chase the noise with many knots, and would run for long without converging. */
    private static final int PLAIN_ITERATIONS = 4000;

    private NoiseStudy() {}

    static void run(PrintWriter out, Map<NoisyDesign, List<Replicate>> designs, @Nullable Mgcv peer)
            throws IOException {
        Markdown table = new Markdown(
                out,
                List.of(
                        "design",
                        "mean squared error",
                        "plain noise",
                        "mgcv, adaptive",
                        "mgcv, thin plate",
                        "pointwise, %",
                        "band, %",
                        "kind found, %",
                        "converged, %",
                        "model passes, %"));
        for (Map.Entry<NoisyDesign, List<Replicate>> entry : designs.entrySet()) {
            NoiseKind kind = entry.getKey().kind();
            List<Replicate> design = entry.getValue();
            List<Scores> scores = design.parallelStream()
                    .map(data -> Scores.of(data, OptionalDouble.empty()))
                    .toList();
            double[] plain = design.parallelStream()
                    .mapToDouble(data -> data.squaredError(data.fit(
                                    Noise.plain(),
                                    builder -> builder.threads(1).chains(2).iterations(PLAIN_ITERATIONS))
                            .curve()
                            .estimates(data.x(), 0.5)))
                    .toArray();
            table.row(
                    entry.getKey().label(),
                    Scores.mean(scores, Scores::squaredError),
                    Markdown.meanAndError(plain),
                    peer == null ? "" : errors(peer, kind, true, design),
                    peer == null ? "" : errors(peer, kind, false, design),
                    Scores.mean(scores, Scores::pointwise),
                    Scores.percent(scores, Scores::inBand),
                    Scores.percent(scores, one -> one.noise().contains(kind)),
                    Scores.percent(scores, Scores::converged),
                    Scores.percent(scores, Scores::passes));
        }
    }

    private static String errors(Mgcv peer, NoiseKind kind, boolean adaptive, List<Replicate> design)
            throws IOException {
        return Markdown.meanAndError(Contender.of(peer, kind.name(), adaptive).errors(design));
    }
}
