package org.barsplines.analysis.internal.poisson;

import java.util.Arrays;
import java.util.List;
import org.barsplines.analysis.internal.curve.CurveFitter;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.curve.LogX;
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
import org.barsplines.poisson.PoissonFit;

/** Fits Poisson BARS to a table of counts. */
final class PoissonFitter implements CurveFitter {
    private static final Setting<String> X =
            Setting.column("x", "Column of bin centres, by name or number; not needed with two columns.");
    private static final Setting<String> Y = Setting.column("y", "Column of counts.");
    private static final Setting<Integer> TRIALS =
            Setting.whole("trials", "N", "Trials summed in each count.").withDefault("1");
    private static final Setting<String> EXPOSURE =
            Setting.column("exposure", "Column of exposures, in place of trials times bin width.");
    private static final Setting<String> WIDTHS =
            Setting.column("widths", "Column of bin widths (default: read from the centres).");
    private static final List<NoiseKind> KINDS = List.of(Noise.OVERDISPERSED, Noise.CORRELATED);
    static final List<Setting<?>> SETTINGS =
            RateOptions.after(List.of(X, Y, TRIALS, EXPOSURE, WIDTHS, LogX.SETTING), KINDS);

    private final Settings settings;
    private final RateOptions rate;
    private final CurveOptions curve;

    PoissonFitter(Settings settings) {
        if (settings.isGiven(TRIALS) && settings.isGiven(EXPOSURE)) {
            throw new InvalidInputException(
                    "give --trials or --exposure, not both: an exposure already counts the trials");
        }
        this.settings = settings;
        rate = new RateOptions(settings, KINDS);
        curve = new CurveOptions(settings);
    }

    @Override
    public Table read(Data data) {
        Table table = data.read(choice -> {
            choice.addIfGiven("exposure", "--exposure", settings.orNull(EXPOSURE), ColumnChoice.Kind.NUMBER);
            choice.addIfGiven("widths", "--widths", settings.orNull(WIDTHS), ColumnChoice.Kind.NUMBER);
            choice.addXAndY(settings.orNull(X), settings.orNull(Y), "counts");
        });
        return LogX.apply(Exposures.withoutEmptyBins(table), settings);
    }

    @Override
    public Outcome fit(Job job) {
        Table table = job.table();
        int trialCount = settings.get(TRIALS);
        Exposures exposures = Exposures.of(table, trialCount);

        PoissonFit fit = curve.configure(rate.builder(), job, (int)
                        Arrays.stream(table.values("x")).sorted().distinct().count())
                .build()
                .fit(exposures.counts());
        return new PoissonOutcome(fit, job, curve, exposures, trialCount, rate);
    }
}
