package org.barsplines.cli.internal.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.barsplines.cli.internal.output.Listing;
import org.barsplines.cli.internal.output.Sheet;
import org.barsplines.cli.internal.output.Wording;
import org.barsplines.cli.internal.report.Page;
import org.barsplines.core.mcmc.RunRecord;
import org.barsplines.core.summary.Diagnostics;
import org.barsplines.core.summary.Sample;

/** One finished fit, ready to be written. Each part is computed when it is asked for. */
public interface Result {
    /** What was fitted to what, in a few words. */
    String title();

    RunRecord record();

    Diagnostics diagnostics();

    /** The columns of draws.csv. */
    Map<String, Sample> scalars();

    /** The other CSV files, by name. */
    Map<String, Sheet> sheets();

    /** The model's own settings. */
    Map<String, Object> settings();

    /** The model's own fields of summary.json. */
    Map<String, Object> summary();

    /** The model's own columns of groups.csv. */
    Map<String, Object> headline();

    /** The fitted curve, if the model has just one. */
    default Optional<CurveView> curve() {
        return Optional.empty();
    }

    /** The main estimates, for people. */
    List<Wording.Line> estimates();

    /** A table of the alternatives that the fit chose between. */
    default Optional<Listing> comparison() {
        return Optional.empty();
    }

    List<String> warnings();

    /** A sentence to add to the verdict if the chains have not converged. */
    default Optional<String> advice() {
        return Optional.empty();
    }

    /** Adds the model's plots and tables to the report. */
    void describe(Page page);

    /** What {@code bars predict} needs. */
    Map<String, Object> saved();
}
