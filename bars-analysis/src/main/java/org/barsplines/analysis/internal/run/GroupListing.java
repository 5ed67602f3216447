package org.barsplines.analysis.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.barsplines.analysis.internal.noise.NoiseAccount;
import org.barsplines.report.Listing;

/** The table of groups in the text and the report. */
final class GroupListing {
    private static final int ESTIMATES_SHOWN = 2;

    private GroupListing() {}

    /** Lists at most so many entries, of which at least one was fitted. */
    static Listing of(List<String> groupColumns, List<Batch.Entry> entries, int most) {
        Batch.Entry fitted = entries.stream()
                .filter(entry -> entry.failure().isEmpty())
                .findFirst()
                .orElseThrow();
        List<String> columns = new ArrayList<>(groupColumns);
        fitted.estimates().stream().limit(ESTIMATES_SHOWN).forEach(line -> columns.add(line.name()));
        if (fitted.headline().containsKey("peak_shape")) {
            columns.add("shape");
        }
        if (fitted.headline().containsKey("noise_model")) {
            columns.add("noise");
        }
        columns.addAll(List.of("status", "checks"));
        return new Listing(
                entries.size() > most ? "The first " + most + " groups; all are in groups.csv" : "Groups",
                columns,
                entries.stream()
                        .limit(most)
                        .map(entry -> cells(entry, columns.size()))
                        .toList());
    }

    private static List<String> cells(Batch.Entry entry, int count) {
        List<String> cells = new ArrayList<>(entry.labels());
        entry.estimates().stream()
                .limit(ESTIMATES_SHOWN)
                .forEach(line ->
                        cells.add(line.mean() + (line.interval().isEmpty() ? "" : " (" + line.interval() + ")")));
        if (entry.headline().containsKey("peak_shape")) {
            cells.add(shape(entry));
        }
        if (entry.headline().get("noise_probability") instanceof Double probability) {
            cells.add(entry.headline().get("noise_model")
                    + (probability.isNaN() ? "" : " (" + NoiseAccount.percent(probability) + ")"));
        }
        List<String> verdicts = entry.failure().isPresent()
                ? List.of("failed", "")
                : List.of(entry.converged() ? "ok" : "not converged", checks(entry.verdict()));
        cells.addAll(Collections.nCopies(count - verdicts.size() - cells.size(), ""));
        cells.addAll(verdicts);
        return cells;
    }

    private static String shape(Batch.Entry entry) {
        return entry.headline().get("peak_shape")
                + (Boolean.FALSE.equals(entry.headline().get("peak_clear")) ? ", no clear peak" : "");
    }

    private static String checks(ModelVerdict verdict) {
        return verdict.failed().isEmpty() ? verdict.status().word() : "fails " + String.join(", ", verdict.failed());
    }
}
