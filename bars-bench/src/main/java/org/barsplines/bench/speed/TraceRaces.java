package org.barsplines.bench.speed;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.barsplines.bench.Markdown;
import org.barsplines.bench.study.LabelledTraces;
import org.barsplines.msim.Msim;
import org.barsplines.msim.MsimFit;

/** MSIM on long traces and on many, from the choice of K to the fitted values. It has no peer. */
final class TraceRaces {
    private TraceRaces() {}

    static void run(Race race) {
        for (int[] size : new int[][] {{100, 101}, {20, 10_000}, {1000, 200}}) {
            SplittableRandom random = new SplittableRandom(1);
            LabelledTraces clean = LabelledTraces.peaks(size[0], size[1], random);
            String name = "MSIM on " + size[0] + " traces of " + size[1] + " points";
            time(race, name, clean);
            time(race, name + " with slow noise", clean.withSlowNoise(random));
        }
    }

    private static void time(Race race, String name, LabelledTraces set) {
        long started = System.nanoTime();
        MsimFit fit = Msim.builder().build().fit(set.traces());
        IntStream.range(0, set.traces().size()).forEach(i -> fit.fitted(i, 0.95));
        race.note(
                name + ", all cores (s)",
                String.format(
                        Locale.ROOT,
                        "%s; K = %d, %d correct, R-hat %.3f, ESS %.0f",
                        Markdown.figure((System.nanoTime() - started) / 1e9),
                        fit.shapeCount(),
                        set.correct(fit),
                        fit.diagnostics().maxRhat(),
                        fit.diagnostics().minEss()));
    }
}
