package org.barsplines.analysis.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.barsplines.analysis.internal.noise.NoiseAccount;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.Unit;
import org.barsplines.report.Listing;
import org.barsplines.report.Wording;

/** The table of groups in the text and the report. */
final class GroupListing {
    private static final int ESTIMATES_SHOWN = 2;

    private GroupListing() {}

    /** Lists at most so many entries, of which at least one was fitted. */
    static Listing of(List<String> groupColumns, List<Batch.Entry> entries, int most) {
        Batch.Entry fitted = firstFitted(entries);
        List<String> columns = new ArrayList<>(groupColumns);
        if (fitted.headline().containsKey(Responses.Q)) {
            columns.addAll(List.of("response", "response q", "onset"));
        }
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

    static Batch.Entry firstFitted(List<Batch.Entry> entries) {
        return entries.stream()
                .filter(entry -> entry.failure().isEmpty())
                .findFirst()
                .orElseThrow();
    }

    private static List<String> cells(Batch.Entry entry, int count) {
        List<String> cells = new ArrayList<>(entry.labels());
        cells.replaceAll(Batch::oneLine);
        if (entry.headline().containsKey(Responses.Q)) {
            cells.add(String.valueOf(entry.headline().getOrDefault(Responses.DIRECTION, "")));
            cells.add(Wording.probability(entry.figure(Responses.Q)));
            cells.add(onset(entry));
        }
        entry.estimates().stream().limit(ESTIMATES_SHOWN).forEach(line -> cells.add(cell(line)));
        if (entry.headline().containsKey("peak_shape")) {
            cells.add(shape(entry));
        }
        if (entry.headline().containsKey("noise_model")) {
            double probability = entry.figure("noise_probability");
            cells.add(entry.headline().get("noise_model")
                    + (Double.isNaN(probability) ? "" : " (" + NoiseAccount.percent(probability) + ")"));
        }
        List<String> verdicts =
                entry.failure().isPresent() ? List.of("failed", "") : List.of(status(entry), checks(entry.verdict()));
        cells.addAll(Collections.nCopies(count - verdicts.size() - cells.size(), ""));
        cells.addAll(verdicts);
        return cells;
    }

    private static String status(Batch.Entry entry) {
        return (entry.converged() ? "converged" : "not converged")
                + (entry.messages().isEmpty()
                        ? ""
                        : ", " + Wording.count(entry.messages().size(), "warning"));
    }

    private static String cell(Wording.Line line) {
        return line.mean() + (line.interval().isEmpty() ? "" : " (" + line.interval() + ")");
    }

    private static String onset(Batch.Entry entry) {
        Unit unit = entry.headline().get(Responses.ONSET) instanceof String ? Unit.TIMESTAMP : Unit.NUMBER;
        Estimate onset = new Estimate(
                entry.place(Responses.ONSET, unit), entry.place("onset_lower", unit), entry.place("onset_upper", unit));
        return Double.isNaN(onset.mean())
                ? ""
                : Double.isNaN(entry.clearOnset(unit)) ? "unclear" : cell(Wording.line("", onset, unit));
    }

    private static String shape(Batch.Entry entry) {
        return entry.headline().get("peak_shape")
                + (Boolean.FALSE.equals(entry.headline().get("peak_clear")) ? ", no clear peak" : "");
    }

    private static String checks(ModelVerdict verdict) {
        return verdict.failed().isEmpty() ? verdict.status().word() : "fails " + String.join(", ", verdict.failed());
    }
}
