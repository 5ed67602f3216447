package org.barsplines.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.cell.Limits;
import org.barsplines.data.internal.row.ReadOptions;
import org.barsplines.data.internal.row.Source;

/** A file, a folder or a stream, whose first bytes tell whether it holds rows or arrays. */
record PathOrigin(String name, Optional<Path> file, Opener opener) implements Origin {
    /** Gives the bytes. */
    @FunctionalInterface
    interface Opener {
        Source open() throws IOException;
    }

    static PathOrigin of(Path file) {
        return new PathOrigin(file.toString(), Optional.of(file), () -> Source.of(file, Limits.UNPACKED_BYTES));
    }

    static PathOrigin of(String name, InputStream stream) {
        return new PathOrigin(name, Optional.empty(), () -> Source.spool(stream, Limits.UNPACKED_BYTES));
    }

    @Override
    public Table read(ReadOptions options, Consumer<String> notes, Consumer<ColumnChoice> choose) {
        return with(options, origin -> origin.read(options, notes, choose));
    }

    @Override
    public Table readEvents(
            ReadOptions options, Consumer<String> notes, Optional<Boolean> ragged, Consumer<ColumnChoice> choose) {
        return with(options, origin -> origin.readEvents(options, notes, ragged, choose));
    }

    @Override
    public Stimuli readStimuli(ReadOptions options, Consumer<String> notes, TrialColumns names) {
        return with(options, origin -> origin.readStimuli(options, notes, names));
    }

    @Override
    public Recording readRecording(
            ReadOptions options, Consumer<String> notes, Consumer<ColumnChoice> reserve, EventQuery query) {
        return with(options, origin -> origin.readRecording(options, notes, reserve, query));
    }

    private <T> T with(ReadOptions options, Function<Origin, T> task) {
        boolean reading = false;
        try (Source source = opener.open()) {
            Origin origin = detect(source, options);
            reading = true;
            return task.apply(origin);
        } catch (InvalidInputException e) {
            // The readers name the file themselves.
            throw reading ? e : new InvalidInputException(name + ": " + e.getMessage());
        } catch (IOException e) {
            throw new InvalidInputException(name + ": " + FileText.describe(e));
        }
    }

    private Origin detect(Source source, ReadOptions options) throws IOException {
        Optional<ArrayFormat> format = ArrayFormat.of(source.path());
        if (options.variable() != null
                && format.filter(ArrayFormat::hasVariables).isEmpty()) {
            throw new InvalidInputException("--variable is for MATLAB and NWB files, which this is not;"
                    + " in a file of stimuli, --align names the variable");
        }
        return format.isPresent() ? new ArrayOrigin(name, source.path(), format.get()) : new FileOrigin(name, source);
    }
}
