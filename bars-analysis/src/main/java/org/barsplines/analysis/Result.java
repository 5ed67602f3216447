package org.barsplines.analysis;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.store.HeldFiles;
import org.barsplines.analysis.internal.store.ModelFile;
import org.barsplines.analysis.internal.store.ResultFolder;
import org.barsplines.analysis.model.Model;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Sheet;

/** The results of a run, held in memory. */
public final class Result {
    private static final String CSV = ".csv";

    private final Model model;
    private final HeldFiles files;
    private final Summary summary;
    private final Set<Path> inputs;

    Result(Model model, HeldFiles files, Summary summary, Set<Path> inputs) {
        this.inputs = inputs;
        this.model = model;
        this.files = files;
        this.summary = summary;
    }

    public Summary summary() {
        return summary;
    }

    /** The names of the tables, which are those of the CSV files without their ending: "curve", "draws" and so on. */
    public List<String> sheetNames() {
        return files.sheetNames().stream()
                .map(name -> name.substring(0, name.length() - CSV.length()))
                .toList();
    }

    /** The table of this name. */
    public Sheet sheet(String name) {
        return files.sheet(name + CSV)
                .orElseThrow(() -> new InvalidInputException(
                        "there is no table '" + name + "'; the tables are " + String.join(", ", sheetNames())));
    }

    /** The fit, ready to predict or to be stored. */
    public SavedModel model() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            files.write(ModelFile.NAME, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return SavedModel.of(bytes.toByteArray(), name -> Optional.of(model));
    }

    /** Writes the folder that the command would. Earlier results there are replaced, and no other file is touched. */
    public void writeTo(Path folder) throws IOException {
        List<String> names = Stream.concat(files.names().stream(), Stream.of(ResultFolder.SUMMARY))
                .toList();
        try (ResultFolder out = new ResultFolder(folder, names, inputs)) {
            files.copyTo(out);
            out.commit(summary.tree());
        }
    }
}
