package org.barsplines.bench.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.barsplines.analysis.Analysis;
import org.barsplines.bench.Mgcv;
import org.barsplines.bench.Scratch;
import org.barsplines.data.Data;
import org.jspecify.annotations.Nullable;

/** The README's fit, as a session of Python or R pays for it, and as a whole command. */
final class SmallRace {
    /** The length of a run depends on its seed. */
    private static final int SEEDS = 5;

    private SmallRace() {}

    static void run(Race race, Scratch scratch, Path home, @Nullable Mgcv peer) throws IOException {
        Path file = home.resolve("examples/data/motorcycle.csv").toAbsolutePath();
        Analysis analysis = Analysis.named("normal").set("no-report", true).onWarning(warning -> {});
        race.run(
                "the README's fit, warm (processor s)",
                () -> Race.processorSeconds(() -> {
                            for (int seed = 1; seed <= SEEDS; seed++) {
                                analysis.set("seed", seed).fitInto(Data.of(file), scratch.file("fit"));
                            }
                        })
                        / SEEDS,
                "mgcv",
                peer == null ? null : () -> peer.secondsForMeanAndSpread(scratch, file));
        List<String> command = List.of(home.resolve("bars").toAbsolutePath().toString(), "normal", file.toString());
        race.run("the same as a whole command (wall s)", () -> scratch.run(command, Map.of()), "", null);
    }
}
