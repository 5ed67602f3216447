package org.barsplines.analysis.internal.msim;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Json;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.msim.MsimFit;
import org.barsplines.msim.ShapeCountScore;
import org.barsplines.msim.Trace;
import org.barsplines.report.Listing;
import org.barsplines.report.Page;
import org.barsplines.report.Wording;

/** The results of {@code bars msim}; {@code rows} holds the table's rows of each trace. */
record MsimOutcome(
        MsimFit fit,
        Job job,
        TraceColumns source,
        List<Trace> traces,
        List<int[]> rows,
        int grid,
        int probabilityColumns,
        TraceNoise noise,
        Map<String, Object> options)
        implements Outcome {
    @Override
    public String title() {
        return "MSIM: " + Wording.count(traces.size(), "curve") + " of "
                + job.table().column("y").name() + " against "
                + job.table().column("x").name();
    }

    @Override
    public Optional<String> advice() {
        return Optional.of("With more shapes than there are distinct groups, chains settle on different ones;"
                + " the probabilities in curves.csv show whether they still agree on the sorting.");
    }

    @Override
    public Optional<String> remark() {
        boolean passedOver = fit.scores().stream()
                .anyMatch(score -> score.shapeCount() > fit.shapeCount()
                        && score.groups() == ShapeCountScore.Groups.CONTINUUM
                        && score.bic() < fit.score().bic());
        return Optional.of(noise.sentence()
                + (passedOver
                        ? " More shapes would fit more closely, but only by cutting up curves that vary gradually."
                        : ""));
    }

    @Override
    public Map<String, Sample> scalars() {
        // Groups may differ in their number of shapes, and must not in their columns.
        return job.grouped() ? Map.of("sigma", fit.sigma()) : fit.scalars();
    }

    @Override
    public Map<String, Object> headline() {
        return Json.object("shapes", fit.shapeCount(), "sigma", fit.sigma().mean(), "noise_model", noise.model());
    }

    @Override
    public Map<String, Sheet> sheets() {
        List<Optional<MsimFit.Flag>> flags = fit.flags();
        Map<String, Sheet> sheets = new LinkedHashMap<>();
        sheets.put("fitted.csv", fitted());
        sheets.put(
                "curves.csv",
                withLeftOut(TraceColumns.sheet(
                                fit.assignments(),
                                probabilityColumns,
                                job.table().column("x").unit())
                        .add("flag", i -> flags.get(i).map(Json::name).orElse(""))
                        .build()));
        List<List<Object>> points = new ArrayList<>();
        IntStream.range(0, fit.shapeCount())
                .forEach(k -> fit.shapeRange(k).ifPresent(range -> {
                    double[] x = range.grid(grid);
                    List<Estimate> shape = fit.shape(k, x, job.level());
                    IntStream.range(0, grid)
                            .forEach(i -> points.add(List.of(
                                    k + 1,
                                    x[i],
                                    shape.get(i).mean(),
                                    shape.get(i).lower(),
                                    shape.get(i).upper())));
                }));
        sheets.put(
                "shapes.csv", new Sheet(List.of("shape", "x", "mean", "lower", "upper"), points.size(), points::get));
        return sheets;
    }

    /** A group cannot tell the traces that were left out from those of other groups. */
    private Sheet withLeftOut(Sheet curves) {
        List<String> names =
                job.grouped() ? List.of() : TraceColumns.absent(job.table().column("curve"));
        return Sheet.join(List.of(
                curves,
                new Sheet(
                        curves.columns(),
                        names.size(),
                        row -> curves.columns().stream()
                                .<Object>map(column -> column.equals("curve")
                                        ? names.get(row)
                                        : column.equals("flag") ? "too-short" : (Object) Double.NaN)
                                .toList())));
    }

    private Sheet fitted() {
        Table table = job.table();
        Estimate[] estimates = new Estimate[table.size()];
        for (int trace = 0; trace < rows.size(); trace++) {
            List<Estimate> own = fit.fitted(trace, job.level());
            for (int j = 0; j < own.size(); j++) {
                estimates[rows.get(trace)[j]] = own.get(j);
            }
        }
        Sheet.Builder sheet = Sheet.builder(table.size()).add("row", table::rowNumber);
        Stream.of("curve", "x", "y").map(table::column).forEach(sheet::addInput);
        return sheet.addEstimates(row -> estimates[row]).build();
    }

    @Override
    public Optional<ModelChecks> modelChecks() {
        return Optional.of(fit.modelChecks());
    }

    @Override
    public Optional<String> remedy(Check failed) {
        return Optional.of(noise.remedy(failed));
    }

    @Override
    public Map<String, Object> settings() {
        Map<String, Object> settings = SavedMixture.columnNames(job.table());
        settings.putAll(options);
        return settings;
    }

    @Override
    public Map<String, Object> summary() {
        return Json.object(
                "shapeCount", fit.shapeCount(),
                "shapeCounts",
                        fit.scores().stream()
                                .map(score -> Json.object(
                                        "shapes",
                                        score.shapeCount(),
                                        "bic",
                                        score.bic(),
                                        "flic",
                                        score.flic(),
                                        "groups",
                                        Json.name(score.groups())))
                                .toList(),
                "sigma", Json.estimate(fit.sigma().estimate(job.level()), Unit.NUMBER),
                "noise", noise.summary(job.level()),
                "switchRates",
                        Json.object(
                                "firstRun",
                                fit.switchRates().firstRun(),
                                "secondRun",
                                fit.switchRates().secondRun()),
                "priors", SavedMixture.write(fit.mixture().priors()));
    }

    @Override
    public List<Wording.Line> estimates() {
        List<Wording.Line> lines = new ArrayList<>();
        lines.add(new Wording.Line(
                fit.scores().size() > 1 ? "number of shapes, chosen" : "number of shapes",
                String.valueOf(fit.shapeCount()),
                ""));
        IntStream.range(0, fit.shapeCount() > 1 ? fit.shapeCount() : 0)
                .forEach(k -> lines.add(Wording.share(
                        "share of shape " + (k + 1) + " ("
                                + fit.assignments().stream()
                                        .filter(curve -> curve.shape() == k)
                                        .count() + " curves)",
                        fit.mixture()
                                .draws()
                                .sample(draw -> draw.shapes().get(k).share())
                                .estimate(job.level()))));
        lines.add(Wording.line(
                noise.isPlain() ? "noise (sigma)" : "usual departure from the shape (sigma)",
                fit.sigma().estimate(job.level()),
                Unit.NUMBER));
        return lines;
    }

    @Override
    public Optional<Listing> comparison() {
        double bic =
                fit.scores().stream().mapToDouble(ShapeCountScore::bic).min().orElseThrow();
        double flic =
                fit.scores().stream().mapToDouble(ShapeCountScore::flic).min().orElseThrow();
        int columns = noise.isPlain() ? 3 : 4;
        return Optional.of(new Listing(
                        "Choice of the number of shapes: each score less the lowest",
                        List.of("shapes", "BIC", "FLIC (reconstructed)", "groups")
                                .subList(0, columns),
                        fit.scores().stream()
                                .map(score -> List.of(
                                                String.valueOf(score.shapeCount()),
                                                String.valueOf(Math.round(score.bic() - bic)),
                                                String.valueOf(Math.round(score.flic() - flic)),
                                                switch (score.groups()) {
                                                    case DISTINCT -> "distinct";
                                                    case CONTINUUM -> "cut a continuum";
                                                    case TOO_SMALL -> "one is too small";
                                                })
                                        .subList(0, columns))
                                .toList()))
                .filter(listing -> listing.rows().size() > 1);
    }

    @Override
    public void describe(Page page) {
        page.figures(new MsimFigures(fit, job, traces).all());
        TraceListing.addTo(page, fit, job.table());
        if (fit.shapeCount() > 1) {
            page.paragraph(String.format(
                    Locale.ROOT,
                    "In a sweep, %.2f%% of the curves changed shape in the warm-up run and %.2f%% in the exact run.",
                    100 * fit.switchRates().firstRun(),
                    100 * fit.switchRates().secondRun()));
        }
    }

    @Override
    public Map<String, Object> saved() {
        Map<String, Object> saved = SavedMixture.write(fit.mixture(), job.table());
        saved.put("probabilityColumns", probabilityColumns);
        saved.putAll(source.saved());
        return saved;
    }
}
