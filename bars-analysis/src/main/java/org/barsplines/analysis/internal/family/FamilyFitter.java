package org.barsplines.analysis.internal.family;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.barsplines.analysis.internal.curve.CurveFitter;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.curve.KeptRows;
import org.barsplines.analysis.internal.curve.TermOptions;
import org.barsplines.analysis.internal.noise.NoiseOption;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.Link;
import org.barsplines.core.glm.FamilyBars;
import org.barsplines.core.glm.FamilyFit;
import org.barsplines.core.glm.ResponseFamily;
import org.barsplines.core.glm.Responses;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Header;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;

/** Fits a family to a table. */
final class FamilyFitter extends CurveFitter {
    /** The role of the column of sizes. */
    static final String SIZES = "sizes";

    private static final Setting<String> X =
            Setting.column("x", "Column of x, by name or number; not needed with two columns.");
    private static final Setting<String> Y = Setting.column("y", "Column of y.");

    private final ResponseFamily family;
    private final Settings settings;
    private final NoiseOption noise;

    FamilyFitter(ResponseFamily family, Settings settings) {
        super(settings);
        this.family = family;
        this.settings = settings;
        noise = new NoiseOption(NoiseOption.setting(kinds(family)), settings, kinds(family), true);
    }

    /** Those that rows of a good size can have. */
    private static List<NoiseKind> kinds(ResponseFamily family) {
        return family.dispersion(
                        new double[] {0.5}, new double[] {family.sizeName().isPresent() ? 10 : 1})
                .map(own -> own.isExtra()
                        ? List.<NoiseKind>of(Noise.OVERDISPERSED, Noise.CORRELATED)
                        : List.<NoiseKind>of(Noise.CORRELATED))
                .orElse(List.of());
    }

    static List<Setting<?>> settings(ResponseFamily family) {
        List<Setting<?>> own = new ArrayList<>(List.of(X, Y));
        family.sizeName().map(FamilyFitter::sizes).ifPresent(own::add);
        own.add(NoiseOption.setting(kinds(family)));
        own.add(CurveOptions.LOG_LIK);
        return CurveOptions.after(TermOptions.after(own.toArray(Setting<?>[]::new)));
    }

    private static Setting<String> sizes(String name) {
        return Setting.text(
                name,
                "COL|N",
                "Column of " + name + ", or their number in every row (default: a column of that name, or 1).");
    }

    private Optional<String> givenSizes() {
        return family.sizeName().flatMap(name -> settings.find(sizes(name)));
    }

    @Override
    public Table read(Data data) {
        Table table = terms.read(data, choice -> {
            Header header = choice.header();
            family.sizeName().ifPresent(name -> {
                if (givenSizes().isEmpty()) {
                    choice.addByName(SIZES, name, ColumnChoice.Kind.NUMBER);
                } else if (header.lookUp(givenSizes().get()).isPresent()
                        || !givenSizes().get().matches("[-+.\\d]+")) {
                    choice.addIfGiven(SIZES, "--" + name, givenSizes().get(), ColumnChoice.Kind.NUMBER);
                }
            });
            boolean labelled =
                    family.isDiscrete() && family.link() == Link.LOGIT && TwoLabels.choose(choice, settings.orNull(Y));
            choice.addXAndY(settings.orNull(X), labelled ? null : settings.orNull(Y), "y");
        });
        return TwoLabels.asNumbers(table);
    }

    /** The size of every row of a table that has no column of them. */
    private double commonSize() {
        String option = "--" + family.sizeName().orElse("");
        double size = givenSizes().map(text -> Unit.NUMBER.parse(option, text)).orElse(1.0);
        if (!(size > 0) || (family.isDiscrete() && family.fault(0, size).isPresent())) {
            throw new InvalidInputException(option + " must be " + (size > 0 ? "a whole number" : "positive")
                    + ", but is " + givenSizes().orElse(""));
        }
        return size;
    }

    @Override
    public Outcome fit(Job whole) {
        // A row of no trials has no say in the fit, but a success in one is an error.
        KeptRows job = new KeptRows(whole, SIZES, row -> whole.table().values("y")[row] != 0);
        Table table = job.table();
        double common = table.has(SIZES) ? 1 : commonSize();
        FamilyBars.Builder builder = FamilyBars.builder(family);
        noise.ifGiven(builder::noise);
        for (int row = 0; whole.table().has(SIZES) && row < whole.table().size(); row++) {
            if (job.place(row) >= 0 && whole.table().values(SIZES)[row] == 0) {
                throw new InvalidInputException(
                        "y",
                        row,
                        "must be 0 in a row of no " + family.sizeName().orElseThrow());
            }
        }
        FamilyFit fit = job.restating(() -> curve.configure(builder, job, table.size())
                .build()
                .fit(Responses.of(table.values("x"), table.values("y"))
                        .withSizes(FamilyPredictor.sizes(table, common))
                        .withTerms(terms.of(table))));
        return new FamilyOutcome(family, fit, job, curve, noise, common);
    }
}
