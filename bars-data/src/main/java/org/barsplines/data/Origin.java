package org.barsplines.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.array.Field;
import org.barsplines.data.internal.array.Fields;
import org.barsplines.data.internal.array.TrainSet;
import org.barsplines.data.internal.row.ReadOptions;

/** Where the rows of a {@link Data} are. */
interface Origin {
    String ONLY_NWB = "--intervals is for NWB files, which this is not";

    /** Reads a table, given a choice of its columns. */
    @FunctionalInterface
    interface Reader {
        Table read(Consumer<ColumnChoice> choose);
    }

    /** What messages call it. */
    String name();

    /** Reads a table. */
    Table read(ReadOptions options, Consumer<String> notes, Consumer<ColumnChoice> choose);

    /** Reads events, as {@link Data#readEvents} describes. */
    Table readEvents(
            ReadOptions options, Consumer<String> notes, Optional<Boolean> ragged, Consumer<ColumnChoice> choose);

    /** Reads stimuli, as {@link Data#readStimuli} describes. */
    default Stimuli readStimuli(ReadOptions options, Consumer<String> notes, TrialColumns names) {
        if (names.intervals() != null) {
            throw new InvalidInputException(name() + ": " + ONLY_NWB);
        }
        return Stimuli.ofRows(choose -> read(options, notes, choose), names);
    }

    /** Reads events with their stimuli, as {@link Data#readRecording} describes. */
    default Recording readRecording(
            ReadOptions options, Consumer<String> notes, Consumer<ColumnChoice> reserve, EventQuery query) {
        refuseIdleOptions(name() + ": ", query, query.stimuli() != null, false);
        Recording read = Recording.ofRows(
                choose -> readEvents(options, notes, query.ragged(), choose),
                query.stimuli(),
                reserve.andThen(query.choose()));
        if (read.form() == Recording.Form.ROWS || query.stimuli() == null) {
            return read;
        }
        // Beside stimuli, each line is the long train of one unit.
        Table lines = read.events();
        List<double[]> times = new ArrayList<>();
        lines.groups(List.of("trial"))
                .forEach(rows -> times.add(lines.select(rows).values("x")));
        Field unit = Field.count("unit", times.size(), i -> i);
        return Recording.ofTrains(
                name(),
                TrainSet.of(times, Fields.of(List.of(unit)), false, lines.warnings()),
                lines.column("x").unit(),
                query.stimuli(),
                reserve);
    }

    /** An option that could have no effect shows that the file is not what the user takes it for. */
    static void refuseIdleOptions(String prefix, EventQuery query, boolean hasStimuli, boolean hasClusters) {
        if (!hasStimuli && query.trials().intervals() != null) {
            throw new InvalidInputException(prefix + ONLY_NWB);
        }
        if (!hasStimuli && query.trials().align() != null) {
            throw new InvalidInputException(prefix + "--align needs --stimuli, or an NWB file with a table of trials");
        }
        if (!hasClusters && !query.clusterLabels().isEmpty()) {
            throw new InvalidInputException(prefix + "--clusters is for Phy folders, which this is not");
        }
    }
}
