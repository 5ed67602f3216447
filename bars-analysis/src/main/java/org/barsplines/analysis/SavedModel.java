package org.barsplines.analysis;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.setting.ReadingSettings;
import org.barsplines.analysis.internal.store.ModelFile;
import org.barsplines.analysis.internal.store.Question;
import org.barsplines.analysis.internal.store.StoredFit;
import org.barsplines.analysis.model.Model;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Data;
import org.barsplines.data.Sheet;

/**
 * A fit that can predict: model.json.gz, of this release or any earlier one. Immutable. The file is read when a
 * prediction is first asked for. The fits of groups are read again each time, one by one, so that they need not all
 * fit in memory.
 */
public final class SavedModel {

    private final StoredFit stored;
    private final Settings settings;
    private final Consumer<String> warnings;

    private SavedModel(StoredFit stored, Settings settings, Consumer<String> warnings) {
        this.stored = stored;
        this.settings = settings;
        this.warnings = warnings;
    }

    private SavedModel(StoredFit stored) {
        this(stored, Settings.of(settings()), Analysis::log);
    }

    /** Opens a result folder, or its model.json.gz, whose model is {@linkplain Models#installed installed}. */
    public static SavedModel load(Path path) {
        return load(path, Models.installed());
    }

    /** The same, whose model is one of these. */
    public static SavedModel load(Path path, Models models) {
        Path file = Files.isDirectory(path) ? path.resolve(ModelFile.NAME) : path;
        return new SavedModel(new StoredFit(file.toString(), () -> Files.newInputStream(file), models::find));
    }

    /** Opens the bytes that {@link #writeTo} wrote. */
    public static SavedModel of(byte[] bytes) {
        return of(bytes.clone(), Models.installed()::find);
    }

    static SavedModel of(byte[] bytes, Function<String, Optional<Model>> models) {
        return new SavedModel(new StoredFit(ModelFile.NAME, () -> new ByteArrayInputStream(bytes), models));
    }

    /** The settings of a prediction: what is asked for, and those of reading. */
    public static List<Setting<?>> settings() {
        return Stream.concat(Question.SETTINGS.stream(), ReadingSettings.ALL.stream())
                .toList();
    }

    /** Gives a value to one of the {@link #settings}. */
    public SavedModel set(String name, Object value) {
        return new SavedModel(stored, settings.with(name, value), warnings);
    }

    /** Hears the warnings of reading new data, such as of dropped rows. By default they are logged. */
    public SavedModel onWarning(Consumer<String> listener) {
        return new SavedModel(stored, settings, listener);
    }

    /**
     * The table that {@code bars predict} prints.
     *
     * @throws InvalidInputException if the data do not suit the model, or its file is missing, damaged or too new
     */
    public Sheet predict(Data data) {
        return stored.predict(ReadingSettings.apply(settings, data), new Question(settings), warnings);
    }

    /** Writes the bytes of model.json.gz, and leaves the stream open. */
    public void writeTo(OutputStream out) throws IOException {
        stored.copyTo(out);
    }
}
