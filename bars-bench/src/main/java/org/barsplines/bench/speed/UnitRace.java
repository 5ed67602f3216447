package org.barsplines.bench.speed;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.analysis.Analysis;
import org.barsplines.bench.Mgcv;
import org.barsplines.bench.Scratch;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.ColumnChoice.Kind;
import org.barsplines.data.Data;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The whole default job on the units of a real recording, beside mgcv, in processor time. */
final class UnitRace {
    private static final List<String> LABELS = List.of("unit", "condition", "trial");

    @Option(names = "--spikes", description = "For units: a table with the columns unit, condition, trial and time.")
    @Nullable
    Path spikes;

    @Option(names = "--domain", split = ",", paramLabel = "END", description = "For units: A,B, the ends of a trial.")
    List<Double> ends = List.of();

    @Option(names = "--trials", description = "For units: the trials in each condition.")
    int trials;

    @Option(
            names = "--units",
            description = "For units: the most fits of a unit in a condition, spread over the table (default: 20).")
    int most = 20;

    private long converged;

    void run(Race race, Scratch scratch, @Nullable Mgcv peer) throws IOException {
        if (spikes == null || ends.size() != 2 || trials < 1 || most < 1) {
            throw new InvalidInputException(
                    "units needs --spikes FILE, --domain A,B and positive --trials and --units");
        }
        Domain domain = new Domain(ends.get(0), ends.get(1));
        Path chosen = scratch.file("spikes.csv");
        int fits = choose(spikes, chosen);
        Analysis analysis = Analysis.named("events")
                .set("by", "unit,condition")
                .set("domain", domain.lower() + "," + domain.upper())
                .set("trials", trials)
                .set("threads", 1);
        race.run(
                "a unit's whole job, over " + fits + " units (processor ms)",
                () -> 1e3 * Race.processorSeconds(() -> fit(analysis, chosen, scratch.file("fits"))) / fits,
                "mgcv",
                peer == null ? null : () -> 1e3 * peer.secondsPerUnit(scratch, chosen, domain, trials));
        race.note("units that converged", converged + " of " + fits);
    }

    /** Copies evenly spread units, and returns their number. */
    private int choose(Path from, Path to) throws IOException {
        Table table = Data.of(from).read(choice -> {
            LABELS.forEach(name -> choice.addIfGiven(name, "--spikes", name, Kind.LABEL));
            choice.addIfGiven("time", "--spikes", "time", Kind.NUMBER);
        });
        List<int[]> units = table.groups(List.of("unit", "condition"));
        int count = Math.min(most, units.size());
        Table kept = table.select(IntStream.range(0, count)
                .flatMap(i -> Arrays.stream(units.get((int) ((i + 0.5) * units.size() / count))))
                .toArray());
        Sheet.Builder sheet = Sheet.builder(kept.size());
        kept.roles().forEach(role -> sheet.add(role, kept.column(role)::cell));
        try (OutputStream out = Files.newOutputStream(to)) {
            sheet.build().writeCsv(out, true);
        }
        return count;
    }

    private void fit(Analysis analysis, Path file, Path folder) throws IOException {
        converged = analysis.fitInto(Data.of(file), folder).figures().get("groups").items().stream()
                .filter(group -> group.get("diagnostics").get("converged").is("true"))
                .count();
    }
}
