package org.barsplines.analysis.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.mcmc.Fit;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.report.Figures;
import org.barsplines.report.Listing;
import org.barsplines.report.Observations;
import org.barsplines.report.Page;
import org.barsplines.report.Wording;

/** How a model describes one finished fit. Each part is computed when it is asked for. */
public interface Outcome {
    /** What was fitted to what, in a few words. */
    String title();

    /** The draws of the main quantities, with their diagnostics. */
    Fit fit();

    /** The main estimates, for people. An overview of groups shows the first two. */
    List<Wording.Line> estimates();

    /** The CSV files besides draws.csv, by name. All groups must give the same columns. */
    Map<String, Sheet> sheets();

    /** What {@link Model#restore} needs, as a tree that {@link Json} can write. */
    Map<String, Object> saved();

    /** The columns of draws.csv. */
    default Map<String, Sample> scalars() {
        return fit().scalars();
    }

    /**
     * Settings as the fit resolved them, such as a column that was found by itself. Any other that was given is added.
     */
    default Map<String, Object> settings() {
        return Map.of();
    }

    /** The model's own fields of summary.json. */
    default Map<String, Object> summary() {
        return Map.of();
    }

    /** The model's own columns of groups.csv; by default the mean of each scalar. */
    default Map<String, Object> headline() {
        Map<String, Object> means = new LinkedHashMap<>();
        scalars().forEach((name, sample) -> means.put(name, sample.mean()));
        return means;
    }

    /** The fitted curve, if the model has just one. */
    default Optional<CurveView> curve() {
        return Optional.empty();
    }

    /** The curve's estimates on its grid, if they are at hand, which spares a report of groups from computing them. */
    default Optional<List<Estimate>> curveEstimates() {
        return Optional.empty();
    }

    /** The data to draw with the curve in a report of groups. */
    default Optional<Observations> observations() {
        return Optional.empty();
    }

    /** A sentence on how to read the estimates. */
    default Optional<String> remark() {
        return Optional.empty();
    }

    /** A table of the alternatives that the fit chose between. */
    default Optional<Listing> comparison() {
        return Optional.empty();
    }

    /** Cautions about the data or the settings. */
    default List<String> warnings() {
        return fit().warnings();
    }

    /** A sentence to add to the verdict if the chains have not converged. */
    default Optional<String> advice() {
        return Optional.empty();
    }

    /** Whether the model suits the data. Without checks, the results say that it was not checked. */
    default Optional<ModelChecks> modelChecks() {
        return Optional.empty();
    }

    /** A clause that names the option which would help, as in "try --noise correlated", or says what is at stake. */
    default Optional<String> remedy(Check failed) {
        return Optional.empty();
    }

    /** Adds the model's plots and tables to the report; by default the trace of each scalar. */
    default void describe(Page page) {
        page.figures(scalars().entrySet().stream()
                .map(scalar -> Figures.trace(
                        scalar.getKey(), scalar.getValue(), fit().record().thin()))
                .toList());
    }
}
