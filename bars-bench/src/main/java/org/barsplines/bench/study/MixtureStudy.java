package org.barsplines.bench.study;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.bench.Markdown;
import org.barsplines.msim.Msim;
import org.barsplines.msim.MsimFit;

/** MSIM on the simulated sets of traces, as they are and with slow noise added. */
final class MixtureStudy {
    private MixtureStudy() {}

    static void run(PrintWriter out, Path folder, int seeds) {
        Markdown table = new Markdown(
                out,
                List.of(
                        "traces",
                        "slow noise",
                        "K by seed",
                        "noise found",
                        "converged",
                        "correct",
                        "expected correct"));
        for (String name : List.of("one-shape", "two-shapes-quiet", "two-shapes-noisy", "three-shapes")) {
            LabelledTraces clean = LabelledTraces.read(folder.resolve("curves-" + name + ".csv"));
            for (boolean slow : new boolean[] {false, true}) {
                List<MsimFit> fits = IntStream.rangeClosed(1, seeds)
                        .mapToObj(seed -> Msim.builder()
                                .seed(seed)
                                .build()
                                .fit((slow ? clean.withSlowNoise(new SplittableRandom(-seed)) : clean).traces()))
                        .toList();
                table.row(
                        name,
                        slow ? "added" : "",
                        each(fits, MsimFit::shapeCount),
                        count(fits, fit -> !fit.noise().isEmpty()),
                        count(fits, fit -> fit.diagnostics().converged()),
                        each(fits, clean::correct),
                        each(fits, MixtureStudy::expectedCorrect));
            }
        }
    }

    private static long expectedCorrect(MsimFit fit) {
        return Math.round(fit.assignments().stream()
                .mapToDouble(curve -> curve.probabilities().get(curve.shape()))
                .sum());
    }

    static String each(List<MsimFit> fits, Function<MsimFit, Object> figure) {
        return fits.stream().map(figure).map(String::valueOf).collect(Collectors.joining(", "));
    }

    static String count(List<MsimFit> fits, Predicate<MsimFit> holds) {
        return fits.stream().filter(holds).count() + " of " + fits.size();
    }
}
