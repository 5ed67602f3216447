package org.barsplines.analysis.internal.normal;

import java.util.List;
import org.barsplines.analysis.internal.curve.CurveFitter;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.curve.KeptRows;
import org.barsplines.analysis.internal.curve.TermOptions;
import org.barsplines.analysis.internal.noise.NoiseOption;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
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
final class NormalFitter extends CurveFitter {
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
    private static final List<NoiseKind> KINDS = List.of(Noise.VARYING, Noise.HEAVY_TAILED, Noise.CORRELATED);
    private static final Setting<String> NOISE = NoiseOption.setting(KINDS);
    static final List<Setting<?>> SETTINGS =
            CurveOptions.after(TermOptions.after(X, Y, WEIGHTS, NOISE, PRIOR, CurveOptions.LOG_LIK));

    private final Settings settings;
    private final NoiseOption noise;

    NormalFitter(Settings settings) {
        super(settings);
        this.settings = settings;
        noise = new NoiseOption(NOISE, settings, KINDS, settings.get(PRIOR) == CoefficientPrior.RANDOM_WALK);
    }

    @Override
    public Table read(Data data) {
        return terms.read(data, choice -> {
            choice.addIfGiven("weights", "--weights", settings.orNull(WEIGHTS), ColumnChoice.Kind.NUMBER);
            choice.addXAndY(settings.orNull(X), settings.orNull(Y), "y");
        });
    }

    @Override
    public Outcome fit(Job whole) {
        KeptRows job = new KeptRows(whole, "weights", row -> false);
        return new NormalOutcome(job.restating(() -> fitRows(job)), job, curve, noise, settings.get(PRIOR));
    }

    private NormalFit fitRows(Job job) {
        Table table = job.table();
        Observations data =
                Observations.of(table.values("x"), table.values("y")).withTerms(terms.of(table));
        NormalBars.Builder builder = NormalBars.builder().coefficientPrior(settings.get(PRIOR));
        noise.ifGiven(builder::noise);
        return curve.configure(builder, job, table.size())
                .build()
                .fit(table.has("weights") ? data.withWeights(table.values("weights")) : data);
    }
}
