package org.barsplines.analysis.internal.poisson;

import java.util.Arrays;
import java.util.List;
import org.barsplines.analysis.internal.curve.CurveFitter;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.curve.TermOptions;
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
final class PoissonFitter extends CurveFitter {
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
            RateOptions.after(TermOptions.after(X, Y, TRIALS, EXPOSURE, WIDTHS, CurveOptions.LOG_LIK), KINDS);

    private final Settings settings;
    private final RateOptions rate;

    PoissonFitter(Settings settings) {
        super(settings);
        if (settings.isGiven(TRIALS) && settings.isGiven(EXPOSURE)) {
            throw new InvalidInputException(
                    "give --trials or --exposure, not both: an exposure already counts the trials");
        }
        this.settings = settings;
        rate = new RateOptions(settings, KINDS);
    }

    @Override
    public Table read(Data data) {
        Table table = terms.read(data, choice -> {
            choice.addIfGiven("exposure", "--exposure", settings.orNull(EXPOSURE), ColumnChoice.Kind.NUMBER);
            choice.addIfGiven("widths", "--widths", settings.orNull(WIDTHS), ColumnChoice.Kind.NUMBER);
            choice.addXAndY(settings.orNull(X), settings.orNull(Y), "counts");
        });
        return Exposures.withoutEmptyBins(table);
    }

    @Override
    public Outcome fit(Job job) {
        Table table = job.table();
        int trialCount = settings.get(TRIALS);
        Exposures exposures = Exposures.of(table, trialCount);

        PoissonFit fit = curve.configure(rate.builder(), job, (int)
                        Arrays.stream(table.values("x")).sorted().distinct().count())
                .build()
                .fit(exposures.counts().withTerms(terms.of(table)));
        return new PoissonOutcome(fit, job, curve, exposures, trialCount, rate);
    }
}
