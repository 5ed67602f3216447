package org.barsplines.analysis.internal.normal;

import java.util.List;
import java.util.Map;
import org.barsplines.analysis.internal.curve.CurveFitter;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.curve.LogX;
import org.barsplines.analysis.internal.noise.NoiseOption;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Table;
import org.barsplines.normal.CoefficientPrior;
import org.barsplines.normal.NormalBars;
import org.barsplines.normal.NormalFit;
import org.barsplines.normal.Observations;

/** Fits Normal BARS to a table. */
final class NormalFitter implements CurveFitter {
    private static final Setting<String> X =
            Setting.column("x", "Column of x, by name or number; not needed with two columns.");
    private static final Setting<String> Y = Setting.column("y", "Column of y.");
    private static final Setting<String> WEIGHTS =
            Setting.column("weights", "Column of weights: a row's noise variance is sigma^2 / weight.");
    private static final Setting<CoefficientPrior> PRIOR = Setting.choice(
                    "coef-prior",
                    "NAME",
                    CoefficientPrior.class,
                    "random-walk, mixture-g, unit-information, zero-mean or bic.")
            .withDefault("random-walk");
    private static final Setting<List<String>> COVARIATES =
            Setting.columns("covariates", "Columns that enter linearly beside the curve. One of text is a factor.");
    private static final Setting<List<String>> CATEGORICAL =
            Setting.columns("categorical", "Covariates whose numbers are labels.");
    private static final List<NoiseKind> KINDS = List.of(Noise.VARYING, Noise.HEAVY_TAILED, Noise.CORRELATED);
    private static final Setting<String> NOISE = NoiseOption.setting(KINDS);
    static final List<Setting<?>> SETTINGS =
            CurveOptions.after(List.of(X, Y, WEIGHTS, NOISE, PRIOR, COVARIATES, CATEGORICAL, LogX.SETTING));

    private final Settings settings;
    private final CurveOptions curve;
    private final NoiseOption noise;

    NormalFitter(Settings settings) {
        this.settings = settings;
        curve = new CurveOptions(settings);
        noise = new NoiseOption(NOISE, settings, KINDS, settings.get(PRIOR) == CoefficientPrior.RANDOM_WALK);
    }

    @Override
    public Table read(Data data) {
        Table table = data.read(choice -> {
            choice.addIfGiven("weights", "--weights", settings.orNull(WEIGHTS), ColumnChoice.Kind.NUMBER);
            Covariates.choose(choice, settings.get(COVARIATES), settings.get(CATEGORICAL));
            choice.addXAndY(settings.orNull(X), settings.orNull(Y), "y");
        });
        return LogX.apply(table, settings);
    }

    @Override
    public Outcome fit(Job whole) {
        WeightedRows job = new WeightedRows(whole);
        Covariates covariates = Covariates.of(job.table());
        NormalFit fit;
        try {
            fit = fit(job, covariates);
        } catch (InvalidInputException e) {
            throw job.restate(e);
        }
        return new NormalOutcome(fit, job, covariates, curve, noise, settings.get(PRIOR));
    }

    private NormalFit fit(Job job, Covariates covariates) {
        Table table = job.table();
        Observations data = Observations.of(table.values("x"), table.values("y"));
        for (Map.Entry<String, double[]> term : covariates.terms(table).entrySet()) {
            data = data.withCovariate(term.getKey(), term.getValue());
        }
        NormalBars.Builder builder = NormalBars.builder().coefficientPrior(settings.get(PRIOR));
        noise.ifGiven(builder::noise);
        return curve.configure(builder, job, table.size())
                .build()
                .fit(table.has("weights") ? data.withWeights(table.values("weights")) : data);
    }
}
