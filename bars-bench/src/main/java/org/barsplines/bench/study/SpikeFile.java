package org.barsplines.bench.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.ColumnChoice.Kind;
import org.barsplines.data.Data;
import org.barsplines.data.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a recording, and its trials. */
final class SpikeFile {
    @Option(
            names = "--spikes",
            description = "For trials and units: a table of spikes with the unit first,"
                    + " and the columns condition, trial and time.")
    @Nullable
    Path spikes;

    @Option(
            names = "--domain",
            split = ",",
            paramLabel = "END",
            description = "For --spikes: A,B, the ends of a trial.")
    List<Double> ends = List.of();

    @Option(names = "--trials", description = "For --spikes: the trials in each condition, with silent ones.")
    int trials;

    Domain window() {
        return range("--domain", ends);
    }

    static Domain range(String option, List<Double> two) {
        if (two.size() != 2) {
            throw new InvalidInputException("--spikes needs " + option + " as A,B");
        }
        return new Domain(two.get(0), two.get(1));
    }

    /** The trials of each unit in each condition. */
    Map<String, Map<String, List<double[]>>> read() {
        Table table = Data.of(Objects.requireNonNull(spikes)).read(choice -> {
            choice.addIfGiven("unit", "--spikes", "1", Kind.LABEL);
            List.of("condition", "trial").forEach(name -> choice.addIfGiven(name, "--spikes", name, Kind.LABEL));
            choice.addIfGiven("time", "--spikes", "time", Kind.NUMBER);
        });
        Map<String, Map<String, List<double[]>>> units = new LinkedHashMap<>();
        for (int[] rows : table.groups(List.of("unit", "condition"))) {
            Table one = table.select(rows);
            List<double[]> all = new ArrayList<>();
            one.groups(List.of("trial"))
                    .forEach(trial -> all.add(one.select(trial).values("time")));
            all.addAll(Collections.nCopies(Math.max(0, trials - all.size()), new double[0]));
            units.computeIfAbsent(one.column("unit").label(0), any -> new TreeMap<>())
                    .put(one.column("condition").label(0), all);
        }
        return units;
    }
}
