package org.barsplines.analysis.internal.poisson;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.curve.CurveOptions;
import org.barsplines.analysis.internal.noise.NoiseOption;
import org.barsplines.analysis.internal.setting.Choice;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.Json;
import org.barsplines.data.Unit;
import org.barsplines.poisson.PoissonBars;

/** The settings that the models of counts and of events share. */
public final class RateOptions {
    private static final Setting<CoefficientDraws.Method> DRAWS = Setting.choice(
                    "coef-draws",
                    "HOW",
                    CoefficientDraws.Method.class,
                    "exact, or metropolis or importance as published.")
            .withDefault("exact");

    private static final Setting<GlmPrior> PRIOR = Setting.choice(
                    "coef-prior", "NAME", GlmPrior.class, "random-walk, or bic as published.")
            .withDefault("random-walk");

    private static final Setting<String> BASELINE = Setting.text(
            "baseline", "A,B", "Say whether, when and which way the rate leaves its level in this window.");

    private final Settings settings;
    private final NoiseOption noise;

    /** The settings of a model with these built-in kinds of noise. */
    public RateOptions(Settings settings, List<NoiseKind> kinds) {
        this.settings = settings;
        noise = new NoiseOption(NoiseOption.setting(kinds), settings, kinds, settings.get(PRIOR) != GlmPrior.BIC);
    }

    public NoiseOption noise() {
        return noise;
    }

    /** A model's own settings, then these, and then those of every curve. */
    public static List<Setting<?>> after(List<Setting<?>> own, List<NoiseKind> kinds) {
        return CurveOptions.after(
                Stream.concat(own.stream(), Stream.of(BASELINE, NoiseOption.setting(kinds), PRIOR, DRAWS))
                        .toList());
    }

    public Optional<Domain> baseline(Unit unit) {
        return settings.find(BASELINE).map(text -> Choice.range("--baseline", text, unit));
    }

    public PoissonBars.Builder builder() {
        PoissonBars.Builder builder = PoissonBars.builder();
        noise.ifGiven(builder::noise);
        return builder.coefficientPrior(settings.get(PRIOR)).coefficientDraws(CoefficientDraws.by(settings.get(DRAWS)));
    }

    public Map<String, Object> settings() {
        return Json.object(
                "coefDraws",
                settings.get(DRAWS),
                "coefPrior",
                settings.get(PRIOR),
                "baseline",
                settings.orNull(BASELINE));
    }
}
