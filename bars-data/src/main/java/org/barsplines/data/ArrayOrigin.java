package org.barsplines.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.array.ArrayFile;
import org.barsplines.data.internal.array.Fields;
import org.barsplines.data.internal.array.Hdf;
import org.barsplines.data.internal.array.TrainSet;
import org.barsplines.data.internal.row.ReadOptions;
import org.barsplines.data.internal.row.Source;

/** Arrays in a file or a folder. */
record ArrayOrigin(String name, Path path, ArrayFormat format) implements Origin {
    private static final String START = "start_time";

    /** Takes something from an open file. */
    @FunctionalInterface
    private interface Task<T> {
        T apply(ArrayFile file) throws IOException;
    }

    @Override
    public Table read(ReadOptions options, Consumer<String> notes, Consumer<ColumnChoice> choose) {
        return with(options, file -> FieldTables.read(name, file.table(), "--variable", options, choose));
    }

    @Override
    public Table readEvents(
            ReadOptions options, Consumer<String> notes, Optional<Boolean> ragged, Consumer<ColumnChoice> choose) {
        return read(options, notes, choose);
    }

    @Override
    public Stimuli readStimuli(ReadOptions options, Consumer<String> notes, TrialColumns names) {
        return with(options, file -> {
            Optional<Stimuli> trials = trials(file, names);
            return (trials.isPresent() ? trials.get() : Stimuli.ofFields(name, file.table(), names)).loaded();
        });
    }

    private Optional<Stimuli> trials(ArrayFile file, TrialColumns names) {
        if (format != ArrayFormat.NWB && names.intervals() != null) {
            throw new InvalidInputException(ONLY_NWB);
        }
        return file.intervals(names.intervals()).map(table -> Stimuli.ofFields(name, table, names.alignedTo(START)));
    }

    @Override
    public Recording readRecording(
            ReadOptions options, Consumer<String> notes, Consumer<ColumnChoice> reserve, EventQuery query) {
        return with(options, file -> {
            Stimuli stimuli = query.stimuli() != null
                    ? query.stimuli()
                    : trials(file, query.trials()).orElse(null);
            Origin.refuseIdleOptions("", query, stimuli != null, format == ArrayFormat.PHY);
            Optional<TrainSet> trains = file.trains(query);
            if (trains.isPresent()) {
                return Recording.ofTrains(name, trains.get(), Unit.NUMBER, stimuli, reserve);
            }
            Fields fields = file.table();
            return Recording.ofRows(
                    choose -> FieldTables.read(name, fields, "--variable", options, choose),
                    stimuli,
                    reserve.andThen(query.choose()));
        });
    }

    private <T> T with(ReadOptions options, Task<T> task) {
        try (ArrayFile file = format.open(path, options.variable())) {
            return task.apply(file);
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError | InternalError e) {
            // The libraries trust the lengths and addresses in a file, so damage shows as almost any failure.
            throw refusal(e);
        }
    }

    private InvalidInputException refusal(Throwable failure) {
        String cause = failure instanceof OutOfMemoryError
                ? "it is damaged, or needs a larger heap, as in JAVA_OPTS=-Xmx8g"
                : Hdf.unsupported(failure).orElse("it is damaged, or uses a feature that is not supported");
        return new InvalidInputException(name + ": "
                + Source.refusal(failure, "this cannot be read as " + format.description + "; " + cause)
                        .getMessage());
    }
}
